#include "plan/apply.h"

#include "base/number_set.h"
#include "base/text.h"
#include "model/sr_policy.h"
#include "sid/configured.h"

const struct circuit *change_find_loopback(const struct change *change,
                                           const struct instance *instance)
{
    struct prefix advertised;
    if (!(instance->sr_families & FAMILY_BIT(change->prefix.family)))
        return NULL;
    for (size_t i = 0; i < instance->circuits.count; i++) {
        const struct circuit *circuit = &instance->circuits.at[i];
        const struct interface *interface = circuit->interface;
        for (size_t j = 0; interface->is_loopback && j < interface->addresses.count; j++)
            if (circuit_runs_sr(circuit) &&
                circuit_advertises(circuit, interface->addresses.at[j], &advertised) &&
                prefix_equal(advertised, change->prefix))
                return circuit;
    }
    return NULL;
}

static int by_value_place(const void *left, const void *right)
{
    const struct change *a = *(const struct change *const *)left,
                        *b = *(const struct change *const *)right;
    return a->kind != b->kind ? ORDER(a->kind, b->kind) : place_compare(a->place, b->place);
}

/* One word of a group may give several entries their value: the path tells them apart. */
static const struct change *find_change(change_array changes, struct place place)
{
    const struct change *key = &(struct change){CHANGE_VALUE, .place = place};
    for (size_t i = vec_lower_bound(&changes, &key, by_value_place);
         i < changes.count && by_value_place(&changes.at[i], &key) == 0; i++)
        if (text_equal(changes.at[i]->place.path, place.path))
            return changes.at[i];
    return NULL;
}

static struct prefix_sid sid_of(const struct change *change)
{
    return (struct prefix_sid){change->prefix, .value = (uint32_t)change->value, .range = 1,
                               .place = change->loopback_place,
                               .prefix_place = change->loopback_place};
}

static void add_sids(struct router *router, change_array changes, struct arena *arena)
{
    prefix_sid_array old = router->connected_sids, *sids = &router->connected_sids;
    array_init(sids, arena, old.count + changes.count);
    for (size_t i = 0; i < old.count; i++)
        *array_add(sids) = old.at[i];
    for (size_t i = 0; i < changes.count; i++)
        if (changes.at[i]->kind == CHANGE_NEW_SID)
            *array_add(sids) = sid_of(changes.at[i]);
}

static void set_srgb(struct router *router, const struct change *change, struct arena *arena)
{
    struct label_range range = {change->labels, change->place, change->place};
    *(struct block *)router_srgb_at(router, change->srgb_position) =
        (struct block){.ranges = {arena_copy(arena, &range, 1, sizeof range), 1}};
}

static void set_segment_labels(const struct segment_list *list, change_array changes)
{
    for (size_t i = 0; i < list->segments.count; i++) {
        const struct change *change = find_change(changes, list->segments.at[i].place);
        if (change)
            list->segments.at[i].label = (uint32_t)change->value;
    }
}

void changes_apply(change_array changes, struct router *router, struct arena *arena)
{
    configured_sid_vec sids = {0};
    configured_sids_list(router, &sids);
    for (size_t i = 0; i < sids.count; i++) {
        const struct claim *claim = &sids.at[i].claim;
        const struct change *change = find_change(changes, claim->place);
        if (change)
            *(uint32_t *)(claim->sid ? &claim->sid->value : &claim->adjacency_sid->value) =
                (uint32_t)change->value;
    }
    vec_free(&sids);
    for (size_t i = 0; i < router_segment_list_count(router); i++)
        set_segment_labels(&router->sr_policies->lists.at[i], changes);
    add_sids(router, changes, arena);
    for (size_t i = 0; i < changes.count; i++)
        if (changes.at[i]->kind == CHANGE_SRGB)
            set_srgb(router, changes.at[i], arena);
}

/* Two routers are compared by their facts: a hash for each block, SID and segment. */
static void add_fact(number_set *facts, const char *name, const uint64_t numbers[5])
{
    vec_push(facts,
             text_hash(text_hash(HASH_START, name, strlen(name)), numbers, 5 * sizeof *numbers));
}

/* Whether a SID is the router's or one instance's is left open: platforms differ in that. */
static void add_sid_fact(number_set *facts, const struct configured_sid *sid, uint64_t value)
{
    const struct claim *claim = &sid->claim;
    struct prefix_text prefix = prefix_text(claim->prefix);
    add_fact(facts, claim->circuit ? claim->circuit->interface->name : prefix.text,
             (uint64_t[]){claim->kind, claim->algorithm, value, interval_size(claim->indexes),
                          sid->is_absolute});
}

static void add_segment_facts(number_set *facts, const struct segment_list *list,
                              change_array changes)
{
    for (size_t i = 0; i < list->segments.count; i++) {
        const struct change *change = find_change(changes, list->segments.at[i].place);
        add_fact(facts, list->name,
                 (uint64_t[5]){i, change ? change->value : list->segments.at[i].label});
    }
}

static void add_block_fact(number_set *facts, const char *name, size_t position,
                           const struct block *block, const struct change *move)
{
    for (size_t i = 0; i < (move ? 1 : block->ranges.count); i++) {
        struct interval labels = move ? move->labels : block->ranges.at[i].labels;
        add_fact(facts, name, (uint64_t[5]){position, labels.first, labels.last});
    }
}

static void add_block_facts(number_set *facts, const struct router *router, change_array changes)
{
    add_block_fact(facts, "srlb", 0, &router->srlb, NULL);
    for (size_t i = 0; i < router->instances.count; i++) {
        const struct block *srgb = instance_srgb(&router->instances.at[i]);
        const struct change *move = NULL;
        for (size_t j = 0; j < changes.count && changes.at[j]->kind == CHANGE_SRGB; j++)
            if (router_srgb_at(router, changes.at[j]->srgb_position) == srgb)
                move = changes.at[j];
        if (instance_runs_sr(&router->instances.at[i]))
            add_block_fact(facts, "srgb", i, srgb, move);
        add_fact(facts, "circuits", (uint64_t[5]){i, router->instances.at[i].circuits.count});
    }
}

/* Hashes of the router's blocks and SIDs as they are with the changes; sorted, each once. */
static number_set list_facts(const struct router *router, change_array changes)
{
    number_set facts = {0};
    configured_sid_vec sids = {0};
    size_t kept = 0;
    add_block_facts(&facts, router, changes);
    for (size_t i = 0; i < router_segment_list_count(router); i++)
        add_segment_facts(&facts, &router->sr_policies->lists.at[i], changes);
    add_fact(&facts, "rest", (uint64_t[5]){router->damaged, router->interfaces.count});
    configured_sids_list(router, &sids);
    for (size_t i = 0; i < sids.count; i++) {
        const struct change *change = find_change(changes, sids.at[i].claim.place);
        add_sid_fact(&facts, &sids.at[i], change ? change->value : sids.at[i].claim.indexes.first);
    }
    for (size_t i = 0; i < changes.count; i++)
        if (changes.at[i]->kind == CHANGE_NEW_SID)
            add_sid_fact(&facts, &(struct configured_sid){.claim.prefix = changes.at[i]->prefix},
                         changes.at[i]->value);
    vec_free(&sids);
    number_set_sort(&facts);
    for (size_t i = 0; i < facts.count; i++)
        if (!kept || facts.at[kept - 1] != facts.at[i])
            facts.at[kept++] = facts.at[i];
    facts.count = kept;
    return facts;
}

static bool is_advertised_everywhere(const struct change *change, const struct router *router)
{
    const prefix_sid_array *sids = &router->connected_sids;
    for (size_t i = 0; i < router->instances.count; i++) {
        const struct instance *instance = &router->instances.at[i];
        bool is_well = !change_find_loopback(change, instance);
        for (size_t j = 0; !is_well && j < sids->count; j++)
            is_well = prefix_equal(sids->at[j].prefix, change->prefix) &&
                      sids->at[j].value == change->value &&
                      instance_may_carry(instance, &sids->at[j]);
        if (!is_well)
            return false;
    }
    return true;
}

bool changes_lead_to(change_array changes, const struct router *before, const struct router *after)
{
    number_set planned = list_facts(before, changes), found = list_facts(after, (change_array){0});
    bool is_same = planned.count == found.count &&
                   memcmp(planned.at, found.at, found.count * sizeof *found.at) == 0;
    for (size_t i = 0; is_same && i < changes.count; i++)
        is_same =
            changes.at[i]->kind != CHANGE_NEW_SID || is_advertised_everywhere(changes.at[i], after);
    vec_free(&planned);
    vec_free(&found);
    return is_same;
}
