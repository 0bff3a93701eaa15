/* Entries that disagree: sid-collision, prefix-conflict and mapping-shadowed.
 *
 * Clashes that share an entry have one cause, such as a range laid over many SIDs, and make one
 * finding. */
#include "base/partition.h"
#include "check/check.h"

#include <assert.h>
#include <inttypes.h>

struct dispute {
    size_t group;
    const struct clash *clash;
};

struct checker {
    struct findings *findings;
    size_t *clash_counts;        /* by entry */
    const struct finding **seen; /* by entry: the finding that names it already */
};

/* The clashes of one finding, and the point that its message is about. */
struct case_file {
    const struct dispute *disputes;
    size_t count;
    const struct clash *clash;
    const struct stake *accused;
    uint64_t point;
};

static const struct claim *claim_of(const struct stake *stake)
{
    return stake->owner;
}

static uint64_t index_at(const struct stake *stake, uint64_t point)
{
    return claim_of(stake)->indexes.first + (point - stake->span.first);
}

static const char *value_text(struct findings *findings, const struct claim *claim)
{
    return claim->sid && claim->sid->range > 1
               ? findings_text(findings, "%u+%u", claim->sid->value, claim->sid->range)
               : findings_text(findings, "%u",
                               claim->sid ? claim->sid->value : claim->adjacency_sid->value);
}

static const char *describe(struct findings *findings, const struct stake *stake, uint64_t point)
{
    const struct claim *claim = claim_of(stake);
    uint64_t index = index_at(stake, point);
    const char *how = claim->kind == CLAIM_MAPPING ? "maps it to" : "gives it";
    const char *range = claim->sid && claim->sid->range > 1
                            ? findings_text(findings, ", in a range of %u from %s",
                                            claim->sid->range, prefix_text(claim->sid->prefix).text)
                            : "";
    const char *label = claim->sid && claim->sid->absolute
                            ? findings_text(findings, ", written as label %u", claim->sid->value)
                            : "";
    return findings_text(findings, "%s: %s %s index %" PRIu64 "%s%s",
                         claim_meaning(findings, claim, index), claim->router->name, how, index,
                         range, label);
}

static const char *prefix_at(struct findings *findings, const struct stake *stake, uint64_t point)
{
    const struct claim *claim = claim_of(stake);
    return claim->sid
               ? findings_text(findings, "%s",
                               prefix_text(claim_prefix_at(claim, index_at(stake, point))).text)
               : NULL;
}

static void keep_stakes(struct findings *findings, struct finding *finding,
                        const struct case_file *file)
{
    size_t room = 0;
    for (size_t i = 0; i < file->count; i++)
        room += file->disputes[i].clash->stakes.count;
    array_init(&finding->stakes, &findings->arena, room);
    for (size_t i = 0; i < file->count; i++) {
        const struct clash *clash = file->disputes[i].clash;
        for (size_t j = 0; j < clash->stakes.count; j++) {
            struct stake stake = clash->stakes.at[j];
            struct interval span = interval_common(stake.span, clash->span);
            struct related party = {.router = claim_of(&stake)->router,
                                    .prefix = prefix_at(findings, &stake, span.first)};
            stake.span = span;
            stake.owner = arena_copy(&findings->arena, &party, 1, sizeof party);
            *array_add(&finding->stakes) = stake;
        }
    }
}

static void add_parties(struct checker *checker, struct finding *finding,
                        const struct case_file *file)
{
    keep_stakes(checker->findings, finding, file);
    struct findings *findings = checker->findings;
    const struct claim *accused = claim_of(file->accused);
    finding->subject = value_text(findings, accused);
    finding->role = describe(findings, file->accused, file->point);
    checker->seen[accused->entry] = finding;
    for (size_t i = 0; i < file->count; i++) {
        const struct clash *clash = file->disputes[i].clash;
        for (size_t j = 0; j < clash->stakes.count; j++) {
            const struct stake *stake = &clash->stakes.at[j];
            const struct claim *claim = claim_of(stake);
            if (checker->seen[claim->entry] == finding)
                continue;
            checker->seen[claim->entry] = finding;
            uint64_t point = MAX(stake->span.first, clash->span.first);
            struct related *party = findings_add_party(
                findings, finding, claim->router, claim->place, describe(findings, stake, point));
            party->subject = value_text(findings, claim);
            party->prefix = prefix_at(findings, stake, point);
        }
    }
}

/* Orders two stakes at a point: the lower wins. */
typedef int rank_fn(const struct stake *a, const struct stake *b, uint64_t point);

static int rank_meanings(const struct stake *a, const struct stake *b, uint64_t point)
{
    int order = claim_compare_at(claim_of(a), claim_of(b), point);
    return order ? order : ORDER(claim_of(a)->entry, claim_of(b)->entry);
}

static int rank_indexes(const struct stake *a, const struct stake *b, uint64_t point)
{
    int order = ORDER(index_at(a, point), index_at(b, point));
    return order ? order : ORDER(claim_of(a)->entry, claim_of(b)->entry);
}

/* The best stake at the point; with `unlike`, the best that disagrees with that one. */
static const struct stake *best_at(const struct case_file *file, rank_fn *rank,
                                   const struct stake *unlike)
{
    const struct stake *best = NULL;
    for (size_t i = 0; i < file->clash->stakes.count; i++) {
        const struct stake *stake = &file->clash->stakes.at[i];
        if (interval_contains(stake->span, file->point) &&
            (!unlike || !stakes_agree(stake, unlike)) &&
            (!best || rank(stake, best, file->point) < 0))
            best = stake;
    }
    return best ? best : file->accused;
}

/* The finding stands at a range that clashes again and again, or else at the loser. */
static void accuse(const struct checker *checker, struct case_file *file, rank_fn *rank)
{
    size_t most = 0;
    for (size_t i = 0; i < file->count; i++) {
        const struct clash *clash = file->disputes[i].clash;
        for (size_t j = 0; j < clash->stakes.count; j++) {
            const struct stake *stake = &clash->stakes.at[j];
            const struct claim *claim = claim_of(stake);
            size_t count =
                claim->sid && claim->sid->range > 1 ? checker->clash_counts[claim->entry] : 1;
            uint64_t point = MAX(stake->span.first, clash->span.first);
            if (count > most || (count == most && file->accused && clash == file->clash &&
                                 point == file->point && rank(stake, file->accused, point) > 0)) {
                most = count;
                *file = (struct case_file){file->disputes, file->count, clash, stake, point};
            }
        }
    }
    assert(file->accused); /* a clash has stakes */
}

static const char *and_others(struct findings *findings, const struct finding *finding)
{
    return finding->related.count > 1
               ? findings_text(findings, " (%zu entries are involved)", finding->related.count + 1)
               : "";
}

static void report_collision(struct checker *checker, struct case_file *file)
{
    struct findings *findings = checker->findings;
    accuse(checker, file, rank_meanings);
    const struct claim *accused = claim_of(file->accused),
                       *winner = claim_of(best_at(file, rank_meanings, NULL));
    const struct claim *other = claim_of(best_at(file, rank_meanings, file->accused));
    uint64_t index = file->point;
    struct finding *finding =
        findings_add(findings, RULE_SID_COLLISION, accused->router, accused->place, "%s", "");
    add_parties(checker, finding, file);
    finding->message = findings_text(
        findings, "index %" PRIu64 " stands for both %s on %s and %s on %s%s; by RFC 8660, %s wins",
        index, claim_meaning(findings, accused, index), accused->router->name,
        claim_meaning(findings, other, index), other->router->name, and_others(findings, finding),
        claim_meaning(findings, winner, index));
    finding->hint =
        "give each its own index: 'srkit free' lists the free ones, and 'srkit plan' picks them";
    findings_set_sid(findings, finding, claim_prefix_at(accused, index), index);
    if (accused->kind == CLAIM_ADJACENCY)
        finding->prefix = NULL;
}

static void report_conflict(struct checker *checker, struct case_file *file)
{
    struct findings *findings = checker->findings;
    accuse(checker, file, rank_indexes);
    const struct stake *other = best_at(file, rank_indexes, file->accused);
    const struct claim *accused = claim_of(file->accused);
    uint64_t index = index_at(file->accused, file->point);
    struct finding *finding =
        findings_add(findings, RULE_PREFIX_CONFLICT, accused->router, accused->place, "%s", "");
    add_parties(checker, finding, file);
    finding->message = findings_text(
        findings,
        "%s has index %" PRIu64 " on %s but %" PRIu64
        " on %s%s; no RFC says which wins, and srkit simulates the lowest",
        claim_meaning(findings, accused, index), index, accused->router->name,
        index_at(other, file->point), claim_of(other)->router->name, and_others(findings, finding));
    finding->hint = accused->kind == CLAIM_MAPPING
                        ? "all mappings of a prefix must give it the same index"
                        : "if it is anycast, give it the same index on every owner; if not, an "
                          "address is duplicated";
    findings_set_sid(findings, finding, claim_prefix_at(accused, index), index);
}

static int by_group(const void *left, const void *right)
{
    const struct dispute *a = left, *b = right;
    return a->group != b->group ? ORDER(a->group, b->group) : ORDER(a->clash, b->clash);
}

static void report_clashes(const struct claims *claims, const clash_vec *clashes,
                           struct findings *findings,
                           void (*report)(struct checker *, struct case_file *))
{
    struct checker checker = {findings, xcalloc(claims->entry_count, sizeof(size_t)),
                              xcalloc(claims->entry_count, sizeof(void *))};
    struct dispute *disputes = xcalloc(clashes->count, sizeof *disputes);
    struct partition groups;
    partition_init(&groups, claims->entry_count);
    for (size_t i = 0; i < clashes->count; i++) {
        const struct stake *stakes = clashes->at[i].stakes.at;
        for (size_t j = 0; j < clashes->at[i].stakes.count; j++) {
            partition_join(&groups, claim_of(&stakes[0])->entry, claim_of(&stakes[j])->entry);
            checker.clash_counts[claim_of(&stakes[j])->entry]++;
        }
    }
    for (size_t i = 0; i < clashes->count; i++)
        disputes[i] = (struct dispute){
            partition_find(&groups, claim_of(clashes->at[i].stakes.at)->entry), &clashes->at[i]};
    sort_items(disputes, clashes->count, sizeof *disputes, by_group);
    for (size_t first = 0, end; first < clashes->count; first = end) {
        for (end = first + 1; end < clashes->count && disputes[end].group == disputes[first].group;)
            end++;
        report(&checker, &(struct case_file){.disputes = &disputes[first], .count = end - first});
    }
    partition_free(&groups);
    free(disputes);
    free(checker.clash_counts);
    free(checker.seen);
}

static struct finding *report_shadowing(const struct shadowing *shadowing,
                                        struct findings *findings)
{
    const struct claim *mapping = &shadowing->mapping, *owner = &shadowing->owner;
    struct finding *finding = findings_add(
        findings, RULE_MAPPING_SHADOWED, mapping->router, mapping->place,
        "the mapping of %s to index %" PRIu64 " is ignored: its owner %s advertises index %" PRIu64,
        claim_meaning(findings, mapping, mapping->indexes.first), mapping->indexes.first,
        owner->router->name, owner->indexes.first);
    finding->subject = value_text(findings, mapping);
    finding->rests_on_itself = true;
    finding->hint = "take the prefix out of the mapping, or give both the same index";
    findings_set_sid(findings, finding, mapping->prefix, mapping->indexes.first);
    return finding;
}

static void check_shadowings(const struct realm_claims *realm, struct findings *findings)
{
    struct finding *finding = NULL;
    for (size_t i = 0; i < realm->shadowings.count; i++) {
        const struct shadowing *shadowing = &realm->shadowings.at[i];
        const struct claim *owner = &shadowing->owner;
        if (i == 0 || shadowing->mapping.entry != shadowing[-1].mapping.entry)
            finding = report_shadowing(shadowing, findings);
        findings_add_party(findings, finding, owner->router, owner->place,
                           describe(findings,
                                    &(struct stake){.span = owner->indexes, .owner = owner},
                                    owner->indexes.first))
            ->subject = value_text(findings, owner);
    }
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
    for (size_t i = 0; i < claims->topology->realms.count; i++)
        check_shadowings(&claims->realms[i], findings);
    vec_free(&clashes);
    arena_free(&arena);
}
