/* sid-db: every binding that the router hears of, and whether it uses it. */
#include "state/state.h"

#include <string.h>

struct binding {
    struct prefix target;
    uint64_t sid;
    const char *source, *protocol;
    enum entry_type type;
    enum algorithm algorithm;
    bool is_used;
};

typedef VEC(struct binding) binding_vec;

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

static bool is_installed(const struct forwarding *table, const struct block *block, uint64_t index,
                         const struct binding *binding)
{
    uint64_t label = index;
    const struct label_entry *entry =
        !block || block_label(block, index, &label) ? forwarding_find_label(table, label) : NULL;
    return entry && entry->type == binding->type && entry->algorithm == binding->algorithm &&
           prefix_equal(entry->prefix, binding->target);
}

static void add_claim(struct state *state, const struct holder *holder, const struct claim *claim,
                      struct arena *arena, binding_vec *bindings)
{
    struct binding binding = {.source = address_of(claim->router, claim->instance, arena),
                              .protocol = holder_protocol(holder),
                              .type = claim->kind == CLAIM_MAPPING ? ENTRY_MAPPING : ENTRY_PREFIX,
                              .algorithm = claim->algorithm};
    for (binding.sid = claim->indexes.first; binding.sid <= MIN(claim->indexes.last, UINT32_MAX);
         binding.sid++) {
        binding.target = claim_prefix_at(claim, binding.sid);
        binding.is_used =
            holder->srgb && is_installed(&state->forwarding, holder->srgb, binding.sid, &binding);
        if (!claim->circuit || topology_owns(state->lsdb->topology, claim->router, binding.target))
            vec_push(bindings, binding);
    }
}

static void add_local_sid(struct state *state, const struct prefix_sid *sid, struct arena *arena,
                          binding_vec *bindings)
{
    const struct router *router = state->forwarding.router;
    struct binding binding = {.source = address_of(router, NULL, arena),
                              .protocol = router_is_extract(router) ? STAND_IN_PROTOCOL
                                                                    : router->instances.at[0].name,
                              .type = ENTRY_LOCAL,
                              .algorithm = sid->algorithm};
    for (uint64_t step = 0;
         prefix_sid_range_is_valid(sid) && step < sid->range && sid->value + step <= UINT32_MAX;
         step++) {
        prefix_advance(sid->prefix, step, &binding.target);
        binding.sid = sid->value + step;
        binding.is_used = is_installed(&state->forwarding, sid->absolute ? NULL : &router->srlb,
                                       binding.sid, &binding);
        vec_push(bindings, binding);
    }
}

static int by_key(const struct binding *a, const struct binding *b)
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
    const struct binding *a = left, *b = right;
    int order = by_key(a, b);
    order = order ? order : ORDER(b->is_used, a->is_used);
    order = order ? order : ORDER(a->type, b->type);
    return order ? order : ORDER(a->algorithm, b->algorithm);
}

static void write_binding(struct yang_writer *writer, const struct binding *binding)
{
    yang_entry(writer, "sid");
    yang_text(writer, "target", prefix_text(binding->target).text);
    yang_number(writer, "sid", binding->sid);
    yang_text(writer, "source", binding->source);
    yang_text(writer, "source-protocol", binding->protocol);
    yang_text(writer, "binding-type",
              binding->type == ENTRY_MAPPING ? "binding-tlv" : "prefix-sid");
    yang_number(writer, "algorithm", binding->algorithm);
    yang_boolean(writer, "used", binding->is_used);
    yang_text(writer, "scope", binding->type == ENTRY_LOCAL ? "local" : "global");
    yang_close(writer);
}

void state_write_sid_db(struct state *state, const struct router *router)
{
    struct arena arena = {0};
    binding_vec bindings = {0};
    placed_holder_vec holders = state_list_holders(state, router);
    for (size_t i = 0; i < holders.count; i++) {
        const claim_vec *claims =
            &state->lsdb->claims->realms[holders.at[i].realm->number].advertised;
        for (size_t j = 0; j < claims->count; j++)
            if (claims->at[j].kind != CLAIM_ADJACENCY &&
                holder_learns(state->lsdb->topology, holders.at[i].holder, &claims->at[j]))
                add_claim(state, holders.at[i].holder, &claims->at[j], &arena, &bindings);
    }
    for (size_t i = 0; i < router->local_sids.count; i++)
        add_local_sid(state, &router->local_sids.at[i], &arena, &bindings);
    vec_sort(&bindings, by_key_and_use);
    yang_container(&state->writer, "sid-db");
    for (size_t i = 0; i < bindings.count; i++)
        if (i == 0 || by_key(&bindings.at[i - 1], &bindings.at[i]) != 0)
            write_binding(&state->writer, &bindings.at[i]);
    yang_close(&state->writer);
    vec_free(&holders);
    vec_free(&bindings);
    arena_free(&arena);
}
