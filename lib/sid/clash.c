#include "sid/clash.h"

#include <string.h>

bool bindings_agree(const struct binding *a, const struct binding *b)
{
    return memcmp(a->fec_key, b->fec_key, sizeof a->fec_key) == 0;
}

static int by_first(const void *left, const void *right)
{
    const struct binding *a = left, *b = right;
    return ORDER(a->span.first, b->span.first);
}

static int by_fec_key(const void *left, const void *right)
{
    const struct binding *a = left, *b = right;
    int order = memcmp(a->fec_key, b->fec_key, sizeof a->fec_key);
    return order ? order : by_first(a, b);
}

static int by_last(const void *left, const void *right)
{
    const struct clash *a = left, *b = right;
    return ORDER(a->span.last, b->span.last);
}

/* Joins the bindings that overlap and agree, so that any overlap that is left is a clash. */
static binding_vec join_agreeing(binding_vec *bindings)
{
    binding_vec runs = {0};
    vec_sort(bindings, by_fec_key);
    for (size_t i = 0; i < bindings->count; i++) {
        struct binding binding = bindings->at[i], *run = runs.count ? vec_last(&runs) : NULL;
        if (run && bindings_agree(run, &binding) && binding.span.first <= run->span.last)
            run->span.last = MAX(run->span.last, binding.span.last);
        else
            vec_push(&runs, binding);
    }
    vec_sort(&runs, by_first);
    return runs;
}

static clash_vec find_overlaps(const binding_vec *runs)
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

/* Counts each clash's bindings or, once it has room for them, lists them. */
static void assign(const binding_vec *bindings, clash_vec *found)
{
    for (size_t i = 0; i < bindings->count; i++) {
        struct interval span = bindings->at[i].span;
        struct clash key = {.span.last = span.first};
        for (size_t at = vec_lower_bound(found, &key, by_last);
             at < found->count && found->at[at].span.first <= span.last; at++) {
            struct clash *clash = &found->at[at];
            if (clash->bindings.at)
                clash->bindings.at[clash->bindings.count] = bindings->at[i];
            clash->bindings.count++;
        }
    }
}

void clashes_find(binding_vec *bindings, struct arena *arena, clash_vec *clashes)
{
    binding_vec runs = join_agreeing(bindings);
    clash_vec found = find_overlaps(&runs);
    if (found.count) {
        vec_sort(bindings, by_first);
        assign(bindings, &found);
        for (size_t i = 0; i < found.count; i++)
            array_init(&found.at[i].bindings, arena, found.at[i].bindings.count);
        assign(bindings, &found);
    }
    for (size_t i = 0; i < found.count; i++)
        vec_push(clashes, found.at[i]);
    vec_free(&runs);
    vec_free(&found);
}

/* The first difference decides, and the lower wins. */
int tie_break(const struct contender *a, const struct contender *b)
{
    /* 1. Administrative distance: explicit assignments first, then by protocol. */
    if (a->is_explicit != b->is_explicit)
        return ORDER(b->is_explicit, a->is_explicit);
    if (!a->is_explicit && a->has_distance && b->has_distance && a->distance != b->distance)
        return ORDER(a->distance, b->distance);
    /* 2. FEC type. */
    if (a->type != b->type)
        return ORDER(a->type, b->type);
    if (a->type != FEC_PREFIX && a->router != b->router)
        return ORDER(a->router, b->router);
    if (a->type != FEC_PREFIX)
        return a->link && b->link ? strcmp(a->link, b->link) : 0;
    /* 3 and 4. Family, prefix length, prefix, instance and algorithm. */
    if (!prefix_equal(a->prefix, b->prefix))
        return prefix_compare(a->prefix, b->prefix);
    return a->instance != b->instance ? ORDER(a->instance, b->instance)
                                      : ORDER(a->algorithm, b->algorithm);
}
