/* A router chooses dynamic labels as it likes, so these are not predictions. They take the lowest
 * free label of the SRLB, or else the first free one above the SRGB: first the adjacencies, in
 * order of interface and neighbour, and then the groups (RFC 9020, 5.1.1). */
#include "sid/adjacency_labels.h"

#include "model/sr_policy.h"

struct allocator {
    struct adjacency_labels *labels;
    const struct router *router;
    adjacency_vec adjacencies;
    interval_set taken, pools; /* `pools` are ietf-mpls blocks, avoided outside the SRLB */
};

static void list_adjacencies(const struct topology *topology, struct allocator *allocator)
{
    adjacency_vec *all = &allocator->adjacencies;
    size_t kept = 0;
    FOR_EACH_AREA_INSTANCE(own, topology, allocator->router)
        if (own->runs_sr)
            area_instance_list_adjacencies(own, all);
    vec_sort(all, adjacency_compare);
    for (size_t i = 0; i < all->count; i++)
        if (!kept || !adjacency_has_same_circuits(all->at[i], all->at[kept - 1]))
            all->at[kept++] = all->at[i];
    all->count = kept;
}

static bool configured_label(const struct circuit *circuit, const struct adjacency_sid *sid,
                             uint64_t *label)
{
    const struct block *srgb = instance_srgb(circuit->instance);
    *label = sid->value;
    return sid->absolute ? *label >= LABEL_FIRST_UNRESERVED && *label <= LABEL_MAX
                         : block_is_valid(srgb) && block_label(srgb, sid->value, label);
}

static int by_near_interface(const void *left, const void *right)
{
    const struct adjacency *a = left, *b = right;
    return ORDER(a->from->circuit->interface, b->from->circuit->interface);
}

static void add_configured(struct allocator *allocator, const struct circuit *circuit,
                           const struct adjacency_sid *sid)
{
    uint64_t label;
    if (!configured_label(circuit, sid, &label))
        return;
    struct adjacency_label entry = {.label = (uint32_t)label,
                                    .circuit = circuit,
                                    .configured = sid,
                                    .is_protected = sid->is_protected};
    struct adjacency key = {.from = &(struct link_end){.circuit = circuit}};
    const adjacency_vec *all = &allocator->adjacencies;
    for (size_t i = vec_lower_bound(all, &key, by_near_interface);
         i < all->count && by_near_interface(&all->at[i], &key) == 0; i++) {
        if (all->at[i].from->circuit == circuit && adjacency_has_sid(all->at[i], sid)) {
            entry.adjacency = all->at[i];
            vec_push(&allocator->labels->list, entry);
        }
    }
    if (!entry.adjacency.from)
        vec_push(&allocator->labels->list, entry);
    if (sid->absolute)
        vec_push(&allocator->labels->used, (struct interval){label, label});
}

static void reserve_block(struct allocator *allocator, const struct block *srgb)
{
    for (size_t i = 0; i < srgb->ranges.count; i++) {
        allocator->labels->takes_srgb_labels |=
            interval_set_overlaps(&allocator->labels->used, srgb->ranges.at[i].labels);
        vec_push(&allocator->taken, srgb->ranges.at[i].labels);
    }
}

/* One that lies in an SRGB loses the label to the SID that it stands for. */
static void reserve_binding_sids(struct allocator *allocator)
{
    binding_sid_array sids = router_binding_sids(allocator->router);
    for (size_t i = 0; i < sids.count; i++) {
        struct interval label = {sids.at[i].label, sids.at[i].label};
        if (!router_srgb_holding(allocator->router, label))
            vec_push(&allocator->labels->used, label);
    }
}

static void add_all_configured(struct allocator *allocator)
{
    const struct router *router = allocator->router;
    interval_set *used = &allocator->labels->used;
    FOR_EACH_IN(struct instance, instance, router->instances)
        FOR_EACH_IN(struct circuit, circuit, instance->circuits)
            for (size_t k = 0; circuit_runs_sr(circuit) && k < circuit->adjacency_sids.count; k++)
                add_configured(allocator, circuit, &circuit->adjacency_sids.at[k]);
    FOR_EACH_IN(struct prefix_sid, sid, router->local_sids)
        if (prefix_sid_range_is_valid(sid))
            prefix_sid_local_labels(sid, &router->srlb, used);
    reserve_binding_sids(allocator);
    interval_set_merge(used);

    for (size_t i = 0; i < used->count; i++)
        vec_push(&allocator->taken, used->at[i]);
    reserve_block(allocator, &router->srgb);
    for (size_t i = 0; i < router->instances.count; i++)
        reserve_block(allocator, &router->instances.at[i].protocol_srgb);
    interval_set_merge(&allocator->taken);
    for (size_t i = 0; i < router->mpls_blocks.count; i++)
        vec_push(&allocator->pools, router->mpls_blocks.at[i].range.labels);
}

static bool find_in_srlb(const struct allocator *allocator, uint64_t *label)
{
    const struct block *srlb = &allocator->router->srlb;
    bool found = false;
    for (size_t i = 0; i < srlb->ranges.count; i++) {
        uint64_t gap;
        if (interval_set_find_gap(&allocator->taken, srlb->ranges.at[i].labels, 1, &gap) &&
            (!found || gap < *label)) {
            *label = gap;
            found = true;
        }
    }
    return found && block_is_valid(srlb);
}

static bool allocate(struct allocator *allocator, const struct instance *instance, uint32_t *result)
{
    const struct block *srgb = instance_srgb(instance);
    struct interval everywhere = {LABEL_FIRST_UNRESERVED, LABEL_MAX}, above = everywhere;
    uint64_t label = 0;
    if (!find_in_srlb(allocator, &label)) {
        for (; allocator->pools.count; allocator->pools.count--)
            interval_set_add(&allocator->taken, *vec_last(&allocator->pools));
        for (size_t i = 0; i < srgb->ranges.count; i++)
            above.first = MAX(above.first, srgb->ranges.at[i].labels.last);
        if (!interval_set_find_gap(&allocator->taken, above, 1, &label) &&
            !interval_set_find_gap(&allocator->taken, everywhere, 1, &label))
            return false;
    }
    interval_set_add(&allocator->taken, (struct interval){label, label});
    interval_set_add(&allocator->labels->used, (struct interval){label, label});
    *result = (uint32_t)label;
    return true;
}

static bool is_eligible_for_protection(struct adjacency adjacency)
{
    const struct circuit *circuit = adjacency.from->circuit;
    for (enum level level = 0; level < LEVEL_COUNT; level++) {
        struct reroute reroute = circuit->reroute[level];
        if ((circuit->levels & LEVEL_BIT(level)) && (reroute.ti_lfa || reroute.lfa))
            return circuit->advertised_protection != ADVERTISE_UNWRITTEN;
    }
    return false;
}

static void add_dynamic(struct allocator *allocator, struct adjacency adjacency, bool is_protected)
{
    struct adjacency_label entry = {
        .circuit = adjacency.from->circuit, .adjacency = adjacency, .is_protected = is_protected};
    if (allocate(allocator, entry.circuit->instance, &entry.label))
        vec_push(&allocator->labels->list, entry);
}

/* "single" is one SID, protected if the link is. "dual" on a protected link is one of each. */
static void complete_adjacency(struct allocator *allocator, struct adjacency adjacency)
{
    const struct circuit *circuit = adjacency.from->circuit;
    bool has_kind[2] = {false, false}, is_eligible = is_eligible_for_protection(adjacency);
    for (size_t i = 0; i < circuit->adjacency_sids.count; i++)
        if (adjacency_has_sid(adjacency, &circuit->adjacency_sids.at[i]))
            has_kind[circuit->adjacency_sids.at[i].is_protected] = true;
    if (is_eligible && circuit->advertised_protection == ADVERTISE_DUAL) {
        if (!has_kind[true])
            add_dynamic(allocator, adjacency, true);
        if (!has_kind[false])
            add_dynamic(allocator, adjacency, false);
    } else if (!has_kind[true] && !has_kind[false]) {
        add_dynamic(allocator, adjacency, is_eligible);
    }
}

static int by_group(const void *left, const void *right)
{
    const struct adjacency_label *a = left, *b = right;
    return a->circuit->instance != b->circuit->instance
               ? ORDER(a->circuit->instance, b->circuit->instance)
               : ORDER(a->group->id, b->group->id);
}

static void add_groups(struct allocator *allocator)
{
    VEC(struct adjacency_label) links = {0};
    for (size_t i = 0; i < allocator->adjacencies.count; i++) {
        struct adjacency adjacency = allocator->adjacencies.at[i];
        const struct circuit *circuit = adjacency.from->circuit;
        for (size_t j = 0; j < circuit->groups.count; j++)
            vec_push(&links, (struct adjacency_label){.circuit = circuit,
                                                      .adjacency = adjacency,
                                                      .group = &circuit->groups.at[j],
                                                      .is_set = true});
    }
    vec_sort(&links, by_group);
    for (size_t i = 0; i < links.count; i++) {
        struct adjacency_label *link = &links.at[i];
        if (i > 0 && by_group(link - 1, link) == 0)
            link->label = link[-1].label;
        else if (!allocate(allocator, link->circuit->instance, &link->label))
            break;
        vec_push(&allocator->labels->list, *link);
    }
    vec_free(&links);
}

static int by_label(const void *left, const void *right)
{
    const struct adjacency_label *a = left, *b = right;
    if (a->label != b->label)
        return ORDER(a->label, b->label);
    if (a->adjacency.from && b->adjacency.from)
        return adjacency_compare(&a->adjacency, &b->adjacency);
    if (a->circuit->interface != b->circuit->interface)
        return ORDER(a->circuit->interface, b->circuit->interface);
    return ORDER(!a->adjacency.from, !b->adjacency.from);
}

static void mark_sets(struct adjacency_labels *labels)
{
    for (size_t first = 0, end; first < labels->list.count; first = end) {
        const struct adjacency_label *a = &labels->list.at[first];
        bool is_set = a->is_set;
        for (end = first + 1; end < labels->list.count && labels->list.at[end].label == a->label;
             end++) {
            const struct adjacency_label *b = &labels->list.at[end];
            is_set |= a->circuit->interface != b->circuit->interface ||
                      (a->adjacency.to && b->adjacency.to &&
                       adjacency_neighbor(a->adjacency) != adjacency_neighbor(b->adjacency));
        }
        for (size_t i = first; i < end; i++)
            labels->list.at[i].is_set = is_set;
    }
}

void adjacency_labels_compute(struct adjacency_labels *labels, const struct topology *topology,
                              const struct router *router)
{
    struct allocator allocator = {.labels = labels, .router = router};
    labels->list.count = labels->used.count = 0;
    labels->takes_srgb_labels = false;
    list_adjacencies(topology, &allocator);
    add_all_configured(&allocator);
    for (size_t i = 0; i < allocator.adjacencies.count; i++)
        complete_adjacency(&allocator, allocator.adjacencies.at[i]);
    add_groups(&allocator);
    vec_sort(&labels->list, by_label);
    mark_sets(labels);
    vec_free(&allocator.adjacencies);
    vec_free(&allocator.taken);
    vec_free(&allocator.pools);
}

void adjacency_labels_free(struct adjacency_labels *labels)
{
    vec_free(&labels->list);
    vec_free(&labels->used);
}

bool adjacency_label_is_for(const struct adjacency_label *label, struct adjacency adjacency)
{
    return label->adjacency.to && adjacency_has_same_circuits(label->adjacency, adjacency);
}
