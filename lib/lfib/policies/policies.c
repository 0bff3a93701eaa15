/* Validates each candidate path, and chooses the active one (RFC 9256, 2.8 to 2.10 and 6.2). */
#include "lfib/policies/resolver.h"

/* Resolves one policy. */
struct policy_chooser {
    struct tables *tables;
    const struct router *headend;
    struct policy_state *state;
};

/* RFC 9256, 5.1: the first SID must resolve to a next hop. */
static void check_next_hop(struct resolver *resolver)
{
    uint32_t label = resolver->path->stack.labels[0];
    const struct label_entry *entry = resolver_find_label(resolver, label);
    const struct hop *hop = entry ? entry->hops : NULL;
    if (hop && hop->action == ACTION_UNKNOWN)
        resolver_fail(resolver, PATH_UNKNOWN, "the next hop of label %u is not known", label);
    else if (hop && hop->action == ACTION_DROP && hop->via.adjacency.to)
        resolver_fail(resolver, PATH_INVALID, "label %u has no next hop: %s", label,
                      out_label_explain(tables_arena(resolver->tables), hop->problem,
                                        hop->via.adjacency.to->area_instance));
    else if (!hop || hop->action == ACTION_DROP || hop->action == ACTION_RECEIVE)
        resolver_fail(resolver, PATH_INVALID, "label %u has no next hop", label);
}

/* What the file alone decides. */
static bool is_well_formed(struct resolver *resolver)
{
    const struct policy_path *path = resolver->path;
    if (resolver->headend->sr_policies->damaged)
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

static void add_path(const struct policy_chooser *chooser, const struct candidate_path *candidate,
                     const struct weighted_list *list)
{
    struct policy_state *state = chooser->state;
    struct policy_path *path = array_add(&state->paths);
    struct resolver resolver = {chooser->tables,        chooser->headend,
                                state->policy,          path,
                                .at = chooser->headend, .srgb = router_main_srgb(chooser->headend)};
    *path = (struct policy_path){candidate, list, .status = PATH_STANDBY};
    if (!is_well_formed(&resolver))
        return;
    if (!topology_knows_neighbors(chooser->tables->lsdb->topology, chooser->headend))
        resolver_fail(&resolver, PATH_UNKNOWN, "the headend has no known link");
    else if (list)
        resolve_explicit_path(&resolver, list->list);
    else
        resolve_dynamic_path(&resolver, &candidate->dynamic);
    if (path->stack.depth)
        check_next_hop(&resolver);
    path->is_unresolved = path->status == PATH_INVALID;
}

static void add_paths(const struct policy_chooser *chooser)
{
    struct policy_state *state = chooser->state;
    const struct sr_policy *policy = state->policy;
    size_t count = 0;
    for (size_t i = 0; i < policy->candidates.count; i++)
        count += MAX(policy->candidates.at[i].lists.count, 1);
    array_init(&state->paths, tables_arena(chooser->tables), MAX(count, 1));
    for (size_t i = 0; i < policy->candidates.count; i++) {
        const struct candidate_path *candidate = &policy->candidates.at[i];
        for (size_t j = 0; j < candidate->lists.count; j++)
            add_path(chooser, candidate, &candidate->lists.at[j]);
        if (!candidate->lists.count)
            add_path(chooser, candidate, NULL);
    }
    if (!count)
        add_path(chooser, NULL, NULL);
}

/* The policy before `end` that has the label; with NULL, any that has. */
static const struct policy_state *find_holder(struct tables *tables, const struct router *headend,
                                              uint32_t label, const struct sr_policy *end)
{
    number_range naming = policies_naming(tables, headend, label);
    for (size_t i = 0; i < naming.count && policy_at(headend, naming.at[i]) != end; i++) {
        const struct policy_state *state =
            tables_policy_state(tables, headend, policy_at(headend, naming.at[i]));
        if (state && state->binding_sid && state->binding_sid->label == label)
            return state;
    }
    return NULL;
}

/* A binding SID ranks last in a collision (RFC 8660, 2.5.1). Of two, the one that is written first
 * stands for the one that the router met first. Returns why it cannot be had, or NULL. */
static const char *find_obstacle(struct policy_chooser *chooser, const struct binding_sid *sid)
{
    struct tables *tables = chooser->tables;
    if (sid->label < LABEL_FIRST_UNRESERVED || sid->label > LABEL_MAX)
        return arena_printf(tables_arena(tables), "the binding SID %u is not a usable label",
                            sid->label);
    const struct label_entry *entry = tables_find_igp_label(tables, chooser->headend, sid->label);
    const struct policy_state *holder =
        entry ? NULL : find_holder(tables, chooser->headend, sid->label, chooser->state->policy);
    if (!entry && !holder)
        return NULL;
    *array_add(&chooser->state->lost_labels) = sid->label;
    return arena_printf(tables_arena(tables), "the binding SID %u is taken by %s%s", sid->label,
                        entry ? "" : "the policy ", entry ? entry->fec : holder->policy->name);
}

/* Without a fallback, a path is no use unless it gets its binding SID (RFC 9256, 6.2.3). */
static void require_binding_sids(struct policy_chooser *chooser)
{
    struct policy_state *state = chooser->state;
    for (size_t i = 0; !state->policy->binding_sid_falls_back && i < state->paths.count; i++) {
        struct policy_path *path = &state->paths.at[i];
        const char *obstacle =
            path->status != PATH_INVALID && path->candidate && path->candidate->binding_sid
                ? find_obstacle(chooser, path->candidate->binding_sid)
                : NULL;
        if (obstacle)
            *path = (struct policy_path){path->candidate, path->list, PATH_INVALID,
                                         .problem = obstacle};
    }
}

/* The first candidate path that may be valid decides. Those after an unknown one stand by. */
static void choose_path(struct policy_chooser *chooser)
{
    struct policy_state *state = chooser->state;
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
        const struct binding_sid *sid =
            candidate ? candidate->binding_sid : state->policy->binding_sid;
        state->binding_sid = sid && !find_obstacle(chooser, sid) ? sid : NULL;
    }
}

const struct policy_state *tables_policy_state(struct tables *tables, const struct router *headend,
                                               const struct sr_policy *policy)
{
    if (topology_has_failed(tables->lsdb->topology, headend, NULL))
        return NULL;
    JOURNAL_PROVIDE(&tables->journal, tables->policies, tables->router_count);
    JOURNAL_PROVIDE(&tables->journal, tables->policies[headend->number],
                    router_policy_count(headend));
    const struct policy_state **slot =
        &tables->policies[headend->number][policy - headend->sr_policies->policies.at];
    if (*slot)
        return *slot;
    struct policy_chooser chooser = {tables, headend,
                                     arena_alloc(tables_arena(tables), 1, sizeof **slot)};
    chooser.state->policy = policy;
    add_paths(&chooser);
    array_init(&chooser.state->lost_labels, tables_arena(tables), chooser.state->paths.count + 1);
    require_binding_sids(&chooser);
    choose_path(&chooser);
    JOURNAL_SET(&tables->journal, *slot, chooser.state);
    return *slot;
}

const struct policy_state *tables_policy_behind(struct tables *tables, const struct router *headend,
                                                uint32_t label)
{
    return find_holder(tables, headend, label, NULL);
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
