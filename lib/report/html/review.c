#include "report/html/review.h"

#include "base/text.h"
#include "check/verdict.h"
#include "snapshot/admission.h"
#include "snapshot/judging.h"
#include "snapshot/selection.h"

static size_t count_unread(const struct network *network)
{
    size_t count = 0;
    for (size_t i = 0; i < network->routers.count; i++)
        count += network->routers.at[i].damaged;
    return count;
}

static void select_routers(struct review *review)
{
    const struct network *network = &review->now->network;
    review->routers = arena_alloc(&review->arena, network->routers.count, sizeof *review->routers);
    for (size_t i = 0; i < network->routers.count; i++) {
        bool is_selected = selection_has(review->globs, network->routers.at[i].name);
        review->routers[i].is_selected = is_selected;
        review->selected_count += is_selected;
        review->dumped_count += is_selected && network->routers.at[i].origin.is_dump;
    }
    size_t size =
        MAX(network->routers.count, review->base ? review->base->network.routers.count : 0);
    size_t tables = review->globs.count ? review->selected_count : size;
    review->has_tables = tables * size <= (size_t)MOST_ROUTERS_SIMULATED * MOST_ROUTERS_SIMULATED;
    review->has_failures = size <= MOST_ROUTERS_SIMULATED;
}

static bool is_unread_now(const struct network *network, const struct router *old)
{
    const struct router *router = old ? network_find_router(network, old->name) : NULL;
    return router && router->damaged;
}

/* A fault that is left with fewer parties is not mended, nor one that a syntax error now hides. */
static bool is_mended(const struct finding *old, const number_set *known,
                      const struct network *network)
{
    if (number_set_contains(known, old->fingerprint) || is_unread_now(network, old->router))
        return false;
    for (const struct related *party = old->related.at; party < vec_end(&old->related); party++)
        if (party->is_party &&
            (is_unread_now(network, party->router) ||
             number_set_contains(known, finding_identity(old, party, IDENTITY_EXACT))))
            return false;
    return true;
}

static void list_mended(struct review *review)
{
    const struct findings *now = &review->now->findings, *old = &review->base->findings;
    number_set known = {0};
    for (size_t i = 0; i < now->list.count; i++) {
        vec_push(&known, now->list.at[i]->fingerprint);
        finding_list_parties(now->list.at[i], IDENTITY_EXACT, &known);
    }
    number_set_sort(&known);
    for (size_t i = 0; i < old->list.count; i++)
        if (is_mended(old->list.at[i], &known, &review->now->network))
            vec_push(&review->mended_findings.list, old->list.at[i]);
    selection_narrow(review->globs, &review->mended_findings);
    vec_free(&known);
}

static void list_new(struct review *review)
{
    struct findings *all = &review->now->findings, *new = &review->new_findings;
    for (size_t i = 0; i < all->list.count; i++)
        vec_push(&new->list, all->list.at[i]);
    if (!review->base)
        return;
    baseline_keep_new(new, &review->base->findings, &review->base->network);
    findings_sort(all); /* some have moved to another party */
    for (size_t i = 0; i < new->list.count; i++)
        vec_push(&review->new_addresses, (uintptr_t) new->list.at[i]);
    number_set_sort(&review->new_addresses);
}

void review_judge(struct review *review, struct progress progress)
{
    struct snapshot *now = review->now, *base = review->base;
    select_routers(review);
    review->unread_count = count_unread(&now->network);
    if (snapshot_is_partial(now))
        snapshot_waive(now, RULE_ISOLATED_ROUTER);
    snapshot_judge(now, &(struct judging){INTEREST_ALL, base, .checking = progress});
    if (base) {
        review->base_unread_count = count_unread(&base->network);
        snapshot_judge(base, &(struct judging){INTEREST_ALL, .checking = progress});
        list_mended(review);
    }
    selection_narrow(review->globs, &now->findings);
    list_new(review);
}

bool review_is_new(const struct review *review, const struct finding *finding)
{
    return number_set_contains(&review->new_addresses, (uintptr_t)finding);
}

bool review_fails_on(const struct review *review, enum severity lowest)
{
    for (enum severity severity = lowest; severity < SEVERITY_COUNT; severity++)
        if (findings_count(&review->new_findings, severity))
            return true;
    return false;
}

static void try_failures_of(struct snapshot *snapshot, string_array globs,
                            struct survival *survival, struct progress progress)
{
    const struct network *network = &snapshot->network;
    bool *is_source = xcalloc(network->routers.count, sizeof *is_source);
    for (size_t i = 0; i < network->routers.count; i++)
        is_source[i] = selection_has(globs, network->routers.at[i].name);
    survival_compute(survival, network,
                     &(struct survival_options){is_source, snapshot->options.jobs, progress});
    free(is_source);
}

void review_try_failures(struct review *review, struct progress progress)
{
    if (!review->has_failures)
        return;
    try_failures_of(review->now, review->globs, &review->survival, progress);
    if (!review->base || !review->survival.impacts.count)
        return;
    struct survival before = {0};
    try_failures_of(review->base, review->globs, &before, progress);
    for (size_t i = 0; i < review->survival.impacts.count; i++)
        vec_push(&review->new_survival.impacts, review->survival.impacts.at[i]);
    survival_keep_new(&review->new_survival, &before);
    survival_free(&before);
}

bool review_is_new_impact(const struct review *review, const struct impact *impact)
{
    const struct survival *new = &review->new_survival;
    for (const struct impact *other = new->impacts.at; other < vec_end(&new->impacts); other++)
        if (other->problem == impact->problem && text_equal(other->failure, impact->failure))
            return true;
    return false;
}

void review_free(struct review *review)
{
    findings_free(&review->new_findings);
    findings_free(&review->mended_findings);
    vec_free(&review->new_addresses);
    dictionary_free(&review->fecs);
    label_changes_free(&review->changes);
    survival_free(&review->survival);
    survival_free(&review->new_survival);
    arena_free(&review->arena);
}
