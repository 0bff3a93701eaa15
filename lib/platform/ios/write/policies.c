#include "platform/ios/write/policies.h"

static void write_list(struct snippet *out, const struct written_list *list,
                       struct ios_policy_words words)
{
    snippet_enter(out, "segment-list %s%s", words.before_list_name, list->name);
    for (size_t i = 0; i < list->segments.count; i++) {
        const struct sr_segment *segment = &list->segments.at[i];
        if (segment->type == SR_SEGMENT_LABEL)
            snippet_line(out, "index %u mpls label %u", segment->index, segment->label);
        else
            snippet_line(out, "index %u mpls adjacency %s", segment->index,
                         prefix_address_text(sr_segment_address(segment)).text);
    }
    snippet_leave(out);
}

static void write_candidate(struct snippet *out, const struct written_candidate *candidate)
{
    snippet_enter(out, "preference %u", candidate->preference);
    for (size_t i = 0; i < candidate->shares.count; i++) {
        snippet_enter(out, "explicit segment-list %s", candidate->shares.at[i].list->name);
        snippet_insist(out);
        if (candidate->shares.at[i].weight != 1)
            snippet_line(out, "weight %u", candidate->shares.at[i].weight);
        snippet_leave(out);
    }
    snippet_leave(out);
}

static void write_policy(struct snippet *out, const struct written_policy *written,
                         struct ios_policy_words words, bool can_drop)
{
    const struct sr_policy *policy = written->policy;
    snippet_enter(out, "policy %s", written->name);
    if (!policy->enabled)
        snippet_line(out, "shutdown");
    snippet_line(out, "color %u end-point %s%s%s", policy->color,
                 words.names_family ? family_word(policy->endpoint.family) : "",
                 words.names_family ? " " : "", prefix_address_text(policy->endpoint).text);
    if (written->binding_sid)
        snippet_line(out, "binding-sid mpls %u", written->binding_sid->label);
    snippet_enter(out, "steering");
    if (policy->drops_upon_invalid && can_drop)
        snippet_line(out, "path-invalidation drop");
    snippet_leave(out);
    snippet_enter(out, "candidate-paths");
    for (size_t i = 0; i < written->candidates.count; i++)
        write_candidate(out, &written->candidates.at[i]);
    snippet_leave(out);
    snippet_leave(out);
}

void ios_write_policies(struct snippet *out, const struct policy_config *config,
                        struct ios_policy_words words)
{
    for (size_t i = 0; i < config->lists.count; i++)
        write_list(out, config->lists.at[i], words);
    for (size_t i = 0; i < config->policies.count; i++)
        write_policy(out, &config->policies.at[i], words,
                     config->router->dialect->policies->features & POLICY_DROP);
}
