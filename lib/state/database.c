/* The IS-IS database: an LSP for each router and each LAN, with the routers' capabilities. */
#include "base/text.h"
#include "route/default_route.h"
#include "state/lsp.h"

#include <stdio.h>

struct lsp {
    struct system_id id;
    const struct area_instance *area_instance;
    const struct link *lan; /* set for a pseudonode's */
};

void lsp_write_flags(struct yang_writer *writer, const char *container,
                     const struct lsp_flag *flags, size_t count)
{
    yang_container(writer, container);
    for (size_t i = 0; i < count; i++)
        if (flags[i].is_set)
            yang_identity(writer, (struct yang_name){NULL, "flag", true}, ISIS_SR_MODULE,
                          flags[i].name);
    yang_close(writer);
}

static void write_ranges(struct yang_writer *writer, const char *entry, const struct block *block)
{
    for (size_t i = 0; i < block->ranges.count; i++) {
        struct interval labels = block->ranges.at[i].labels;
        if (labels.last > LABEL_MAX) /* it cannot be put into the sub-TLV */
            continue;
        yang_entry(writer, entry);
        yang_number(writer, "range-size", interval_size(labels));
        yang_number(writer, "label-value", labels.first);
        yang_close(writer);
    }
    yang_close(writer);
}

static void write_capabilities(struct yang_writer *writer,
                               const struct area_instance *area_instance)
{
    const struct instance *instance = area_instance->instance;
    enum { DEFAULT_SRMS_PREFERENCE = 128 };
    size_t outside = yang_depth(writer);
    yang_container(writer, "router-capabilities");
    yang_entry(writer, "router-capability");
    yang_open(writer, (struct yang_name){ISIS_SR_MODULE, "sr-capability", false});
    for (enum family family = 0; family < FAMILY_COUNT; family++)
        if (instance->families & area_instance->sr_families & FAMILY_BIT(family))
            yang_identity(writer, (struct yang_name){NULL, "sr-capability-flag", true},
                          ISIS_SR_MODULE, family == FAMILY_IPV4 ? "mpls-ipv4" : "mpls-ipv6");
    yang_container(writer, "global-blocks");
    write_ranges(writer, "global-block", instance_srgb(instance));
    yang_close(writer);

    yang_open(writer, (struct yang_name){ISIS_SR_MODULE, "sr-algorithms", false});
    for (enum algorithm algorithm = 0; algorithm < ALGORITHM_COUNT; algorithm++)
        if (algorithm_is_flexible(algorithm) ? area_instance_takes_part(area_instance, algorithm)
                                             : algorithm <= ALGORITHM_STRICT_SPF)
            yang_identity(writer, (struct yang_name){NULL, "sr-algorithm", true},
                          algorithm_is_flexible(algorithm) ? EXTENSIONS_YANG_MODULE
                                                           : SR_COMMON_MODULE,
                          algorithm_identity(algorithm).text);
    yang_close(writer);
    if (instance->router->srlb.ranges.count) {
        yang_open(writer, (struct yang_name){ISIS_SR_MODULE, "local-blocks", false});
        write_ranges(writer, "local-block", &instance->router->srlb);
    }
    if (instance->advertised_policies.count) {
        yang_open(writer, (struct yang_name){ISIS_SR_MODULE, "srms-preference", false});
        yang_number(writer, "preference", DEFAULT_SRMS_PREFERENCE);
    }
    yang_close_to(writer, outside);
}

static void write_flag(struct yang_writer *writer, const char *list, const char *flag, bool is_set)
{
    if (is_set)
        yang_identity(writer, (struct yang_name){NULL, list, true}, ISIS_MODULE, flag);
}

/* Every LSP has the type of its originator, a pseudonode's too. */
static void open_attributes(struct yang_writer *writer, const struct instance *instance)
{
    yang_container(writer, "attributes");
    write_flag(writer, "lsp-flags", "lsp-l1-system-flag", true);
    write_flag(writer, "lsp-flags", "lsp-l2-system-flag", instance->levels & LEVEL_BIT(LEVEL_2));
}

/* The standard topology has its flags in the LSP's header (RFC 5120, 7.1). */
static void write_topologies(struct yang_writer *writer, bool is_attached, bool is_overloaded)
{
    size_t outside = yang_depth(writer);
    yang_container(writer, "mt-entries");
    yang_entry(writer, "topology");
    yang_number(writer, "mt-id", 0);
    yang_close(writer);
    yang_entry(writer, "topology");
    yang_number(writer, "mt-id", MT_ID_IPV6);
    if (is_attached || is_overloaded)
        yang_container(writer, "attributes");
    write_flag(writer, "flags", "tlv229-attached-flag", is_attached);
    write_flag(writer, "flags", "tlv229-overload-flag", is_overloaded);
    yang_close_to(writer, outside);
}

static void write_attributes(struct state *state, const struct area_instance *area_instance)
{
    struct yang_writer *writer = &state->writer;
    const struct instance *instance = area_instance->instance;
    bool is_attached = area_instance_sets_attached_bit(state->lsdb->topology, area_instance);
    yang_text(writer, "dynamic-hostname", instance->router->name);
    open_attributes(writer, instance);
    write_flag(writer, "lsp-flags", "lsp-attached-default-metric-flag", is_attached);
    write_flag(writer, "lsp-flags", "lsp-overload-flag", instance->overloaded);
    yang_close(writer);
    if (instance->multi_topology)
        write_topologies(writer, is_attached, instance->overloaded);
}

static void write_pseudonode_lsp(struct yang_writer *writer, const struct lsp *lsp)
{
    open_attributes(writer, lsp->area_instance->instance);
    yang_close(writer);
    lsp_write_pseudonode_neighbors(writer, lsp->lan);
}

static int by_vertex(const void *left, const void *right)
{
    const struct advert *a = *(const struct advert *const *)left,
                        *b = *(const struct advert *const *)right;
    return a->vertex != b->vertex ? ORDER(a->vertex, b->vertex) : ORDER(a->fec_id, b->fec_id);
}

static void write_router_lsp(struct state *state, const struct area_instance *area_instance,
                             const advert_list *adverts)
{
    const struct advert *key = &(struct advert){.vertex = area_instance->vertex};
    size_t first = vec_lower_bound(adverts, &key, by_vertex), end = first;
    while (end < adverts->count && adverts->at[end]->vertex == area_instance->vertex)
        end++;
    write_attributes(state, area_instance);
    if (area_instance->runs_sr)
        write_capabilities(&state->writer, area_instance);
    lsp_write_neighbors(state, area_instance);
    if (end > first)
        lsp_write_prefixes(state, area_instance->level, adverts->at + first, end - first);
    if (area_instance->runs_sr)
        lsp_write_bindings(state, area_instance);
}

static int by_id(const void *left, const void *right)
{
    const struct lsp *a = left, *b = right;
    int order = strcmp(a->id.text, b->id.text);
    return order ? order : ORDER(a->area_instance->vertex, b->area_instance->vertex);
}

typedef VEC(struct lsp) lsp_vec;

static lsp_vec list_lsps(const struct flooding_scope *scope)
{
    lsp_vec lsps = {0};
    for (size_t i = 0; i < scope->area_instances.count; i++) {
        const struct area_instance *area_instance = scope->area_instances.at[i];
        vec_push(&lsps, (struct lsp){lsp_node_id(area_instance->instance, 0), area_instance, NULL});
        for (size_t j = 0; j < area_instance->ends.count; j++)
            if (lsp_designated_end(area_instance->ends.at[j]->link) == area_instance->ends.at[j])
                vec_push(&lsps, (struct lsp){lsp_pseudonode_id(area_instance->ends.at[j]),
                                             area_instance, area_instance->ends.at[j]->link});
    }
    vec_sort(&lsps, by_id);
    return lsps;
}

static void write_level(struct state *state, const struct area_instance *own)
{
    lsp_vec lsps = list_lsps(own->scope);
    advert_list adverts = lsdb_list_adverts(state->lsdb, own->scope);
    vec_sort(&adverts, by_vertex);
    yang_number(&state->writer, "level", own->level + 1U);
    for (size_t i = 0; i < lsps.count && !state->writer.has_failed; i++) {
        const struct lsp *lsp = &lsps.at[i];
        char id[sizeof lsp->id.text + 4];
        if (i > 0 && text_equal(lsp->id.text, lsp[-1].id.text)) /* a duplicate system ID */
            continue;
        snprintf(id, sizeof id, "%s-00", lsp->id.text);
        yang_entry(&state->writer, "lsp");
        yang_text(&state->writer, "lsp-id", id);
        if (lsp->lan)
            write_pseudonode_lsp(&state->writer, lsp);
        else
            write_router_lsp(state, lsp->area_instance, &adverts);
        yang_close(&state->writer);
        progress_report(state->progress, i + 1, lsps.count);
    }
    vec_free(&lsps);
    vec_free(&adverts);
}

void state_write_database(struct state *state, const struct instance *instance)
{
    const struct instance_view *view = topology_view(state->lsdb->topology, instance);
    yang_container(&state->writer, "database");
    for (size_t i = 0; i < view->area_instances.count; i++) {
        yang_entry(&state->writer, "levels");
        write_level(state, &view->area_instances.at[i]);
        yang_close(&state->writer);
    }
    yang_close(&state->writer);
}
