#include "trace/ldp_steps.h"

void ldp_steps_init(struct ldp_steps *steps, struct tables *tables)
{
    *steps = (struct ldp_steps){.query.distances = tables_distances(tables),
                                .paths = {.lsdb = tables->lsdb, .only = &steps->query}};
    vec_push(&steps->query.fec_ids, 0);
}

static struct ldp_paths *paths_for(struct ldp_steps *steps, uint32_t fec_id)
{
    if (steps->query.fec_ids.at[0] != fec_id) {
        ldp_paths_free(&steps->paths);
        steps->paths = (struct ldp_paths){.lsdb = steps->paths.lsdb, .only = &steps->query};
        steps->query.fec_ids.at[0] = fec_id;
    }
    return &steps->paths;
}

bool ldp_steps_are_imposed(struct ldp_steps *steps, const struct router *router, uint32_t fec_id)
{
    return ldp_is_imposed(paths_for(steps, fec_id), router, fec_id);
}

static const struct hop *find_sr_hop(const struct ldp_lookup *lookup, struct adjacency adjacency)
{
    for (size_t i = 0; lookup->entry && i < lookup->entry->hop_count; i++) {
        const struct hop *hop = &entry_hops(lookup->table, lookup->entry)[i];
        if (hop->action != ACTION_DROP && hop->interface == adjacency.from->circuit->interface &&
            hop->neighbor == adjacency_neighbor(adjacency))
            return hop;
    }
    return NULL;
}

static struct step sent_on(struct step step, struct out_label out_label)
{
    bool is_ingress = step.in.depth == 0;
    if (!is_ingress)
        stack_push(&step.out, step.in.labels + 1, step.in.depth - 1);
    if (out_label.kind == OUT_LABEL_LDP) {
        step.kind = is_ingress ? STEP_PUSH : STEP_SWAP;
        stack_push(&step.out, &out_label.label, 1);
    } else {
        step.kind = is_ingress ? STEP_FORWARD : STEP_POP;
    }
    return step;
}

static bool has_working_hop(const struct ldp_steps *steps, const struct ldp_lookup *lookup)
{
    for (size_t i = 0; i < steps->hops.count; i++)
        if (!local_repair_is_cut(lookup->local_repair, steps->hops.at[i].via.adjacency))
            return true;
    return false;
}

/* The other next hops take a cut one's share. */
static void add_cut_hop(struct ldp_steps *steps, const struct ldp_lookup *lookup, struct step step,
                        const struct link_end *end)
{
    if (has_working_hop(steps, lookup))
        return;
    vec_push(&steps->list,
             (struct ldp_step){
                 .step = reroute_is_enabled(end->circuit->reroute[end->area_instance->level])
                             ? step_ended(step, STEP_UNKNOWN, LDP_REPAIRS_ARE_UNKNOWN)
                             : step_ended(step, STEP_DROP,
                                          "the next hop is down, and has no repair: disabled")});
}

static struct step step_over(struct arena *arena, const struct ldp_lookup *lookup, struct step step,
                             struct ldp_hop hop)
{
    const struct lsdb *lsdb = lookup->table->lsdb;
    if (hop.kind == LDP_HOP_GAP)
        return step_ended(step, STEP_DROP, ldp_explain_hop(arena, lsdb, hop.via));
    if (hop.kind == LDP_HOP_SR)
        return step_ended(step, STEP_DROP,
                          arena_printf(arena,
                                       "%s, and the prefix has lost its SR label in a collision",
                                       adjacency_runs_ldp(hop.via.adjacency)
                                           ? "the next hop gives no LDP label"
                                           : ldp_explain_gap(arena, hop.via.adjacency)));
    if (hop.kind == LDP_HOP_UNBOUND)
        step.note = arena_printf(arena, "%s withholds this label, as its path ends further on",
                                 step.neighbor->name);
    return sent_on(step, ldp_out_label(lsdb, lookup->fec_id, step.neighbor));
}

void ldp_steps_compute(struct ldp_steps *steps, struct arena *arena,
                       const struct ldp_lookup *lookup)
{
    struct step step = lookup->step;
    bool may_take_sr = !step.in.depth || step.router->ldp->stitches_ldp_to_sr;
    steps->list.count = 0;
    ldp_list_hops(paths_for(steps, lookup->fec_id), step.router, lookup->fec_id, !step.in.depth,
                  &steps->hops);
    if (!steps->hops.count)
        vec_push(&steps->list,
                 (struct ldp_step){
                     .step = step_ended(step, STEP_DROP, "no LDP label: the router has no route")});
    for (size_t i = 0; i < steps->hops.count; i++) {
        struct ldp_hop hop = steps->hops.at[i];
        const struct hop *sr_hop = may_take_sr ? find_sr_hop(lookup, hop.via.adjacency) : NULL;
        bool is_cut = local_repair_is_cut(lookup->local_repair, hop.via.adjacency);
        step.interface = hop.via.adjacency.from->circuit->interface;
        step.neighbor = adjacency_neighbor(hop.via.adjacency);
        /* RFC 8661, 4.2: SR's repairs protect LDP's traffic too. */
        if (sr_hop && (hop.kind == LDP_HOP_SR || is_cut))
            vec_push(&steps->list, (struct ldp_step){step, lookup->entry, sr_hop});
        else if (is_cut)
            add_cut_hop(steps, lookup, step, hop.via.adjacency.from);
        else
            vec_push(&steps->list, (struct ldp_step){.step = step_over(arena, lookup, step, hop)});
    }
}

void ldp_steps_free(struct ldp_steps *steps)
{
    ldp_paths_free(&steps->paths);
    vec_free(&steps->query.fec_ids);
    vec_free(&steps->list);
    vec_free(&steps->hops);
}
