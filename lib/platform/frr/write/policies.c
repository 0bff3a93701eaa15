/* Writes the SR policies of FRRouting's pathd. */
#include "platform/frr/frr.h"
#include "render/policy_config.h"

static bool takes_segment(const struct segment_list *list, size_t position)
{
    const struct sr_segment *segment = &list->segments.at[position];
    if (segment->type == SR_SEGMENT_PREFIX)
        return segment->prefix.family == FAMILY_IPV4 && !algorithm_is_flexible(segment->algorithm);
    return segment->has_local && segment->has_remote && segment->local.family == FAMILY_IPV4 &&
           segment->remote.family == FAMILY_IPV4;
}

static void write_segment(struct snippet *out, const struct sr_segment *segment)
{
    if (segment->type == SR_SEGMENT_LABEL) {
        snippet_line(out, "index %u mpls label %u", segment->index, segment->label);
        return;
    }
    snippet_remark(out,
                   "pathd resolves addresses only with 'mpls-te on', and an import from the IGP");
    if (segment->type == SR_SEGMENT_PREFIX)
        snippet_line(out, "index %u nai prefix %s algorithm %u", segment->index,
                     prefix_text(segment->prefix).text, segment->algorithm);
    else
        snippet_line(out, "index %u nai adjacency %s %s", segment->index,
                     prefix_address_text(segment->local).text,
                     prefix_address_text(segment->remote).text);
}

static void write_policy(struct snippet *out, const struct written_policy *written)
{
    snippet_enter(out, "policy color %u endpoint %s", written->policy->color,
                  prefix_address_text(written->policy->endpoint).text);
    if (written->name)
        snippet_line(out, "name %s", written->name);
    if (written->binding_sid)
        snippet_line(out, "binding-sid %u", written->binding_sid->label);
    for (size_t i = 0; i < written->candidates.count; i++) {
        const struct written_candidate *candidate = &written->candidates.at[i];
        const char *list = candidate->shares.at[0].list->name;
        snippet_line(out, "candidate-path preference %u name %s explicit segment-list %s",
                     candidate->preference, list, list);
    }
    snippet_leave(out);
}

static void write_traffic_eng(struct snippet *out, const struct policy_config *config)
{
    snippet_remark(out, "SR policies need the daemon pathd");
    snippet_enter(out, "segment-routing");
    snippet_enter(out, "traffic-eng");
    for (size_t i = 0; i < config->lists.count; i++) {
        const struct written_list *list = config->lists.at[i];
        snippet_enter(out, "segment-list %s", list->name);
        for (size_t j = 0; j < list->segments.count; j++)
            write_segment(out, &list->segments.at[j]);
        snippet_leave(out);
    }
    for (size_t i = 0; i < config->policies.count; i++)
        write_policy(out, &config->policies.at[i]);
    snippet_leave(out);
    snippet_leave(out);
}

const struct policy_dialect frr_policy_dialect = {
    .features = POLICY_IPV6 | POLICY_NAME_IS_OPTIONAL,
    .longest_name = 63,
    .preferences = {0, UINT32_MAX},
    .takes_segment = takes_segment,
    .write = write_traffic_eng,
};
