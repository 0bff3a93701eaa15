/* Entries that disagree: sid-collision, prefix-conflict and mapping-shadowed.
 *
 * Clashes that share an entry have one cause, such as a range laid over many SIDs, and make one
 * finding. */
#include "base/partition.h"
#include "check/check.h"
#include "check/rules/wording.h"

#include <assert.h>
#include <inttypes.h>

struct grouped_clash {
    size_t group;
    const struct clash *clash;
};

struct checker {
    struct findings *findings;
    size_t *clash_counts;        /* by entry */
    const struct finding **seen; /* by entry: the finding that names it already */
};

/* The clashes of one finding, and the point that its message is about. */
struct clash_group {
    const struct grouped_clash *grouped;
    size_t count;
    const struct clash *clash;
    const struct binding *culprit;
    uint64_t point;
};

static const struct claim *claim_of(const struct binding *binding)
{
    return binding->owner;
}

static uint64_t index_at(const struct binding *binding, uint64_t point)
{
    return claim_of(binding)->indexes.first + (point - binding->span.first);
}

static const char *describe(struct findings *findings, const struct binding *binding,
                            uint64_t point)
{
    return claim_describe(findings, claim_of(binding), index_at(binding, point));
}

static const char *prefix_at(struct findings *findings, const struct binding *binding,
                             uint64_t point)
{
    const struct claim *claim = claim_of(binding);
    return claim->sid
               ? findings_text(findings, "%s",
                               prefix_text(claim_prefix_at(claim, index_at(binding, point))).text)
               : NULL;
}

static void keep_bindings(struct findings *findings, struct finding *finding,
                          const struct clash_group *group)
{
    size_t room = 0;
    for (size_t i = 0; i < group->count; i++)
        room += group->grouped[i].clash->bindings.count;
    array_init(&finding->bindings, &findings->arena, room);
    for (size_t i = 0; i < group->count; i++) {
        const struct clash *clash = group->grouped[i].clash;
        for (size_t j = 0; j < clash->bindings.count; j++) {
            struct binding binding = clash->bindings.at[j];
            struct interval span = interval_common(binding.span, clash->span);
            struct related party = {.router = claim_of(&binding)->router,
                                    .prefix = prefix_at(findings, &binding, span.first)};
            binding.span = span;
            binding.owner = arena_copy(&findings->arena, &party, 1, sizeof party);
            *array_add(&finding->bindings) = binding;
        }
    }
}

static void add_parties(struct checker *checker, struct finding *finding,
                        const struct clash_group *group)
{
    keep_bindings(checker->findings, finding, group);
    struct findings *findings = checker->findings;
    const struct claim *culprit = claim_of(group->culprit);
    finding->subject = claim_value_text(findings, culprit);
    finding->role = describe(findings, group->culprit, group->point);
    checker->seen[culprit->entry] = finding;
    for (size_t i = 0; i < group->count; i++) {
        const struct clash *clash = group->grouped[i].clash;
        FOR_EACH_IN(struct binding, binding, clash->bindings) {
            const struct claim *claim = claim_of(binding);
            if (checker->seen[claim->entry] == finding)
                continue;
            checker->seen[claim->entry] = finding;
            uint64_t point = MAX(binding->span.first, clash->span.first);
            struct related *party = findings_add_party(
                findings, finding, claim->router, claim->place, describe(findings, binding, point));
            party->subject = claim_value_text(findings, claim);
            party->prefix = prefix_at(findings, binding, point);
        }
    }
}

/* Orders two bindings at a point: the lower wins. */
typedef int rank_fn(const struct binding *a, const struct binding *b, uint64_t point);

static int rank_meanings(const struct binding *a, const struct binding *b, uint64_t point)
{
    int order = claim_compare_at(claim_of(a), claim_of(b), point);
    return order ? order : ORDER(claim_of(a)->entry, claim_of(b)->entry);
}

static int rank_indexes(const struct binding *a, const struct binding *b, uint64_t point)
{
    int order = ORDER(index_at(a, point), index_at(b, point));
    return order ? order : ORDER(claim_of(a)->entry, claim_of(b)->entry);
}

/* The best binding at the point; with `unlike`, the best that disagrees with that one. */
static const struct binding *best_at(const struct clash_group *group, rank_fn *rank,
                                     const struct binding *unlike)
{
    const struct binding *best = NULL;
    FOR_EACH_IN(struct binding, binding, group->clash->bindings)
        if (interval_contains(binding->span, group->point) &&
            (!unlike || !bindings_agree(binding, unlike)) &&
            (!best || rank(binding, best, group->point) < 0))
            best = binding;
    return best ? best : group->culprit;
}

/* The finding stands at a range that clashes again and again, or else at the loser. */
static void choose_culprit(const struct checker *checker, struct clash_group *group, rank_fn *rank)
{
    size_t most = 0;
    for (size_t i = 0; i < group->count; i++) {
        const struct clash *clash = group->grouped[i].clash;
        FOR_EACH_IN(struct binding, binding, clash->bindings) {
            const struct claim *claim = claim_of(binding);
            size_t count =
                claim->sid && claim->sid->range > 1 ? checker->clash_counts[claim->entry] : 1;
            uint64_t point = MAX(binding->span.first, clash->span.first);
            if (count > most ||
                (count == most && group->culprit && clash == group->clash &&
                 point == group->point && rank(binding, group->culprit, point) > 0)) {
                most = count;
                *group = (struct clash_group){group->grouped, group->count, clash, binding, point};
            }
        }
    }
    assert(group->culprit); /* a clash has bindings */
}

static const char *and_others(struct findings *findings, const struct finding *finding)
{
    return finding->related.count > 1
               ? findings_text(findings, " (%zu entries are involved)", finding->related.count + 1)
               : "";
}

/* The values that two bindings both have, from the point on. */
static struct interval overlap_from(uint64_t point, const struct binding *a,
                                    const struct binding *b)
{
    return (struct interval){point, MIN(a->span.last, b->span.last)};
}

static const char *tell_outcome(struct findings *findings, const struct claim *culprit,
                                const struct claim *other, const struct claim *winner,
                                uint64_t index)
{
    if (culprit->kind == CLAIM_BGP && other->kind == CLAIM_BGP)
        return "by RFC 8669, both get dynamic labels instead";
    if (culprit->kind == CLAIM_BGP || other->kind == CLAIM_BGP)
        return "the protocol with the lower distance wins";
    return findings_text(findings, "by RFC 8660, %s wins", claim_meaning(findings, winner, index));
}

static void report_collision(struct checker *checker, struct clash_group *group)
{
    struct findings *findings = checker->findings;
    choose_culprit(checker, group, rank_meanings);
    const struct claim *culprit = claim_of(group->culprit),
                       *winner = claim_of(best_at(group, rank_meanings, NULL));
    const struct binding *rival = best_at(group, rank_meanings, group->culprit);
    const struct claim *other = claim_of(rival);
    struct interval overlap = overlap_from(group->point, group->culprit, rival);
    uint64_t index = group->point;
    struct finding *finding =
        findings_add(findings, RULE_SID_COLLISION, culprit->router, culprit->place, "%s", "");
    add_parties(checker, finding, group);
    finding->message = findings_text(
        findings, "index %" PRIu64 " stands for both %s on %s and %s on %s%s; %s%s", index,
        claim_meaning(findings, culprit, index), culprit->router->name,
        claim_meaning(findings, other, index), other->router->name, and_others(findings, finding),
        tell_outcome(findings, culprit, other, winner, index),
        interval_size(overlap) > 1
            ? findings_text(findings, "; %" PRIu64 " indexes collide, %s", interval_size(overlap),
                            interval_text(overlap).text)
            : "");
    finding->hint =
        "give each its own index: 'srkit free' lists the free ones, and 'srkit plan' picks them";
    findings_set_sid(findings, finding, claim_prefix_at(culprit, index), index);
    if (culprit->kind == CLAIM_ADJACENCY)
        finding->prefix = NULL;
}

static void report_conflict(struct checker *checker, struct clash_group *group)
{
    struct findings *findings = checker->findings;
    choose_culprit(checker, group, rank_indexes);
    const struct binding *other = best_at(group, rank_indexes, group->culprit);
    const struct claim *culprit = claim_of(group->culprit);
    uint64_t index = index_at(group->culprit, group->point);
    bool is_one_router = culprit->router == claim_of(other)->router;
    struct finding *finding =
        findings_add(findings, RULE_PREFIX_CONFLICT, culprit->router, culprit->place, "%s", "");
    add_parties(checker, finding, group);
    finding->message = findings_text(
        findings, "%s has index %" PRIu64 " on %s but %" PRIu64 " on %s%s; %s%s",
        claim_meaning(findings, culprit, index), index, culprit->router->name,
        index_at(other, group->point), claim_of(other)->router->name, and_others(findings, finding),
        culprit->kind == CLAIM_BGP ? "each router takes that of its best path (RFC 8669, 4.1)"
        : is_one_router && claim_is_in_ospf(culprit)
            ? "OSPF ignores them all (RFC 8665, 5), so they give it no label"
            : "no RFC says which wins, and srkit simulates the lowest",
        claim_extent_text(findings, culprit, index,
                          interval_size(overlap_from(group->point, group->culprit, other)),
                          "conflict"));
    finding->hint =
        culprit->kind == CLAIM_MAPPING ? "all mappings of a prefix must give it the same index"
        : is_one_router                ? "remove one of the entries, or shorten the range"
                        : "if it is anycast, give it the same index on every owner; if not, an "
                          "address is duplicated";
    findings_set_sid(findings, finding, claim_prefix_at(culprit, index), index);
}

static int by_group(const void *left, const void *right)
{
    const struct grouped_clash *a = left, *b = right;
    return a->group != b->group ? ORDER(a->group, b->group) : ORDER(a->clash, b->clash);
}

static void report_clashes(const struct claims *claims, const clash_vec *clashes,
                           struct findings *findings,
                           void (*report)(struct checker *, struct clash_group *))
{
    struct checker checker = {findings, xcalloc(claims->entry_count, sizeof(size_t)),
                              xcalloc(claims->entry_count, sizeof(void *))};
    struct grouped_clash *grouped = xcalloc(clashes->count, sizeof *grouped);
    struct partition groups;
    partition_init(&groups, claims->entry_count);
    for (size_t i = 0; i < clashes->count; i++) {
        const struct binding *bindings = clashes->at[i].bindings.at;
        for (size_t j = 0; j < clashes->at[i].bindings.count; j++) {
            partition_join(&groups, claim_of(&bindings[0])->entry, claim_of(&bindings[j])->entry);
            checker.clash_counts[claim_of(&bindings[j])->entry]++;
        }
    }
    for (size_t i = 0; i < clashes->count; i++)
        grouped[i] = (struct grouped_clash){
            partition_find(&groups, claim_of(clashes->at[i].bindings.at)->entry), &clashes->at[i]};
    sort_items(grouped, clashes->count, sizeof *grouped, by_group);
    for (size_t first = 0, end; first < clashes->count; first = end) {
        for (end = first + 1; end < clashes->count && grouped[end].group == grouped[first].group;)
            end++;
        report(&checker, &(struct clash_group){.grouped = &grouped[first], .count = end - first});
    }
    partition_free(&groups);
    free(grouped);
    free(checker.clash_counts);
    free(checker.seen);
}

void check_collisions(const struct claims *claims, struct findings *findings)
{
    struct arena arena = {0};
    clash_vec clashes = {0};
    claims_find_index_clashes(claims, &arena, &clashes);
    report_clashes(claims, &clashes, findings, report_collision);
    clashes.count = 0;
    claims_find_prefix_clashes(claims, &arena, &clashes);
    report_clashes(claims, &clashes, findings, report_conflict);
    vec_free(&clashes);
    arena_free(&arena);
}

/* The prefix's owner advertises a SID of its own, which wins (RFC 8661, 3.2.1). */
static struct finding *report_shadowing(const struct shadowing *shadowing,
                                        struct findings *findings)
{
    const struct claim *mapping = &shadowing->mapping, *owner = &shadowing->owner;
    struct finding *finding =
        findings_add(findings, RULE_MAPPING_SHADOWED, mapping->router, mapping->place,
                     "the mapping of %s to index %" PRIu64
                     " is ignored: its owner %s advertises index %" PRIu64 "%s",
                     claim_meaning(findings, mapping, mapping->indexes.first),
                     mapping->indexes.first, owner->router->name, owner->indexes.first,
                     claim_extent_text(findings, mapping, mapping->indexes.first,
                                       interval_size(mapping->indexes), "are affected"));
    finding->subject = claim_value_text(findings, mapping);
    finding->rests_on_itself = true;
    finding->hint = "take the prefix out of the mapping, or give both the same index";
    findings_set_sid(findings, finding, mapping->prefix, mapping->indexes.first);
    return finding;
}

static void report_shadowings(const struct domain_claims *domain, struct findings *findings)
{
    struct finding *finding = NULL;
    for (size_t i = 0; i < domain->shadowings.count; i++) {
        const struct shadowing *shadowing = &domain->shadowings.at[i];
        const struct claim *owner = &shadowing->owner;
        if (i == 0 || shadowing->mapping.entry != shadowing[-1].mapping.entry)
            finding = report_shadowing(shadowing, findings);
        findings_add_party(findings, finding, owner->router, owner->place,
                           claim_describe(findings, owner, owner->indexes.first))
            ->subject = claim_value_text(findings, owner);
    }
}

void check_shadowed_mappings(const struct claims *claims, struct findings *findings)
{
    for (size_t i = 0; i < claims->topology->domains.count; i++)
        report_shadowings(&claims->domains[i], findings);
}
