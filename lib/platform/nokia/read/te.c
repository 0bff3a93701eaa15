#include "platform/nokia/read/te.h"

void nokia_choose_delay(struct word selection, struct word written, struct word measures,
                        struct link_settings *attributes)
{
    if (word_is(selection, "dynamic") || (word_is(selection, "dynamic-preferred") && measures.text))
        written = (struct word){0};
    attributes->min_delay = written;
    if (!written.text && !word_is(selection, "static"))
        attributes->measures_delay = measures;
}

void nokia_lower_colours(struct lowering *lowering, struct node *parent, const char *list,
                         const struct statement *block, const char *name)
{
    word_array colours = nokia_values(lowering, block, name);
    for (size_t i = 0; i < colours.count; i++)
        lower_admin_group(lowering, parent, list, colours.at[i]);
}

struct node *nokia_coloured_policy(struct lowering *lowering,
                                   const struct sr_policy_settings *settings)
{
    static const char policies[] = "coloured policies";
    const char *key = lower_text(lowering, "%s %s", settings->color.text, settings->endpoint.text);
    struct node *policy = map_find(&lowering->nodes, policies, key);
    if (!policy) {
        policy = lower_sr_policy(lowering, settings);
        *map_slot(&lowering->nodes, policies, key) = policy;
    }
    return policy;
}

struct node *nokia_lower_tunnel_path(struct lowering *lowering, struct node *policy, struct word at,
                                     bool is_primary, struct word preference)
{
    enum { WORST = 255 };
    uint32_t rank = is_primary ? 0 : word_number(preference, WORST);
    return lower_candidate_path(lowering, policy, at, lower_number(lowering, WORST + 1 - rank, at),
                                (struct word){0});
}

void nokia_lower_hops(struct lowering *lowering, struct word list, const struct statement *path,
                      struct hop_names names, struct word endpoint)
{
    /* Past the limit, the file is refused. */
    if (lowering->document->node_count > DOCUMENT_MAX_NODES)
        return;
    struct node *node = lower_segment_list(lowering, list);
    statement_array hops =
        lookup_in_order(lowering, path, (struct numbering){"hop", .role = "INDEX"});
    struct segment_settings last = {0};
    for (size_t i = 0; i < hops.count; i++) {
        const struct statement *hop = hops.at[i];
        /* SR OS's classic CLI has a hop's address in the same line. */
        last = (struct segment_settings){.address = statement_word(hop, "address")};
        if (hop->mode)
            last.label = statement_value(hop, names.label, "label");
        if (hop->mode && !last.label.text)
            last.address = statement_value(hop, names.address, "address");
        lower_segment(lowering, node, &last);
    }
    if (endpoint.text && !last.label.text && !word_is(last.address, endpoint.text))
        lower_segment(lowering, node, &(struct segment_settings){.address = endpoint});
}
