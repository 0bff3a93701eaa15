/* Validates each candidate path, and chooses the active one (RFC 9256, 2.8 to 2.10 and 6.2). */
#include "base/map.h"
#include "lfib/policies/resolver.h"

/* RFC 9256, 5.1: the first SID must resolve to a next hop. */
static void check_next_hop(struct resolver *resolver)
{
    struct lfib *lfib = resolver->lfib;
    uint32_t label = resolver->path->stack.labels[0];
    const struct label_entry *entry = lfib_find_label(lfib, label);
    const struct hop *hop = entry ? entry_hops(lfib, entry) : NULL;
    if (hop && hop->action == ACTION_UNKNOWN)
        resolver_fail(resolver, PATH_UNKNOWN, "the next hop of label %u is not known", label);
    else if (hop && hop->action == ACTION_DROP && hop->via.adjacency.to)
        resolver_fail(
            resolver, PATH_INVALID, "label %u has no next hop: %s", label,
            out_label_explain(&lfib->text, hop->problem, hop->via.adjacency.to->area_instance));
    else if (!hop || hop->action == ACTION_DROP || hop->action == ACTION_RECEIVE)
        resolver_fail(resolver, PATH_INVALID, "label %u has no next hop", label);
}

/* What the file alone decides. */
static bool is_well_formed(struct resolver *resolver)
{
    const struct policy_path *path = resolver->path;
    if (resolver->lfib->router->sr_policies->damaged)
        return resolver_fail(resolver, PATH_UNKNOWN, "the policies have schema errors");
    if (!resolver->policy->enabled)
        return resolver_fail(resolver, PATH_INVALID, "the policy is shut down");
    if (!path->candidate)
        return resolver_fail(resolver, PATH_INVALID, "the policy has no candidate path");
    if (path->candidate->type == CANDIDATE_CONTROLLER)
        return resolver_fail(resolver, PATH_UNKNOWN, "a controller computes the path");
    if (path->candidate->type == CANDIDATE_DYNAMIC)
        return true;
    if (!path->list)
        return resolver_fail(resolver, PATH_INVALID, "the candidate path has no segment list");
    if (!path->list->list)
        return resolver_fail(resolver, PATH_INVALID, "there is no segment list '%s'",
                             path->list->name);
    if (!path->list->list->segments.count)
        return resolver_fail(resolver, PATH_INVALID, "the segment list is empty");
    return path->list->weight || resolver_fail(resolver, PATH_INVALID, "the weight is 0");
}

static void add_path(struct lfib *lfib, struct policy_state *state,
                     const struct candidate_path *candidate, const struct weighted_list *list)
{
    struct policy_path *path = array_add(&state->paths);
    struct resolver resolver = {lfib, state->policy, path, .at = lfib->router,
                                .srgb = router_main_srgb(lfib->router)};
    *path = (struct policy_path){candidate, list, .status = PATH_STANDBY};
    if (!is_well_formed(&resolver))
        return;
    if (!topology_knows_neighbors(lfib->lsdb->topology, lfib->router))
        resolver_fail(&resolver, PATH_UNKNOWN, "the headend has no known link");
    else if (list)
        resolve_explicit_path(&resolver, list->list);
    else
        resolve_dynamic_path(&resolver, &candidate->dynamic);
    if (path->stack.depth)
        check_next_hop(&resolver);
    path->is_unresolved = path->status == PATH_INVALID;
}

static void add_paths(struct lfib *lfib, struct policy_state *state)
{
    const struct sr_policy *policy = state->policy;
    size_t count = 0;
    for (size_t i = 0; i < policy->candidates.count; i++)
        count += MAX(policy->candidates.at[i].lists.count, 1);
    array_init(&state->paths, &lfib->text, MAX(count, 1));
    for (size_t i = 0; i < policy->candidates.count; i++) {
        const struct candidate_path *candidate = &policy->candidates.at[i];
        for (size_t j = 0; j < candidate->lists.count; j++)
            add_path(lfib, state, candidate, &candidate->lists.at[j]);
        if (!candidate->lists.count)
            add_path(lfib, state, candidate, NULL);
    }
    if (!count)
        add_path(lfib, state, NULL, NULL);
}

/* Maps a label to the state of the policy that has it. */
struct bindings {
    struct lfib *lfib;
    struct map holders;
    number_set contested;
};

static void **holder_of(struct bindings *bindings, uint32_t label)
{
    return map_slot(&bindings->holders, NULL, interval_text((struct interval){label, label}).text);
}

/* A binding SID ranks last in a collision (RFC 8660, 2.5.1). Of two, the one that is written first
 * stands for the one that the router met first. Returns why it cannot be had, or NULL. */
static const char *find_obstacle(struct bindings *bindings, const struct binding_sid *sid)
{
    struct lfib *lfib = bindings->lfib;
    const struct label_entry *entry = lfib_find_label(lfib, sid->label);
    const struct policy_state *holder = *holder_of(bindings, sid->label);
    if (sid->label < LABEL_FIRST_UNRESERVED || sid->label > LABEL_MAX)
        return arena_printf(&lfib->text, "the binding SID %u is not a usable label", sid->label);
    if (!entry && !holder)
        return NULL;
    vec_push(&bindings->contested, sid->label);
    return arena_printf(&lfib->text, "the binding SID %u is taken by %s%s", sid->label,
                        entry ? "" : "the policy ", entry ? entry->fec : holder->policy->name);
}

static void take_binding_sid(struct bindings *bindings, struct policy_state *state,
                             const struct binding_sid *sid)
{
    if (!sid || find_obstacle(bindings, sid))
        return;
    state->binding_sid = sid;
    *holder_of(bindings, sid->label) = state;
}

/* Without a fallback, a path is no use unless it gets its binding SID (RFC 9256, 6.2.3). */
static void require_binding_sids(struct bindings *bindings, struct policy_state *state)
{
    for (size_t i = 0; !state->policy->binding_sid_falls_back && i < state->paths.count; i++) {
        struct policy_path *path = &state->paths.at[i];
        const char *obstacle =
            path->status != PATH_INVALID && path->candidate && path->candidate->binding_sid
                ? find_obstacle(bindings, path->candidate->binding_sid)
                : NULL;
        if (obstacle)
            *path = (struct policy_path){path->candidate, path->list, PATH_INVALID,
                                         .problem = obstacle};
    }
}

/* The first candidate path that may be valid decides. Those after an unknown one stand by. */
static void choose_path(struct bindings *bindings, struct policy_state *state)
{
    const struct policy_path *first = NULL;
    state->status = PATH_INVALID;
    for (size_t i = 0; i < state->paths.count; i++) {
        struct policy_path *path = &state->paths.at[i];
        if (path->status == PATH_INVALID || (first && path->candidate != first->candidate))
            continue;
        first = first ? first : path;
        path->status = path_is_valid(path) ? PATH_ACTIVE : PATH_UNKNOWN;
        state->status = state->status == PATH_ACTIVE ? PATH_ACTIVE : path->status;
    }
    if (first || (state->policy->enabled && state->policy->drops_upon_invalid)) {
        const struct candidate_path *candidate = (first ? first : state->paths.at)->candidate;
        take_binding_sid(bindings, state,
                         candidate ? candidate->binding_sid : state->policy->binding_sid);
    }
}

void lfib_add_policies(struct lfib *lfib)
{
    size_t count = router_policy_count(lfib->router);
    if (!count)
        return;
    struct policy_state *states = arena_alloc(&lfib->text, count, sizeof *states);
    struct bindings bindings = {.lfib = lfib};
    for (size_t i = 0; i < count; i++) {
        states[i].policy = &lfib->router->sr_policies->policies.at[i];
        add_paths(lfib, &states[i]);
        require_binding_sids(&bindings, &states[i]);
        choose_path(&bindings, &states[i]);
    }
    lfib->policies = states;
    number_set_sort(&bindings.contested);
    lfib_add_binding_sids(lfib, &bindings.contested);
    map_free(&bindings.holders);
    vec_free(&bindings.contested);
}

const struct policy_state *lfib_policy_state(const struct lfib *lfib,
                                             const struct sr_policy *policy)
{
    return lfib->policies ? &lfib->policies[policy - lfib->router->sr_policies->policies.at] : NULL;
}

const struct policy_path *policy_deciding_path(const struct policy_state *state)
{
    const struct policy_path *path = state->paths.at;
    while (path->status != state->status)
        path++;
    return path;
}

const char *path_status_name(enum path_status status)
{
    static const char *const names[] = {"active", "standby", "invalid", "unknown"};
    return names[status];
}
