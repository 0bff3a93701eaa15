/* Writes SR policies as Junos's static SR-TE tunnels: one for each preference. */
#include "platform/junos/junos.h"
#include "render/policy_config.h"

/* The first hop may be a neighbour's address. */
static bool takes_segment(const struct segment_list *list, size_t position)
{
    const struct sr_segment *segment = &list->segments.at[position];
    return position == 0 && (segment->has_remote || segment->type == SR_SEGMENT_ADDRESS);
}

static void write_list(struct snippet *out, const struct written_list *list)
{
    if (out->is_for_own_config)
        snippet_warn(out, list->place,
                     "the hops of '%s' get new names: delete the list first, or they are added to "
                     "its own",
                     list->name);
    for (size_t i = 0; i < list->segments.count; i++) {
        const struct sr_segment *segment = &list->segments.at[i];
        if (segment->type == SR_SEGMENT_ADDRESS)
            snippet_caution(out, segment->place,
                            "the first hop of '%s' must be a neighbour's address on a link",
                            list->name);
        if (segment->type == SR_SEGMENT_LABEL)
            snippet_line(out, "segment-list %s hop-%zu label %u", list->name, i + 1,
                         segment->label);
        else
            snippet_line(out, "segment-list %s hop-%zu ip-address %s", list->name, i + 1,
                         prefix_address_text(sr_segment_address(segment)).text);
    }
}

/* No name that is written as it came holds a slash, so these are no other policy's. */
static void enter_tunnel(struct snippet *out, const struct written_policy *written,
                         const struct written_candidate *candidate)
{
    if (candidate == written->candidates.at)
        snippet_enter(out, "source-routing-path %s", written->name);
    else
        snippet_enter(out, "source-routing-path %s/%u", written->name, candidate->preference);
    snippet_line(out, "to %s", prefix_address_text(written->policy->endpoint).text);
    if (written->policy->has_color)
        snippet_line(out, "color %u", written->policy->color);
    if (written->binding_sid)
        snippet_line(out, "binding-sid %u", written->binding_sid->label);
    snippet_line(out, "sr-preference %u", candidate->preference);
}

static void write_policy(struct snippet *out, const struct written_policy *written)
{
    const struct written_candidate *end = vec_end(&written->candidates);
    for (const struct written_candidate *each = written->candidates.at; each < end; each++) {
        if (!each->is_secondary)
            enter_tunnel(out, written, each);
        for (size_t i = 0; i < each->shares.count; i++)
            snippet_line(out, "%s %s%s", each->is_secondary ? "secondary" : "primary",
                         each->shares.at[i].list->name,
                         weight_suffix(out, each->shares.at[i].weight));
        if (each + 1 == end || !each[1].is_secondary)
            snippet_leave(out);
    }
}

static void write_tunnels(struct snippet *out, const struct policy_config *config)
{
    const struct vendor_config *router = config->router;
    struct interval static_labels = {1000000, LABEL_MAX};
    if (router->writes_srlb && router->adjacency_labels.last)
        static_labels = router->srlb.labels;
    snippet_enter(out, "set protocols source-packet-routing");
    for (size_t i = 0; i < config->lists.count; i++)
        write_list(out, config->lists.at[i]);
    for (size_t i = 0; i < config->policies.count; i++) {
        caution_of_binding_sid(out, &config->policies.at[i], static_labels, "static label range");
        write_policy(out, &config->policies.at[i]);
    }
    snippet_leave(out);
}

const struct policy_dialect junos_policy_dialect = {
    .features = POLICY_WEIGHTS | POLICY_IPV6 | POLICY_TUNNELS,
    .longest_name = 53,
    .most_segments = 16,
    .preferences = {0, UINT32_MAX},
    .takes_segment = takes_segment,
    .write = write_tunnels,
};
