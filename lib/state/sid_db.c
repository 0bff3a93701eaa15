/* sid-db: every binding that the router receives, and whether it uses it. */
#include "route/lsdb.h"
#include "state/state.h"

#include <string.h>

struct sid_db_row {
    struct prefix target;
    uint64_t sid;
    const char *source, *protocol;
    enum entry_type type;
    enum algorithm algorithm;
    bool is_used;
};

typedef VEC(struct sid_db_row) sid_db_row_vec;

/* The list's key needs an address. */
static const char *address_of(const struct router *router, const struct instance *instance,
                              struct arena *arena)
{
    if (instance && instance->protocol != PROTOCOL_ISIS && instance->id)
        return instance->id;
    if (router->router_id)
        return router->router_id;
    for (size_t i = 0; i < router->connected_sids.count; i++)
        if (prefix_is_host(router->connected_sids.at[i].prefix))
            return arena_strdup(arena,
                                prefix_address_text(router->connected_sids.at[i].prefix).text);
    return "0.0.0.0";
}

static bool is_installed(const struct lfib *table, const struct block *block, uint64_t index,
                         const struct sid_db_row *row)
{
    uint64_t label = index;
    const struct label_entry *entry =
        !block || block_label(block, index, &label) ? lfib_find_label(table, label) : NULL;
    return entry && entry->type == row->type && entry->algorithm == row->algorithm &&
           prefix_equal(entry->prefix, row->target);
}

static void add_claim(struct state *state, const struct srgb_user *srgb_user,
                      const struct claim *claim, struct arena *arena, sid_db_row_vec *rows)
{
    struct sid_db_row row = {.source = address_of(claim->router, claim->instance, arena),
                             .protocol = srgb_user_protocol(srgb_user),
                             .type = claim->kind == CLAIM_MAPPING ? ENTRY_MAPPING : ENTRY_PREFIX,
                             .algorithm = claim->algorithm};
    for (row.sid = claim->indexes.first; row.sid <= MIN(claim->indexes.last, UINT32_MAX);
         row.sid++) {
        row.target = claim_prefix_at(claim, row.sid);
        row.is_used = srgb_user->srgb && is_installed(&state->lfib, srgb_user->srgb, row.sid, &row);
        if (!claim->circuit || topology_owns(state->lsdb->topology, claim->router, row.target))
            vec_push(rows, row);
    }
}

static void add_local_sid(struct state *state, const struct prefix_sid *sid, struct arena *arena,
                          sid_db_row_vec *rows)
{
    const struct router *router = state->lfib.router;
    struct sid_db_row row = {.source = address_of(router, NULL, arena),
                             .protocol = router_is_sr_only(router) ? STAND_IN_PROTOCOL
                                                                   : router->instances.at[0].name,
                             .type = ENTRY_LOCAL,
                             .algorithm = sid->algorithm};
    for (uint64_t step = 0;
         prefix_sid_range_is_valid(sid) && step < sid->range && sid->value + step <= UINT32_MAX;
         step++) {
        prefix_advance(sid->prefix, step, &row.target);
        row.sid = sid->value + step;
        row.is_used =
            is_installed(&state->lfib, sid->absolute ? NULL : &router->srlb, row.sid, &row);
        vec_push(rows, row);
    }
}

static int by_key(const struct sid_db_row *a, const struct sid_db_row *b)
{
    int order = prefix_compare(a->target, b->target);
    order = order ? order : ORDER(a->sid, b->sid);
    order = order ? order : strcmp(a->source, b->source);
    order = order ? order : strcmp(a->protocol, b->protocol);
    return order ? order : ORDER(a->type == ENTRY_MAPPING, b->type == ENTRY_MAPPING);
}

/* The key has no algorithm, so of two bindings that differ only in it, the one in use is shown. */
static int by_key_and_use(const void *left, const void *right)
{
    const struct sid_db_row *a = left, *b = right;
    int order = by_key(a, b);
    order = order ? order : ORDER(b->is_used, a->is_used);
    order = order ? order : ORDER(a->type, b->type);
    return order ? order : ORDER(a->algorithm, b->algorithm);
}

static void write_binding(struct yang_writer *writer, const struct sid_db_row *row)
{
    yang_entry(writer, "sid");
    yang_text(writer, "target", prefix_text(row->target).text);
    yang_number(writer, "sid", row->sid);
    yang_text(writer, "source", row->source);
    yang_text(writer, "source-protocol", row->protocol);
    yang_text(writer, "binding-type", row->type == ENTRY_MAPPING ? "binding-tlv" : "prefix-sid");
    yang_number(writer, "algorithm", row->algorithm);
    yang_boolean(writer, "used", row->is_used);
    yang_text(writer, "scope", row->type == ENTRY_LOCAL ? "local" : "global");
    yang_close(writer);
}

void state_write_sid_db(struct state *state, const struct router *router)
{
    struct arena arena = {0};
    sid_db_row_vec rows = {0};
    placed_srgb_user_vec srgb_users = state_list_srgb_users(state, router);
    for (size_t i = 0; i < srgb_users.count; i++) {
        const claim_vec *claims =
            &state->lsdb->claims->domains[srgb_users.at[i].domain->number].advertised;
        for (size_t j = 0; j < claims->count; j++)
            if (claims->at[j].kind != CLAIM_ADJACENCY &&
                lsdb_receives(state->lsdb, srgb_users.at[i].srgb_user, &claims->at[j]))
                add_claim(state, srgb_users.at[i].srgb_user, &claims->at[j], &arena, &rows);
    }
    for (size_t i = 0; i < router->local_sids.count; i++)
        add_local_sid(state, &router->local_sids.at[i], &arena, &rows);
    vec_sort(&rows, by_key_and_use);
    yang_container(&state->writer, "sid-db");
    for (size_t i = 0; i < rows.count; i++)
        if (i == 0 || by_key(&rows.at[i - 1], &rows.at[i]) != 0)
            write_binding(&state->writer, &rows.at[i]);
    yang_close(&state->writer);
    vec_free(&srgb_users);
    vec_free(&rows);
    arena_free(&arena);
}
