/* IP reachability with prefix SIDs (RFC 8667, 2.1), and binding TLVs (2.4 and 2.5). */
#include "state/lsp.h"

static void write_sid(struct yang_writer *writer, enum algorithm algorithm, uint64_t index,
                      const struct lsp_flag *flags, size_t flag_count)
{
    yang_entry(writer, "prefix-sid-sub-tlv");
    lsp_write_flags(writer, "prefix-sid-flags", flags, flag_count);
    yang_identity(writer, (struct yang_name){.name = "algorithm"},
                  algorithm_is_flexible(algorithm) ? EXTENSIONS_YANG_MODULE : SR_COMMON_MODULE,
                  algorithm_identity(algorithm).text);
    yang_number(writer, "index-value", MIN(index, UINT32_MAX));
    yang_close(writer);
}

/* `adverts` are those of one prefix, by algorithm. */
static void write_prefix(struct state *state, enum level level, const struct advert *const *adverts,
                         size_t count)
{
    struct yang_writer *writer = &state->writer;
    const struct advert *advert = adverts[0];
    struct prefix prefix = state->lsdb->fecs.at[advert->fec_id].prefix;
    bool is_readvertised = (advert->is_propagated || advert->source) && !advert->is_attached;
    size_t outside = yang_depth(writer);
    yang_entry(writer, "prefixes");
    if (advert->mt_id == MT_IPV6)
        yang_number(writer, "mt-id", MT_ID_IPV6);
    yang_text(writer, "ip-prefix", prefix_address_text(prefix).text);
    yang_number(writer, "prefix-len", prefix.length);
    yang_number(writer, "metric", MIN(advert->metric, ISIS_MAX_METRIC));
    yang_boolean(writer, "up-down", advert->is_propagated && level == LEVEL_1);
    if (advert->attributes.external)
        yang_boolean(writer, "external-prefix-flag", true);
    yang_boolean(writer, "readvertisement-flag", is_readvertised && advert->is_propagated);
    yang_boolean(writer, "node-flag", advert->is_node);
    for (size_t i = 0; i < count; i++) {
        const struct advertised_sid *sid = &adverts[i]->sid;
        struct lsp_flag flags[] = {{"r-flag", is_readvertised || advert->attributes.external},
                                   {"n-flag", advert->is_node},
                                   {"p-flag", sid->last_hop != LAST_HOP_PHP},
                                   {"e-flag", sid->last_hop == LAST_HOP_EXPLICIT_NULL}};
        if (sid->source != SID_ADVERTISED)
            continue;
        if (yang_depth(writer) == outside + 1)
            yang_open(writer, (struct yang_name){ISIS_SR_MODULE, "prefix-sid-sub-tlvs", false});
        write_sid(writer, state->lsdb->fecs.at[adverts[i]->fec_id].algorithm, sid->index, flags,
                  COUNT_OF(flags));
    }
    yang_close_to(writer, outside);
}

void lsp_write_prefixes(struct state *state, enum level level, const struct advert *const *adverts,
                        size_t count)
{
    size_t outside = yang_depth(&state->writer);
    const char *open = NULL;
    for (size_t i = 0, end = 0; i < count; i = end) {
        struct prefix prefix = state->lsdb->fecs.at[adverts[i]->fec_id].prefix;
        while (end < count &&
               prefix_equal(state->lsdb->fecs.at[adverts[end]->fec_id].prefix, prefix))
            end++;
        static const char *const containers[] = {"extended-ipv4-reachability", "ipv6-reachability",
                                                 "mt-ipv6-reachability"};
        const char *container = containers[prefix.family + (adverts[i]->mt_id == MT_IPV6)];
        if (container != open) {
            yang_close_to(&state->writer, outside);
            yang_container(&state->writer, open = container);
        }
        write_prefix(state, level, adverts + i, end - i);
    }
    yang_close_to(&state->writer, outside);
}

static bool is_in_scope(const struct topology *topology, const struct instance *instance,
                        const struct flooding_scope *scope)
{
    const struct instance_view *view = topology_view(topology, instance);
    for (size_t i = 0; i < view->area_instances.count; i++)
        if (view->area_instances.at[i].scope == scope)
            return true;
    return false;
}

static int by_prefix(const void *left, const void *right)
{
    const struct claim *a = *(const struct claim *const *)left,
                       *b = *(const struct claim *const *)right;
    int order = prefix_compare(a->prefix, b->prefix);
    return order ? order : ORDER(a, b);
}

typedef VEC(const struct claim *) mapping_vec;

/* Its own and, as mappings are taken to flood domain-wide, those that a border passes on.
 */
static mapping_vec list_mappings(const struct lsdb *lsdb, const struct area_instance *area_instance)
{
    const struct instance_view *view = topology_view(lsdb->topology, area_instance->instance);
    const claim_vec *claims = &lsdb->claims->domains[view->domain->number].advertised;
    bool is_border = view->is_border;
    mapping_vec mappings = {0};
    for (size_t i = 0;
         (is_border || area_instance->instance->advertised_policies.count) && i < claims->count;
         i++) {
        const struct claim *claim = &claims->at[i];
        if (claim->kind == CLAIM_MAPPING && claim->instance &&
            (claim->instance == area_instance->instance ||
             (is_border && !is_in_scope(lsdb->topology, claim->instance, area_instance->scope))))
            vec_push(&mappings, claim);
    }
    vec_sort(&mappings, by_prefix);
    return mappings;
}

static void open_binding(struct yang_writer *writer, const struct area_instance *area_instance,
                         const struct claim *claim, bool is_mt)
{
    struct lsp_flag flags[] = {
        {"af-flag", claim->prefix.family == FAMILY_IPV6},
        {"sf-flag", true},
        {"d-flag", claim->instance != area_instance->instance && area_instance->level == LEVEL_1}};
    yang_entry(writer, is_mt ? "mt-sid-binding-tlv" : "sid-binding-tlv");
    yang_text(writer, "prefix", prefix_text(claim->prefix).text);
    if (is_mt)
        yang_number(writer, "mt-id", MT_ID_IPV6);
    yang_number(writer, "range", interval_size(claim->indexes));
    lsp_write_flags(writer, "sid-binding-flags", flags, COUNT_OF(flags));
    yang_entry(writer, "prefix-sid-sub-tlvs");
    yang_container(writer, "prefix-sid-sub-tlvs");
}

/* The lists are keyed by prefix, so entries that start at one prefix share a TLV. */
void lsp_write_bindings(struct state *state, const struct area_instance *area_instance)
{
    struct yang_writer *writer = &state->writer;
    mapping_vec mappings = list_mappings(state->lsdb, area_instance);
    size_t outside = yang_depth(writer);
    for (size_t i = 0; i < mappings.count; i++) {
        const struct claim *claim = mappings.at[i], *previous = i ? mappings.at[i - 1] : NULL;
        enum mt_id mt_id = area_instance_mt_id(area_instance, claim->prefix.family);
        if (!previous || mt_id != area_instance_mt_id(area_instance, previous->prefix.family)) {
            yang_close_to(writer, outside);
            yang_open(writer, (struct yang_name){ISIS_SR_MODULE,
                                                 mt_id == MT_IPV6 ? "mt-sid-binding-tlvs"
                                                                  : "sid-binding-tlvs",
                                                 false});
        }
        if (!previous || !prefix_equal(claim->prefix, previous->prefix)) {
            yang_close_to(writer, outside + 1);
            open_binding(writer, area_instance, claim, mt_id == MT_IPV6);
        }
        write_sid(writer, claim->algorithm, claim->indexes.first, NULL, 0);
    }
    yang_close_to(writer, outside);
    vec_free(&mappings);
}
