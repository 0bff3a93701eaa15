/* The three notifications of RFC 9020, 7, as the router that receives the advertisements sees them.
 */
#include "state/state.h"

static void begin(struct state *state, const char *name)
{
    state_begin(state);
    yang_open(&state->writer, (struct yang_name){SR_MPLS_MODULE, name, false});
}

static const char *id_of(const struct router *router, const struct instance *instance)
{
    return instance && instance->id ? instance->id : router->router_id;
}

static const struct block *written_srgb(const struct srgb_user *srgb_user)
{
    return srgb_user->instance ? instance_srgb(srgb_user->instance) : &srgb_user->router->srgb;
}

/* An SRGB is not passed between levels or areas (RFC 8667, 3.1). */
static bool receives_capabilities(const struct topology *topology, const struct srgb_user *own,
                                  const struct srgb_user *other)
{
    const struct instance_view *a = own->instance ? topology_view(topology, own->instance) : NULL;
    const struct instance_view *b =
        other->instance ? topology_view(topology, other->instance) : NULL;
    if (!a || !b || !a->is_linked || !b->is_linked)
        return true;
    for (size_t i = 0; i < a->area_instances.count; i++)
        for (size_t j = 0; j < b->area_instances.count; j++)
            if (a->area_instances.at[i].scope == b->area_instances.at[j].scope)
                return true;
    return false;
}

/* Whether some label of the range has another index in `other`. For a block against itself, that
 * finds ranges that overlap. */
static bool is_out_of_step(const struct block *block, size_t position, const struct block *other)
{
    struct interval labels = block->ranges.at[position].labels;
    uint64_t index = 0, other_index = 0;
    for (size_t i = 0; i < position; i++)
        index += interval_size(block->ranges.at[i].labels);
    for (size_t i = 0; i < other->ranges.count;
         other_index += interval_size(other->ranges.at[i++].labels))
        if (interval_overlaps(labels, other->ranges.at[i].labels) &&
            labels.first - index != other->ranges.at[i].labels.first - other_index)
            return true;
    return false;
}

static bool collides(const struct srgb_user *own, const struct srgb_user *other, size_t position,
                     bool own_collides)
{
    const struct block *srgb = written_srgb(other);
    if (is_out_of_step(srgb, position, srgb) ||
        (!other->router->srlb.is_default &&
         block_overlaps(&other->router->srlb, srgb->ranges.at[position].labels)))
        return true;
    return other == own ? own_collides
                        : own->srgb && other->srgb && is_out_of_step(srgb, position, own->srgb);
}

static bool collides_with_another(const struct topology *topology, struct placed_srgb_user own,
                                  size_t position)
{
    for (size_t i = 0; i < own.domain->srgb_users.count; i++) {
        const struct srgb_user *other = &own.domain->srgb_users.at[i];
        if (other->srgb && own.srgb_user->srgb &&
            receives_capabilities(topology, own.srgb_user, other) &&
            is_out_of_step(own.srgb_user->srgb, position, other->srgb))
            return true;
    }
    for (size_t i = 0; own.srgb_user->srgb && i < own.srgb_user->router->instances.count; i++) {
        const struct instance *sibling = &own.srgb_user->router->instances.at[i];
        if (instance_runs_sr(sibling) &&
            is_out_of_step(own.srgb_user->srgb, position, instance_srgb(sibling)))
            return true;
    }
    return false;
}

static void notify_srgb_collisions(struct state *state, struct placed_srgb_user own)
{
    const struct topology *topology = state->lsdb->topology;
    size_t count = 0;
    for (size_t i = 0; i < own.domain->srgb_users.count; i++) {
        const struct srgb_user *other = &own.domain->srgb_users.at[i];
        const struct block *srgb = written_srgb(other);
        for (size_t j = 0;
             j < srgb->ranges.count && receives_capabilities(topology, own.srgb_user, other); j++) {
            if (!collides(own.srgb_user, other, j,
                          other == own.srgb_user && collides_with_another(topology, own, j)))
                continue;
            if (count++ == 0)
                begin(state, "segment-routing-srgb-collision");
            yang_entry(&state->writer, "srgb-collisions");
            yang_number(&state->writer, "lower-bound", srgb->ranges.at[j].labels.first);
            yang_number(&state->writer, "upper-bound", srgb->ranges.at[j].labels.last);
            yang_text(&state->writer, "routing-protocol", srgb_user_protocol(own.srgb_user));
            yang_text(&state->writer, "originating-rtr-id", id_of(other->router, other->instance));
            yang_close(&state->writer);
        }
    }
    if (count)
        yang_end(&state->writer);
}

static void write_target(struct state *state, const char *leaf, const struct claim *claim,
                         uint64_t index)
{
    yang_text(&state->writer, leaf,
              claim->kind == CLAIM_ADJACENCY
                  ? arena_printf(&state->arena, "%s:%s", claim->router->name,
                                 claim->circuit->interface->name)
                  : prefix_text(claim_prefix_at(claim, index)).text);
}

/* Through which of the router's SRGB users it receives the claim, if any. */
static const struct srgb_user *receiver_of(const struct claims *claims,
                                           const placed_srgb_user_vec *srgb_users,
                                           const struct claim *claim)
{
    for (size_t i = 0; i < srgb_users->count; i++)
        if ((!claim->instance || topology_view(claims->topology, claim->instance)->domain ==
                                     srgb_users->at[i].domain) &&
            srgb_user_receives(claims, srgb_users->at[i].srgb_user, claim))
            return srgb_users->at[i].srgb_user;
    return NULL;
}

/* With no order of arrival, the winner by RFC 8660 is the "original". */
static const struct binding *winner_at(const struct state *state,
                                       const placed_srgb_user_vec *srgb_users,
                                       const struct clash *clash, uint64_t index)
{
    const struct binding *best = NULL;
    for (const struct binding *binding = clash->bindings.at; binding < vec_end(&clash->bindings);
         binding++)
        if (interval_contains(binding->span, index) &&
            receiver_of(state->lsdb->claims, srgb_users, binding->owner) &&
            (!best || claim_compare_at(binding->owner, best->owner, index) < 0))
            best = binding;
    return best;
}

static void notify_sid_collisions(struct state *state, const placed_srgb_user_vec *srgb_users,
                                  const struct clash *clash)
{
    const struct binding *winner = NULL;
    const struct claim *previous = NULL;
    for (size_t i = 0, won_at = 0; i < clash->bindings.count; i++) {
        const struct binding *binding = &clash->bindings.at[i];
        const struct claim *loser = binding->owner;
        const struct srgb_user *receiver = receiver_of(state->lsdb->claims, srgb_users, loser);
        uint64_t index = MAX(binding->span.first, clash->span.first);
        if (i == 0 || index != won_at)
            winner = winner_at(state, srgb_users, clash, won_at = index);
        if (!receiver || !winner || bindings_agree(binding, winner) ||
            (previous && previous->entry == loser->entry))
            continue;
        const struct claim *original = winner->owner;
        previous = loser;
        begin(state, "segment-routing-global-sid-collision");
        write_target(state, "received-target", loser, index);
        yang_text(&state->writer, "new-sid-rtr-id", id_of(loser->router, loser->instance));
        write_target(state, "original-target", original, index);
        yang_text(&state->writer, "original-sid-rtr-id",
                  id_of(original->router, original->instance));
        yang_number(&state->writer, "index", index);
        yang_text(&state->writer, "routing-protocol", srgb_user_protocol(receiver));
        yang_end(&state->writer);
    }
}

/* One for each entry: for a range, its first index that does not fit. */
static void notify_misfits(struct state *state, struct placed_srgb_user own)
{
    const claim_vec *claims = &state->lsdb->claims->domains[own.domain->number].effective;
    uint64_t size = own.srgb_user->srgb ? block_size(own.srgb_user->srgb) : UINT64_MAX;
    for (size_t i = 0; i < claims->count; i++) {
        const struct claim *claim = &claims->at[i];
        uint64_t index = MAX(claim->indexes.first, size);
        if (claim->indexes.last < size || index > UINT32_MAX ||
            !srgb_user_receives(state->lsdb->claims, own.srgb_user, claim))
            continue;
        begin(state, "segment-routing-index-out-of-range");
        write_target(state, "received-target", claim, index);
        yang_number(&state->writer, "received-index", index);
        yang_text(&state->writer, "routing-protocol", srgb_user_protocol(own.srgb_user));
        yang_end(&state->writer);
    }
}

void state_write_notifications(struct state *state, const struct router *router, struct sink sink)
{
    placed_srgb_user_vec srgb_users = state_list_srgb_users(state, router);
    if (!state->has_clashes)
        claims_find_index_clashes(state->lsdb->claims, &state->arena, &state->clashes);
    state->has_clashes = true;
    state->sink = sink;
    for (size_t i = 0; i < srgb_users.count; i++)
        notify_srgb_collisions(state, srgb_users.at[i]);
    for (size_t i = 0; i < state->clashes.count; i++)
        notify_sid_collisions(state, &srgb_users, &state->clashes.at[i]);
    for (size_t i = 0; i < srgb_users.count; i++)
        notify_misfits(state, srgb_users.at[i]);
    vec_free(&srgb_users);
}
