/* Terms only lead forward, so one pass over a policy follows all its branches: those that meet at
 * a term go on as one, with what they disagree on in doubt. No term is tried twice in a call. */
#include "model/route_policy.h"

#include "base/text.h"

struct policy_branch {
    bool is_taken;
    size_t position; /* of its next term */
    struct policy_decision so_far;
};
/* The last is the nearest. */
typedef VEC(struct policy_branch) policy_branch_vec;

struct policy_evaluation {
    const struct policy_query *query;
    struct policy_branch ended;
};

const char *policy_level_property(enum protocol protocol, unsigned levels)
{
    if (protocol != PROTOCOL_ISIS)
        return "";
    return levels == LEVEL_BIT(LEVEL_1) ? "1" : levels == LEVEL_BIT(LEVEL_2) ? "2" : NULL;
}

static bool set_holds(prefix_range_array set, struct prefix prefix)
{
    FOR_EACH_IN(struct prefix_range, range, set)
        if (prefix.length >= range->min_length && prefix.length <= range->max_length &&
            prefix_contains(range->prefix, prefix))
            return !range->denies;
    return false;
}

static enum policy_answer match_prefix(const struct route_policy_term *term,
                                       const struct prefix *prefix)
{
    FOR_EACH_IN(prefix_range_array, set, term->prefix_sets)
        if (prefix ? set_holds(*set, *prefix) : set->count > 0)
            return prefix ? POLICY_YES : POLICY_UNKNOWN;
    return term->prefix_sets.count ? POLICY_NO : POLICY_YES;
}

static enum policy_answer match_tag(const struct route_policy_term *term, struct route_setting tag)
{
    bool is_known = tag.is_set && !tag.is_in_doubt;
    FOR_EACH_IN(uint32_t, value, term->tags)
        if (!is_known || *value == tag.value)
            return is_known ? POLICY_YES : POLICY_UNKNOWN;
    return term->tags.count ? POLICY_NO : POLICY_YES;
}

static enum policy_answer match_property(const struct route_policy_term *term,
                                         const struct policy_route *route,
                                         enum route_property property)
{
    const char *own = property == PROPERTY_FAMILY && route->prefix
                          ? family_word(route->prefix->family)
                          : route->properties[property];
    string_array values = term->values[property];
    if (property == PROPERTY_INSTANCE && own && !*own)
        return POLICY_YES;
    for (size_t i = 0; i < values.count; i++)
        if (!own || text_equal(values.at[i], own))
            return own ? POLICY_YES : POLICY_UNKNOWN;
    return values.count ? POLICY_NO : POLICY_YES;
}

static enum policy_answer both(enum policy_answer a, enum policy_answer b)
{
    return a == POLICY_YES || b == POLICY_NO ? b : a;
}

enum policy_answer policy_term_matches(const struct route_policy_term *term,
                                       const struct policy_route *route)
{
    bool is_learnt = !route->properties[PROPERTY_INTERFACE];
    enum policy_answer answer = match_tag(term, route->tag);
    for (enum route_property property = 0; property < PROPERTY_COUNT; property++)
        if (term->values[property].count)
            answer = both(answer, match_property(term, route, property));
    if (term->unknown_part == UNKNOWN_CONDITION ||
        (term->unknown_part == UNKNOWN_IF_LEARNT && is_learnt))
        answer = both(answer, POLICY_UNKNOWN);
    return answer == POLICY_NO ? answer : both(answer, match_prefix(term, route->prefix));
}

static void join_setting(struct route_setting *into, struct route_setting other)
{
    bool is_in_doubt = into->is_in_doubt || other.is_in_doubt || into->is_set != other.is_set ||
                       into->value != other.value;
    if (!into->is_set)
        *into = other;
    into->is_in_doubt = is_in_doubt;
}

static void join(struct policy_branch *into, const struct policy_branch *other)
{
    if (!into->is_taken) {
        *into = *other;
    } else if (other->is_taken) {
        join_setting(&into->so_far.tag, other->so_far.tag);
        join_setting(&into->so_far.metric, other->so_far.metric);
        join_setting(&into->so_far.index, other->so_far.index);
        join_setting(&into->so_far.levels, other->so_far.levels);
        join_setting(&into->so_far.result, other->so_far.result);
        into->so_far.unknown = into->so_far.unknown ? into->so_far.unknown : other->so_far.unknown;
    }
}

static void send_on(policy_branch_vec *waiting, const struct policy_branch *branch, size_t position)
{
    size_t at = waiting->count;
    while (at && waiting->at[at - 1].position < position)
        at--;
    if (at && waiting->at[at - 1].position == position) {
        join(&waiting->at[at - 1], branch);
    } else if (branch->is_taken) {
        vec_push(waiting, *branch);
        memmove(&waiting->at[at + 1], &waiting->at[at], (waiting->count - 1 - at) * sizeof *branch);
        waiting->at[at] = (struct policy_branch){true, position, branch->so_far};
    }
}

static void end_branch(struct policy_evaluation *evaluation, struct policy_branch *branch)
{
    struct policy_decision *route = &branch->so_far;
    const char *level = evaluation->query->route.properties[PROPERTY_TO_LEVEL];
    if (route->levels.is_set && level && *level) {
        route->result.is_in_doubt |= route->levels.is_in_doubt;
        if (!(route->levels.value & LEVEL_BIT(text_equal(level, "1") ? LEVEL_1 : LEVEL_2)))
            route->result.value = false;
    }
    if (!route->result.value && !route->result.is_in_doubt)
        route->index = (struct route_setting){0};
    join(&evaluation->ended, branch);
    branch->is_taken = false;
}

static void take_setting(struct route_setting *setting, struct route_setting new)
{
    if (new.is_set)
        *setting = new;
}

static void follow_policy(struct policy_evaluation *evaluation, const struct route_policy *policy,
                          struct policy_branch *branch);

static void take_actions(struct policy_evaluation *evaluation, const struct route_policy_term *term,
                         struct policy_branch *branch)
{
    if (evaluation->query->matched)
        vec_push(evaluation->query->matched, term);
    take_setting(&branch->so_far.tag, term->tag);
    take_setting(&branch->so_far.metric, term->metric);
    take_setting(&branch->so_far.index, term->index);
    take_setting(&branch->so_far.levels, term->levels);
    take_setting(&branch->so_far.result, term->result);
    if (term->call)
        follow_policy(evaluation, term->call, branch);
    if (term->is_final)
        end_branch(evaluation, branch);
}

static bool can_follow(const struct policy_query *query, const struct route_policy_term *term,
                       enum policy_answer matches)
{
    if (term->not_simulated && term->unknown_part == UNKNOWN_ANYTHING)
        return false;
    return query->follows_all_branches ||
           (matches == POLICY_YES && term->unknown_part != UNKNOWN_ATTRIBUTE);
}

static void follow_term(struct policy_evaluation *evaluation, const struct route_policy_term *term,
                        struct policy_branch *branch, policy_branch_vec *waiting)
{
    const struct policy_query *query = evaluation->query;
    struct policy_route route = query->route;
    if (term->matches_modified_tag)
        take_setting(&route.tag, branch->so_far.tag);
    enum policy_answer matches = policy_term_matches(term, &route);
    if (matches == POLICY_NO || (matches == POLICY_UNKNOWN && query->follows_all_branches))
        send_on(waiting, branch, term->otherwise);
    if (matches == POLICY_NO)
        return;
    if (can_follow(query, term, matches)) {
        take_actions(evaluation, term, branch);
        send_on(waiting, branch, term->next);
    } else {
        branch->so_far.unknown = term;
        branch->so_far.result.is_in_doubt = branch->so_far.index.is_in_doubt = true;
        end_branch(evaluation, branch);
    }
}

static void follow_policy(struct policy_evaluation *evaluation, const struct route_policy *policy,
                          struct policy_branch *branch)
{
    policy_branch_vec waiting = {0};
    branch->position = 0;
    while (branch->is_taken && branch->position < policy->terms.count) {
        follow_term(evaluation, &policy->terms.at[branch->position], branch, &waiting);
        *branch = waiting.count ? waiting.at[--waiting.count] : (struct policy_branch){0};
    }
    vec_free(&waiting);
}

struct policy_decision policy_evaluate(const struct route_policy *policy,
                                       const struct policy_query *query)
{
    struct policy_evaluation evaluation = {.query = query};
    struct policy_branch branch = {true,
                                   .so_far.result = {true, .value = query->accepts_by_default}};
    if (policy)
        follow_policy(&evaluation, policy, &branch);
    end_branch(&evaluation, &branch);
    struct policy_decision decision = evaluation.ended.so_far;
    decision.accepts = decision.result.is_in_doubt ? POLICY_UNKNOWN
                       : decision.result.value     ? POLICY_YES
                                                   : POLICY_NO;
    return decision;
}
