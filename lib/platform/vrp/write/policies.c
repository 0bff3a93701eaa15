/* Writes VRP's SR policies. */
#include "platform/vrp/vrp.h"
#include "render/policy_config.h"

static void write_policy(struct snippet *out, const struct written_policy *written)
{
    snippet_enter(out, "sr-te policy %s endpoint %s color %u", written->name,
                  prefix_address_text(written->policy->endpoint).text, written->policy->color);
    if (written->binding_sid)
        snippet_line(out, "binding-sid %u", written->binding_sid->label);
    for (size_t i = 0; i < written->candidates.count; i++) {
        const struct written_candidate *candidate = &written->candidates.at[i];
        snippet_enter(out, "candidate-path preference %u", candidate->preference);
        for (size_t j = 0; j < candidate->shares.count; j++)
            snippet_line(out, "segment-list %s%s", candidate->shares.at[j].list->name,
                         weight_suffix(out, candidate->shares.at[j].weight));
        snippet_leave(out);
    }
    snippet_leave(out);
}

static void write_segment_routing(struct snippet *out, const struct policy_config *config)
{
    snippet_enter(out, "segment-routing");
    for (size_t i = 0; i < config->lists.count; i++) {
        const struct written_list *list = config->lists.at[i];
        snippet_enter(out, "segment-list %s", list->name);
        for (size_t j = 0; j < list->segments.count; j++)
            snippet_line(out, "index %u sid label %u", list->segments.at[j].index,
                         list->segments.at[j].label);
        snippet_leave(out);
    }
    for (size_t i = 0; i < config->policies.count; i++)
        write_policy(out, &config->policies.at[i]);
    snippet_leave(out);
}

const struct policy_dialect vrp_policy_dialect = {
    .features = POLICY_WEIGHTS,
    .longest_name = 31,
    .most_segments = 10,
    .preferences = {1, 65535},
    .write = write_segment_routing,
};
