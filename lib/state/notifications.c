/* The three notifications of RFC 9020, 7, as the router that receives the advertisements sees them.
 */
#include "state/state.h"

static void begin(struct state *state, const char *name, struct buffer *out)
{
    yang_begin(&state->writer, state->encoding, out);
    yang_open(&state->writer, (struct yang_name){SR_MPLS_MODULE, name, false});
}

static const char *id_of(const struct router *router, const struct instance *instance)
{
    return instance && instance->id ? instance->id : router->router_id;
}

static const struct block *written_srgb(const struct holder *holder)
{
    return holder->instance ? instance_srgb(holder->instance) : &holder->router->srgb;
}

/* An SRGB is not passed between levels or areas (RFC 8667, 3.1). */
static bool hears_capabilities(const struct topology *topology, const struct holder *own,
                               const struct holder *other)
{
    const struct instance_view *a = own->instance ? topology_view(topology, own->instance) : NULL;
    const struct instance_view *b =
        other->instance ? topology_view(topology, other->instance) : NULL;
    if (!a || !b || !a->is_linked || !b->is_linked)
        return true;
    for (size_t i = 0; i < a->members.count; i++)
        for (size_t j = 0; j < b->members.count; j++)
            if (a->members.at[i].flood == b->members.at[j].flood)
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

static bool collides(const struct holder *own, const struct holder *other, size_t position,
                     bool own_is_contested)
{
    const struct block *srgb = written_srgb(other);
    if (is_out_of_step(srgb, position, srgb) ||
        (!other->router->srlb.is_default &&
         block_overlaps(&other->router->srlb, srgb->ranges.at[position].labels)))
        return true;
    return other == own ? own_is_contested
                        : own->srgb && other->srgb && is_out_of_step(srgb, position, own->srgb);
}

static bool is_contested(const struct topology *topology, struct placed_holder own, size_t position)
{
    for (size_t i = 0; i < own.realm->holders.count; i++) {
        const struct holder *other = &own.realm->holders.at[i];
        if (other->srgb && own.holder->srgb && hears_capabilities(topology, own.holder, other) &&
            is_out_of_step(own.holder->srgb, position, other->srgb))
            return true;
    }
    for (size_t i = 0; own.holder->srgb && i < own.holder->router->instances.count; i++) {
        const struct instance *sibling = &own.holder->router->instances.at[i];
        if (instance_runs_sr(sibling) &&
            is_out_of_step(own.holder->srgb, position, instance_srgb(sibling)))
            return true;
    }
    return false;
}

static void notify_srgb_collisions(struct state *state, struct placed_holder own,
                                   struct buffer *out)
{
    const struct topology *topology = state->lsdb->topology;
    size_t count = 0;
    for (size_t i = 0; i < own.realm->holders.count; i++) {
        const struct holder *other = &own.realm->holders.at[i];
        const struct block *srgb = written_srgb(other);
        for (size_t j = 0;
             j < srgb->ranges.count && hears_capabilities(topology, own.holder, other); j++) {
            if (!collides(own.holder, other, j,
                          other == own.holder && is_contested(topology, own, j)))
                continue;
            if (count++ == 0)
                begin(state, "segment-routing-srgb-collision", out);
            yang_entry(&state->writer, "srgb-collisions");
            yang_number(&state->writer, "lower-bound", srgb->ranges.at[j].labels.first);
            yang_number(&state->writer, "upper-bound", srgb->ranges.at[j].labels.last);
            yang_text(&state->writer, "routing-protocol", holder_protocol(own.holder));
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

/* Through which of the router's holders it hears of the claim, if any. */
static const struct holder *hearer_of(const struct topology *topology,
                                      const placed_holder_vec *holders, const struct claim *claim)
{
    for (size_t i = 0; i < holders->count; i++)
        if ((!claim->instance ||
             topology_view(topology, claim->instance)->realm == holders->at[i].realm) &&
            holder_learns(topology, holders->at[i].holder, claim))
            return holders->at[i].holder;
    return NULL;
}

/* With no order of arrival, the winner by RFC 8660 is the "original". */
static const struct stake *winner_at(const struct state *state, const placed_holder_vec *holders,
                                     const struct clash *clash, uint64_t index)
{
    const struct stake *best = NULL;
    for (const struct stake *stake = clash->stakes.at;
         stake < clash->stakes.at + clash->stakes.count; stake++)
        if (interval_contains(stake->span, index) &&
            hearer_of(state->lsdb->topology, holders, stake->owner) &&
            (!best || claim_compare_at(stake->owner, best->owner, index) < 0))
            best = stake;
    return best;
}

static void notify_sid_collisions(struct state *state, const placed_holder_vec *holders,
                                  const struct clash *clash, struct buffer *out)
{
    const struct stake *winner = NULL;
    const struct claim *previous = NULL;
    for (size_t i = 0, won_at = 0; i < clash->stakes.count; i++) {
        const struct stake *stake = &clash->stakes.at[i];
        const struct claim *loser = stake->owner;
        const struct holder *hearer = hearer_of(state->lsdb->topology, holders, loser);
        uint64_t index = MAX(stake->span.first, clash->span.first);
        if (i == 0 || index != won_at)
            winner = winner_at(state, holders, clash, won_at = index);
        if (!hearer || !winner || stakes_agree(stake, winner) ||
            (previous && previous->entry == loser->entry))
            continue;
        const struct claim *original = winner->owner;
        previous = loser;
        begin(state, "segment-routing-global-sid-collision", out);
        write_target(state, "received-target", loser, index);
        yang_text(&state->writer, "new-sid-rtr-id", id_of(loser->router, loser->instance));
        write_target(state, "original-target", original, index);
        yang_text(&state->writer, "original-sid-rtr-id",
                  id_of(original->router, original->instance));
        yang_number(&state->writer, "index", index);
        yang_text(&state->writer, "routing-protocol", holder_protocol(hearer));
        yang_end(&state->writer);
    }
}

/* One for each entry: for a range, its first index that does not fit. */
static void notify_misfits(struct state *state, struct placed_holder own, struct buffer *out)
{
    const claim_vec *claims = &state->lsdb->claims->realms[own.realm->number].effective;
    uint64_t size = own.holder->srgb ? block_size(own.holder->srgb) : UINT64_MAX;
    for (size_t i = 0; i < claims->count; i++) {
        const struct claim *claim = &claims->at[i];
        uint64_t index = MAX(claim->indexes.first, size);
        if (claim->indexes.last < size || index > UINT32_MAX ||
            !holder_learns(state->lsdb->topology, own.holder, claim))
            continue;
        begin(state, "segment-routing-index-out-of-range", out);
        write_target(state, "received-target", claim, index);
        yang_number(&state->writer, "received-index", index);
        yang_text(&state->writer, "routing-protocol", holder_protocol(own.holder));
        yang_end(&state->writer);
    }
}

void state_write_notifications(struct state *state, const struct router *router, struct buffer *out)
{
    placed_holder_vec holders = state_list_holders(state, router);
    if (!state->has_clashes)
        claims_find_index_clashes(state->lsdb->claims, &state->arena, &state->clashes);
    state->has_clashes = true;
    for (size_t i = 0; i < holders.count; i++)
        notify_srgb_collisions(state, holders.at[i], out);
    for (size_t i = 0; i < state->clashes.count; i++)
        notify_sid_collisions(state, &holders, &state->clashes.at[i], out);
    for (size_t i = 0; i < holders.count; i++)
        notify_misfits(state, holders.at[i], out);
    vec_free(&holders);
}
