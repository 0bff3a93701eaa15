/* index-out-of-range: an index must fit the SRGB of every router that learns it.
 *
 * Either side can be the cause. The finding stands at the index, unless several indexes fit their
 * own SRGB and most others, and only a few small SRGBs refuse them: then it stands there, once. */
#include "check/check.h"
#include "check/rules/wording.h"
#include "route/lsdb.h"

#include <inttypes.h>

enum { MOST_NAMED = 5 };

struct sized_srgb_user {
    uint64_t size;
    const struct srgb_user *srgb_user;
    bool refuses; /* an index that most others hold */
};

struct misfit {
    const struct claim *claim;
    size_t refusals;
    const struct sized_srgb_user *named[MOST_NAMED]; /* the smallest that refuse it */
    bool is_at_fault;
};

struct checker {
    const struct claims *claims;
    struct findings *findings;
    VEC(struct sized_srgb_user) srgb_users; /* by size */
    bool all_learn_all;
    VEC(struct misfit) misfits;
    struct lsdb lsdb; /* built when a redistributed index does not fit */
};

static int by_size(const void *left, const void *right)
{
    const struct sized_srgb_user *a = left, *b = right;
    return a->size != b->size ? ORDER(a->size, b->size)
                              : ORDER((uintptr_t)a->srgb_user, (uintptr_t)b->srgb_user);
}

static size_t count_too_small(const struct checker *checker, uint64_t index)
{
    struct sized_srgb_user key = {.size = index + 1};
    return checker->srgb_users.count ? vec_lower_bound(&checker->srgb_users, &key, by_size) : 0;
}

static bool receives(struct checker *checker, const struct srgb_user *srgb_user,
                     const struct claim *claim)
{
    if (!claim->is_redistributed)
        return srgb_user_receives(checker->claims, srgb_user, claim);
    if (!checker->lsdb.topology)
        lsdb_build(&checker->lsdb, checker->claims, (prefix_array){0});
    return lsdb_receives(&checker->lsdb, srgb_user, claim);
}

static void measure(struct checker *checker, const struct claim *claim)
{
    size_t too_small = count_too_small(checker, claim->indexes.last);
    struct misfit misfit = {.claim = claim};
    for (size_t i = 0; i < too_small; i++) {
        if (!receives(checker, checker->srgb_users.at[i].srgb_user, claim))
            continue;
        if (misfit.refusals < MOST_NAMED)
            misfit.named[misfit.refusals] = &checker->srgb_users.at[i];
        if (++misfit.refusals == MOST_NAMED && checker->all_learn_all) {
            misfit.refusals = too_small;
            break;
        }
    }
    misfit.is_at_fault =
        misfit.refusals * 2 >= checker->srgb_users.count ||
        (block_is_valid(claim_srgb(claim)) && claim->indexes.last >= block_size(claim_srgb(claim)));
    /* No SRGB at all can hold more indexes than there are labels. */
    if (misfit.refusals || claim->indexes.last > LABEL_MAX - LABEL_FIRST_UNRESERVED)
        vec_push(&checker->misfits, misfit);
}

static const char *describe_srgb(struct findings *findings, const struct sized_srgb_user *sized)
{
    return findings_text(findings, "the SRGB of %s, %s, ends at index %" PRIu64,
                         sized->srgb_user->router->name,
                         block_text(sized->srgb_user->srgb, &findings->arena), sized->size - 1);
}

static const char *describe_claim(struct findings *findings, const struct claim *claim)
{
    const char *meaning = claim_meaning(findings, claim, claim->indexes.first);
    if (interval_size(claim->indexes) == 1)
        return findings_text(findings, "index %" PRIu64 " of %s", claim->indexes.first, meaning);
    return findings_text(findings, "the range from %s, indexes %s,", meaning,
                         interval_text(claim->indexes).text);
}

static const char *subject_of(struct findings *findings, const struct claim *claim)
{
    return findings_text(findings, "%s", interval_text(claim->indexes).text);
}

static const char *hint_for(struct findings *findings, const struct misfit *misfit)
{
    const struct claim *claim = misfit->claim;
    uint64_t index, value = claim->indexes.first;
    bool is_absolute = claim->sid && claim->sid->absolute;
    if (!is_absolute && value >= block_size(claim_srgb(claim)) &&
        block_index(claim_srgb(claim), value, &index))
        return findings_text(
            findings, "%" PRIu64 " looks like a label: write index %" PRIu64 "%s", value, index,
            claim->sid && claim->kind != CLAIM_BGP
                ? findings_text(findings, ", or %s", router_terms(claim->router)->write_as_label)
                : "");
    if (!claim->sid && value >= block_size(claim_srgb(claim)))
        return findings_text(
            findings,
            "%" PRIu64 " looks like a label, but value-type defaults to index: set it to absolute",
            value);
    return misfit->refusals
               ? findings_text(findings, "use indexes up to %" PRIu64 ", or enlarge the SRGB",
                               misfit->named[0]->size - 1)
               : "use a smaller index";
}

static void report_index(struct findings *findings, const struct misfit *misfit)
{
    const struct claim *claim = misfit->claim;
    const char *first = misfit->refusals ? misfit->named[0]->srgb_user->router->name : NULL;
    struct finding *finding = findings_add(
        findings, RULE_INDEX_OUT_OF_RANGE, claim->router, claim->place, "%s does not fit %s",
        describe_claim(findings, claim),
        !first ? "any SRGB"
        : misfit->refusals == 1
            ? findings_text(findings, "the SRGB of %s, which has no label for it", first)
            : findings_text(findings, "the SRGBs of %s and %zu more, which have no label for it",
                            first, misfit->refusals - 1));
    finding->subject = subject_of(findings, claim);
    finding->hint = hint_for(findings, misfit);
    finding->rests_on_itself = true;
    findings_set_sid(findings, finding, claim->prefix, claim->indexes.first);
    if (claim->kind == CLAIM_ADJACENCY)
        finding->prefix = NULL;
    for (size_t i = 0; i < MIN(misfit->refusals, MOST_NAMED); i++) {
        const struct srgb_user *srgb_user = misfit->named[i]->srgb_user;
        struct related *related = findings_add_party(findings, finding, srgb_user->router,
                                                     srgb_user_place(srgb_user, true),
                                                     describe_srgb(findings, misfit->named[i]));
        related->is_party = !misfit->is_at_fault;
        related->subject = "small";
    }
}

static void mark_refusers(struct checker *checker, const struct claim *claim, size_t *marked)
{
    size_t too_small = count_too_small(checker, claim->indexes.last);
    for (size_t i = checker->all_learn_all ? *marked : 0; i < too_small; i++)
        checker->srgb_users.at[i].refuses |=
            receives(checker, checker->srgb_users.at[i].srgb_user, claim);
    *marked = MAX(*marked, too_small);
}

static void report_small_srgbs(struct checker *checker, size_t innocent_sids)
{
    struct findings *findings = checker->findings;
    struct finding *finding = NULL;
    size_t marked = 0;
    for (size_t i = 0; i < checker->misfits.count; i++)
        if (!checker->misfits.at[i].is_at_fault)
            mark_refusers(checker, checker->misfits.at[i].claim, &marked);
    for (const struct sized_srgb_user *sized = checker->srgb_users.at;
         sized < checker->srgb_users.at + marked; sized++) {
        const struct srgb_user *srgb_user = sized->srgb_user;
        if (sized->refuses && finding)
            findings_add_party(findings, finding, srgb_user->router,
                               srgb_user_place(srgb_user, true), describe_srgb(findings, sized));
        else if (sized->refuses)
            finding = findings_add(findings, RULE_INDEX_OUT_OF_RANGE, srgb_user->router,
                                   srgb_user_place(srgb_user, true),
                                   "%s, but %zu SIDs that most routers can hold lie beyond",
                                   describe_srgb(findings, sized), innocent_sids);
    }
    for (size_t i = 0; finding && i < checker->misfits.count; i++) {
        const struct claim *claim = checker->misfits.at[i].claim;
        if (checker->misfits.at[i].is_at_fault)
            continue;
        findings_add_party(findings, finding, claim->router, claim->place,
                           findings_text(findings, "%s on %s", describe_claim(findings, claim),
                                         claim->router->name))
            ->subject = subject_of(findings, claim);
        finding->index = MAX(finding->index, claim->indexes.last);
        finding->has_index = true;
    }
    if (finding) {
        finding->subject = "small";
        finding->hint = findings_text(
            findings, "enlarge it to at least %" PRIu64 " labels, or lower those indexes",
            finding->index + 1);
    }
}

static void check_domain(struct checker *checker, const struct igp_domain *domain,
                         const claim_vec *claims)
{
    size_t innocent_sids = 0;
    checker->srgb_users.count = checker->misfits.count = 0;
    checker->all_learn_all = true;
    FOR_EACH_IN(struct srgb_user, srgb_user, domain->srgb_users) {
        if (srgb_user->srgb)
            vec_push(&checker->srgb_users,
                     (struct sized_srgb_user){block_size(srgb_user->srgb), srgb_user, false});
        checker->all_learn_all &= srgb_user_group(checker->claims, srgb_user) ==
                                  srgb_user_group(checker->claims, domain->srgb_users.at);
    }
    vec_sort(&checker->srgb_users, by_size);
    for (size_t i = 0; i < claims->count; i++)
        measure(checker, &claims->at[i]);
    FOR_EACH_IN(struct misfit, misfit, checker->misfits)
        innocent_sids += !misfit->is_at_fault;
    for (size_t i = 0; i < checker->misfits.count; i++)
        if (checker->misfits.at[i].is_at_fault || innocent_sids == 1)
            report_index(checker->findings, &checker->misfits.at[i]);
    if (innocent_sids > 1)
        report_small_srgbs(checker, innocent_sids);
}

void check_index_ranges(const struct claims *claims, struct findings *findings)
{
    struct checker checker = {.claims = claims, .findings = findings};
    for (size_t i = 0; i < claims_domain_count(claims); i++)
        check_domain(&checker, claims_domain(claims, i), &claims->domains[i].advertised);
    vec_free(&checker.srgb_users);
    vec_free(&checker.misfits);
    lsdb_free(&checker.lsdb);
}
