/* Prefix SIDs and mappings. */
#include "check/audit/audit.h"
#include "model/platform.h"
#include "sid/borders.h"

struct given {
    struct prefix prefix;
    enum algorithm algorithm;
    bool is_mapping;
    uint64_t index, range;
    enum last_hop last_hop;
    bool is_optional; /* the other side need not have it */
};

typedef VEC(struct given) given_vec;

static int by_fec(const void *left, const void *right)
{
    const struct given *a = left, *b = right;
    int order = a->is_mapping != b->is_mapping ? ORDER(a->is_mapping, b->is_mapping)
                                               : ORDER(a->algorithm, b->algorithm);
    return order ? order : prefix_compare(a->prefix, b->prefix);
}

static int required_first(const void *left, const void *right)
{
    const struct given *a = left, *b = right;
    int order = by_fec(a, b);
    order = order ? order : ORDER(a->is_optional, b->is_optional);
    return order ? order : ORDER(a->index, b->index);
}

static bool give(const struct instance *instance, const struct prefix_sid *sid,
                 struct prefix prefix, struct given *given)
{
    uint64_t offset;
    *given = (struct given){prefix, sid->algorithm, .range = 1,
                            .last_hop = router_last_hop(instance->router, sid)};
    if (!prefix_sid_covers(sid, prefix, &offset) ||
        !prefix_sid_index(sid, instance_srgb(instance), &given->index))
        return false;
    given->index += offset;
    return true;
}

/* Whether the dump has a level or area that the circuit is in. */
static bool is_in_view(const struct audit *audit, const struct instance *intended,
                       const struct circuit *circuit)
{
    FOR_EACH_AREA_OF(area_instance, audit->intended, intended)
        if (area_instance_has_circuit(area_instance, circuit) &&
            audit_counterpart(audit->live, audit->live_of[intended->number], area_instance))
            return true;
    return false;
}

static void add_sids_of(const struct audit *audit, const struct topology *topology,
                        const struct instance *instance, const struct prefix_sid *sid,
                        given_vec *all)
{
    const struct local_prefix *owned = topology->local_prefixes.at;
    struct given given;
    uint64_t offset;
    for (size_t i = topology_first_local_prefix(topology, sid->prefix);
         i < topology->local_prefixes.count && prefix_sid_covers(sid, owned[i].prefix, &offset);
         i++) {
        if (owned[i].instance != instance || local_prefix_sid(&owned[i], sid->algorithm) != sid ||
            !give(instance, sid, owned[i].prefix, &given))
            continue;
        given.is_optional = topology == audit->intended && owned[i].circuit &&
                            !is_in_view(audit, instance, owned[i].circuit);
        vec_push(all, given);
    }
}

/* A platform may cut a range into several. */
static void join_ranges(given_vec *all)
{
    size_t kept = 0;
    vec_sort(all, required_first);
    for (size_t i = 0; i < all->count; i++) {
        struct given *last = kept ? &all->at[kept - 1] : NULL, *next = &all->at[i];
        uint64_t steps;
        if (last && last->is_mapping && next->is_mapping && last->algorithm == next->algorithm &&
            prefix_steps(last->prefix, next->prefix, &steps) && steps <= last->range &&
            next->index == last->index + steps)
            last->range = MAX(last->range, steps + next->range);
        else if (!last || by_fec(last, next))
            all->at[kept++] = *next;
    }
    all->count = kept;
}

static given_vec list_given(const struct audit *audit, const struct topology *topology,
                            const struct instance *instance)
{
    const struct router *router = instance->router;
    given_vec all = {0};
    struct given given;
    FOR_EACH_IN(struct prefix_sid, sid, router->connected_sids)
        add_sids_of(audit, topology, instance, sid, &all);
    for (size_t i = 0; i < instance->advertised_policies.count; i++) {
        const prefix_sid_array *entries = &instance->advertised_policies.at[i]->entries;
        FOR_EACH_IN(struct prefix_sid, sid, *entries)
            if (instance_may_carry(instance, sid) && give(instance, sid, sid->prefix, &given))
                vec_push(&all, (struct given){sid->prefix, sid->algorithm, true, given.index,
                                              .range = sid->range});
    }
    /* A border may show its own prefix only as a copy from a level that the dump lacks. */
    FOR_EACH_IN(struct readvertised_prefix, copy, router->readvertised) {
        for (size_t j = 0; copy->instance == instance && j < copy->sids.count; j++) {
            if (give(instance, &copy->sids.at[j], copy->prefix, &given)) {
                given.is_optional = true;
                vec_push(&all, given);
            }
        }
    }
    join_ranges(&all);
    return all;
}

/* Not every border marks what it passes on. */
static bool is_passed_on(const struct audit *audit, const struct instance *intended,
                         const struct given *live)
{
    const struct topology *topology = audit->intended;
    if (live->is_mapping || !topology_view(topology, intended)->is_border)
        return false;
    local_prefix_array owners = topology_owners_of(topology, live->prefix);
    FOR_EACH_IN(struct local_prefix, owned, owners)
        if (owned->router != intended->router && owned->instance &&
            !audit->live_of[owned->instance->number])
            return true;
    return false;
}

static const char *value_of(struct audit *audit, const struct given *given)
{
    if (!given)
        return NULL;
    return audit_text(
        audit, "%s",
        interval_text((struct interval){given->index, given->index + given->range - 1}).text);
}

/* Either may be NULL. */
static void compare(struct audit *audit, const struct instance *instance,
                    const struct given *intended, const struct given *live)
{
    static const char *const last_hops[] = {"php", "no-php", "explicit-null"};
    const struct given *either = intended ? intended : live;
    const char *name = instance->router->name;
    if (intended && live && intended->index == live->index && intended->range == live->range &&
        intended->last_hop == live->last_hop)
        return;
    if (!(intended && live) &&
        (either->is_optional || (live ? is_passed_on(audit, instance, live)
                                      : audit->live_of[instance->number]->router->is_incomplete)))
        return;
    const char *subject =
        audit_text(audit, "%s%s%s", either->is_mapping ? "mapping of " : "",
                   prefix_text(either->prefix).text, algorithm_suffix(either->algorithm).text);
    audit_add(audit, (struct drift){name, DRIFT_SID, subject, value_of(audit, intended),
                                    .live = value_of(audit, live)});
    if (intended && live && !intended->is_optional && !live->is_optional)
        audit_add(audit,
                  (struct drift){name, DRIFT_LAST_HOP, subject, last_hops[intended->last_hop],
                                 .live = last_hops[live->last_hop]});
}

void audit_sids(struct audit *audit, const struct instance *intended, const struct instance *live)
{
    given_vec ours = list_given(audit, audit->intended, intended),
              theirs = list_given(audit, audit->live, live);
    for (size_t i = 0, j = 0; i < ours.count || j < theirs.count;) {
        int order = i == ours.count     ? 1
                    : j == theirs.count ? -1
                                        : by_fec(&ours.at[i], &theirs.at[j]);
        compare(audit, intended, order <= 0 ? &ours.at[i] : NULL,
                order >= 0 ? &theirs.at[j] : NULL);
        i += order <= 0;
        j += order >= 0;
    }
    vec_free(&ours);
    vec_free(&theirs);
}
