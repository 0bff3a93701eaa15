/* Links' attributes and MSDs, and flexible algorithms. */
#include "model/te.h"
#include "read/live/lower.h"
#include "read/lower/te.h"

static struct word number_if(const struct live_lowering *state, bool is_known, uint64_t number,
                             uint32_t offset)
{
    return is_known ? live_number(state, number, offset) : (struct word){0};
}

static void lower_colours(const struct live_lowering *state, struct node *parent, const char *list,
                          const dump_bits *bits, uint32_t offset)
{
    for (size_t i = 0; i < bits->count; i++)
        lower_admin_group(state->lowering, parent, list, live_number(state, bits->at[i], offset));
}

static struct link_settings settings_of(const struct live_lowering *state,
                                        const struct dump_link_attributes *from, uint32_t offset)
{
    return (struct link_settings){
        .te_metric = number_if(state, from->te_metric.is_known, from->te_metric.value, offset),
        .min_delay = number_if(state, from->min_delay.is_known, from->min_delay.value, offset),
        .bandwidth = number_if(state, from->kilobits, from->kilobits, offset)};
}

/* RFC 8491, 4: it overrules the node's. Routers repeat that on each link, which says nothing new.
 */
static void lower_link_msd(const struct live_lowering *state, const struct dump_link *link,
                           struct word name)
{
    struct lowering *lowering = state->lowering;
    if (!link->msd.is_known || (state->msd.is_known && state->msd.value == link->msd.value))
        return;
    struct node *interface = lower_entry(lowering, lower_routing(lowering, name),
                                         "ietf-mpls:mpls/interfaces/interface", "name", name);
    lower_flag(lowering, interface, "mpls-enabled", true, name);
    struct node *entry =
        lower_entry(lowering, interface, "ietf-mpls-msd:link-msds/link-msd", "msd-type",
                    word_at("iana-msd-types:base-mpls-imposition-msd", name));
    lower_leaf(lowering, entry, "msd-value",
               live_number(state, MIN(link->msd.value, UINT8_MAX), link->offset));
}

void live_lower_link_attributes(const struct live_lowering *state, const struct live_end *end,
                                struct word name, struct node *circuit)
{
    struct lowering *lowering = state->lowering;
    for (const struct link_listing *listing = end->listings; listing; listing = listing->next) {
        const struct dump_link *link = listing->link;
        /* RFC 9479, 4.2: the L flag sends an application to the legacy attributes. */
        const struct dump_link_attributes *flex =
            link->flex_algo_uses_te ? &link->te : &link->flex_algo;
        struct link_settings settings;
        if (link->te.is_present) {
            settings = settings_of(state, &link->te, link->offset);
            lower_colours(state, lower_te_link(lowering, name, &settings), "admin-group",
                          &link->te.admin_groups, link->offset);
        }
        if (flex->is_present) {
            settings = settings_of(state, flex, link->offset);
            lower_colours(state, lower_flex_algo_link(lowering, circuit, name, &settings),
                          "admin-group", &flex->admin_groups, link->offset);
        }
        lower_link_msd(state, link, name);
        for (size_t i = 0; i < link->srlgs.count; i++)
            lower_srlg(lowering, lower_find_interface(lowering, name.text),
                       live_number(state, link->srlgs.at[i], link->offset));
    }
}

static void lower_definition(const struct live_lowering *state, const struct dump_flex_algo *from,
                             bool participates)
{
    static const char *const metric_types[] = {"igp", "min-delay", "te", "bandwidth"};
    struct word at = live_number(state, from->algorithm, from->offset);
    struct flex_algo_settings settings = {
        at, participates, .advertises_definition = at,
        .priority = live_number(state, from->priority, from->offset),
        .prefix_metric = word_at(from->prefix_metric ? "" : NULL, at)};
    if (from->metric_type < COUNT_OF(metric_types))
        settings.constraints.metric_type = word_at(metric_types[from->metric_type], at);
    else if (from->metric_type >= METRIC_TYPE_FIRST_USER_DEFINED)
        settings.constraints.metric_type = live_number(state, from->metric_type, from->offset);
    if (!settings.constraints.metric_type.text || from->has_other_constraints ||
        from->calculation_type > ALGORITHM_STRICT_SPF)
        settings.constraints.not_simulated =
            word_at("a constraint that the dump does not spell out", at);
    struct node *definition = lower_flex_algo(state->lowering, state->instance, &settings);
    lower_colours(state, definition, "exclude-any", &from->exclude_any, from->offset);
    lower_colours(state, definition, "include-any", &from->include_any, from->offset);
    lower_colours(state, definition, "include-all", &from->include_all, from->offset);
    for (size_t i = 0; i < from->exclude_srlgs.count; i++)
        lower_excluded_srlg(state->lowering, definition,
                            live_number(state, from->exclude_srlgs.at[i], from->offset));
}

void live_lower_flex_algos(const struct live_lowering *state)
{
    const struct originator *originator = state->originator;
    bool participates[ALGORITHM_COUNT] = {0}, is_defined[ALGORITHM_COUNT] = {0};
    for (size_t i = 0; i < originator->lsps.count; i++) {
        const struct dump_lsp *lsp = originator->lsps.at[i];
        for (size_t j = 0; j < lsp->algorithms.count; j++) {
            uint8_t algorithm = lsp->algorithms.at[j];
            if (algorithm_is_flexible(algorithm) && !participates[algorithm])
                lower_flex_algo(
                    state->lowering, state->instance,
                    &(struct flex_algo_settings){live_number(state, algorithm, lsp->offset),
                                                 .participates = true});
            participates[algorithm] = true;
        }
    }
    for (size_t i = 0; i < originator->lsps.count; i++) {
        for (size_t j = 0; j < originator->lsps.at[i]->flex_algos.count; j++) {
            const struct dump_flex_algo *definition = &originator->lsps.at[i]->flex_algos.at[j];
            if (algorithm_is_flexible(definition->algorithm) && !is_defined[definition->algorithm])
                lower_definition(state, definition, participates[definition->algorithm]);
            is_defined[definition->algorithm] = true;
        }
    }
}
