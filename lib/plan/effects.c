#include "plan/effects.h"

#include "base/number_set.h"
#include "check/verdict.h"

/* Whether the rule judges the numbers that the plan picks: with new ones, it is a new fault. A move
 * to one SRGB rewrites labels, but picks no index. */
static bool judges_choice(enum rule rule, bool moves_srgb)
{
    switch (rule) {
    case RULE_SID_COLLISION:
    case RULE_PREFIX_CONFLICT:
        return !moves_srgb;
    case RULE_BLOCK_INVALID:
    case RULE_BLOCK_OVERLAP:
    case RULE_INDEX_OUT_OF_RANGE:
    case RULE_ABSOLUTE_OUTSIDE_SRGB:
    case RULE_LOCAL_SID_COLLISION:
        return true;
    default:
        return false;
    }
}

static void add_parties(const struct finding *finding, number_set *parties)
{
    vec_push(parties, finding_identity(finding, NULL, IDENTITY_ANY_VALUES));
    finding_list_parties(finding, IDENTITY_ANY_VALUES, parties);
}

static bool has_newcomer(const struct finding *finding, const number_set *known)
{
    number_set parties = {0};
    bool has = false;
    add_parties(finding, &parties);
    for (size_t i = 0; i < parties.count; i++)
        has |= !number_set_contains(known, parties.at[i]);
    vec_free(&parties);
    return has;
}

void plan_keep_caused(const struct plan *plan, struct findings *after,
                      const struct findings *before, const struct network *network_before)
{
    number_set known = {0};
    bool moves_srgb = false;
    size_t kept = 0;
    for (size_t i = 0; i < plan->changes.count; i++)
        moves_srgb |= plan->changes.at[i].kind == CHANGE_SRGB;
    for (size_t i = 0; i < before->list.count; i++)
        add_parties(before->list.at[i], &known);
    number_set_sort(&known);
    for (size_t i = 0; i < after->list.count; i++) {
        struct finding *finding = after->list.at[i];
        if (judges_choice(finding->rule, moves_srgb) || has_newcomer(finding, &known))
            after->list.at[kept++] = finding;
    }
    after->list.count = kept;
    baseline_keep_new(after, before, network_before);
    vec_free(&known);
}
