#include "sid/clash.h"

#include <string.h>

bool stakes_agree(const struct stake *a, const struct stake *b)
{
    return memcmp(a->line, b->line, sizeof a->line) == 0;
}

static int by_first(const void *left, const void *right)
{
    const struct stake *a = left, *b = right;
    return ORDER(a->span.first, b->span.first);
}

static int by_line(const void *left, const void *right)
{
    const struct stake *a = left, *b = right;
    int order = memcmp(a->line, b->line, sizeof a->line);
    return order ? order : by_first(a, b);
}

static int by_last(const void *left, const void *right)
{
    const struct clash *a = left, *b = right;
    return ORDER(a->span.last, b->span.last);
}

/* Joins the stakes that overlap and agree, so that any overlap that is left is a clash. */
static stake_vec join_agreeing(stake_vec *stakes)
{
    stake_vec runs = {0};
    vec_sort(stakes, by_line);
    for (size_t i = 0; i < stakes->count; i++) {
        struct stake stake = stakes->at[i], *run = runs.count ? vec_last(&runs) : NULL;
        if (run && stakes_agree(run, &stake) && stake.span.first <= run->span.last)
            run->span.last = MAX(run->span.last, stake.span.last);
        else
            vec_push(&runs, stake);
    }
    vec_sort(&runs, by_first);
    return runs;
}

static clash_vec find_overlaps(const stake_vec *runs)
{
    clash_vec found = {0};
    for (size_t i = 1, furthest = 0; i < runs->count; i++) {
        struct interval span = runs->at[i].span, reach = runs->at[furthest].span;
        if (span.last > reach.last)
            furthest = i;
        if (!interval_overlaps(span, reach))
            continue;
        span = interval_common(span, reach);
        if (found.count && span.first <= vec_last(&found)->span.last)
            vec_last(&found)->span.last = MAX(vec_last(&found)->span.last, span.last);
        else
            vec_push(&found, (struct clash){.span = span});
    }
    return found;
}

/* Counts each clash's stakes or, once it has room for them, lists them. */
static void assign(const stake_vec *stakes, clash_vec *found)
{
    for (size_t i = 0; i < stakes->count; i++) {
        struct interval span = stakes->at[i].span;
        struct clash key = {.span.last = span.first};
        for (size_t at = vec_lower_bound(found, &key, by_last);
             at < found->count && found->at[at].span.first <= span.last; at++) {
            struct clash *clash = &found->at[at];
            if (clash->stakes.at)
                clash->stakes.at[clash->stakes.count] = stakes->at[i];
            clash->stakes.count++;
        }
    }
}

void clashes_find(stake_vec *stakes, struct arena *arena, clash_vec *clashes)
{
    stake_vec runs = join_agreeing(stakes);
    clash_vec found = find_overlaps(&runs);
    if (found.count) {
        vec_sort(stakes, by_first);
        assign(stakes, &found);
        for (size_t i = 0; i < found.count; i++)
            array_init(&found.at[i].stakes, arena, found.at[i].stakes.count);
        assign(stakes, &found);
    }
    for (size_t i = 0; i < found.count; i++)
        vec_push(clashes, found.at[i]);
    vec_free(&runs);
    vec_free(&found);
}
