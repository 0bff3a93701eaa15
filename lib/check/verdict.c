#include "check/verdict.h"

#include "base/number_set.h"
#include "base/text.h"
#include "model/rule.h"
#include "sid/clash.h"

#include <fnmatch.h>

static bool matches(const struct ignore *ignore, const struct router *router, const char *prefix)
{
    return (!ignore->router || (router && fnmatch(ignore->router, router->name, 0) == 0)) &&
           (!ignore->prefix || (prefix && text_equal(ignore->prefix, prefix)));
}

static bool clashes_without(const struct ignore *ignore, const struct finding *finding)
{
    struct arena arena = {0};
    binding_vec others = {0};
    clash_vec clashes = {0};
    for (size_t i = 0; i < finding->bindings.count; i++) {
        const struct related *party = finding->bindings.at[i].owner;
        if (!matches(ignore, party->router, party->prefix))
            vec_push(&others, finding->bindings.at[i]);
    }
    clashes_find(&others, &arena, &clashes);
    bool remains = clashes.count > 0;
    vec_free(&others);
    vec_free(&clashes);
    arena_free(&arena);
    return remains;
}

/* An ignore may match any party, but hides only what would not be there without those it matches.
 */
static bool is_covered(const struct ignore *ignore, const struct finding *finding)
{
    if (ignore->rule != finding->rule)
        return false;
    if (finding->bindings.count)
        return !clashes_without(ignore, finding);
    size_t inside = matches(ignore, finding->router, finding->prefix), outside = !inside;
    if (inside && finding->rests_on_itself)
        return true;
    FOR_EACH_IN(struct related, party, finding->related)
        if (party->is_party)
            ++*(matches(ignore, party->router, party->prefix ? party->prefix : finding->prefix)
                    ? &inside
                    : &outside);
    return inside > 0 && outside <= (rule_has(finding->rule, RULE_TAKES_TWO) ? 1U : 0U);
}

enum severity verdict_level(const struct project *project, enum rule rule)
{
    return project->levels[rule].is_set ? project->levels[rule].severity
                                        : rule_info(rule)->severity;
}

static void apply_ignores(struct findings *findings, const struct project *project,
                          const bool *is_provable)
{
    size_t count = findings->list.count;
    FOR_EACH_IN(struct ignore, ignore, project->ignores) {
        bool is_used = false;
        for (size_t j = 0; j < count; j++) {
            if (is_covered(ignore, findings->list.at[j])) {
                findings->list.at[j]->severity = SEVERITY_OFF;
                is_used = true;
            }
        }
        if (is_used || !is_provable[ignore->rule])
            continue;
        struct finding *finding =
            findings_add(findings, RULE_UNUSED_IGNORE, NULL, ignore->place,
                         "the ignore of %s%s%s%s%s matches no finding", rule_name(ignore->rule),
                         ignore->router ? " on " : "", ignore->router ? ignore->router : "",
                         ignore->prefix ? " for " : "", ignore->prefix ? ignore->prefix : "");
        finding->file = project->path;
        finding->hint = "remove it, or it will hide the next such fault";
        finding->severity = verdict_level(project, RULE_UNUSED_IGNORE);
    }
}

static int by_fingerprint(const void *left, const void *right)
{
    struct finding **const *a = left, **const *b = right;
    return (**a)->fingerprint != (**b)->fingerprint ? ORDER((**a)->fingerprint, (**b)->fingerprint)
                                                    : ORDER(*a, *b);
}

/* Findings that would have the same one are numbered in their order. */
static void set_fingerprints(struct findings *findings)
{
    VEC(struct finding **) order = {0};
    for (size_t i = 0; i < findings->list.count; i++) {
        findings->list.at[i]->fingerprint =
            finding_identity(findings->list.at[i], NULL, IDENTITY_EXACT);
        vec_push(&order, &findings->list.at[i]);
    }
    vec_sort(&order, by_fingerprint);
    for (size_t i = 1, first = 0; i < order.count; i++) {
        if ((*order.at[i])->fingerprint == (*order.at[first])->fingerprint)
            (*order.at[i])->fingerprint += i - first;
        else
            first = i;
    }
    vec_free(&order);
}

/* An entry that two instances advertise, or a link in two levels, is looked at twice. */
static bool repeats(const struct finding *a, const struct finding *b)
{
    return a->rule == b->rule && a->router == b->router && a->place.line == b->place.line &&
           a->place.column == b->place.column &&
           finding_identity(a, NULL, IDENTITY_EXACT) == finding_identity(b, NULL, IDENTITY_EXACT);
}

/* A repeat may come from another protocol, with parties of its own. */
static void adopt_parties(struct findings *findings, struct finding *kept,
                          const struct finding *repeat)
{
    number_set known = {0};
    for (size_t i = 0; i < kept->related.count; i++)
        vec_push(&known, finding_identity(kept, &kept->related.at[i], IDENTITY_EXACT));
    number_set_sort(&known);
    FOR_EACH_IN(struct related, party, repeat->related)
        if (party->is_party &&
            !number_set_contains(&known, finding_identity(repeat, party, IDENTITY_EXACT)))
            *findings_add_party(findings, kept, party->router, party->place, NULL) = *party;
    vec_free(&known);
}

void verdict_apply(struct findings *findings, const struct project *project,
                   const bool *is_provable)
{
    for (size_t i = 0; i < findings->list.count; i++)
        if (findings->list.at[i]->severity == SEVERITY_OFF ||
            project->levels[findings->list.at[i]->rule].is_set)
            findings->list.at[i]->severity = verdict_level(project, findings->list.at[i]->rule);
    apply_ignores(findings, project, is_provable);
    findings_sort(findings);
    size_t kept = 0;
    for (size_t i = 0; i < findings->list.count; i++) {
        struct finding *finding = findings->list.at[i];
        if (finding->severity == SEVERITY_OFF)
            continue;
        if (kept && repeats(findings->list.at[kept - 1], finding))
            adopt_parties(findings, findings->list.at[kept - 1], finding);
        else
            findings->list.at[kept++] = finding;
    }
    findings->list.count = kept;
    set_fingerprints(findings);
}
