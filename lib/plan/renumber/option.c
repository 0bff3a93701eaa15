/* Splits the choice into parts that do not affect each other. */
#include "plan/renumber/option.h"

#include "base/partition.h"

struct score score_add(struct score a, struct score b)
{
    for (size_t i = 0; i < SCORE_PARTS; i++)
        a.parts[i] += b.parts[i];
    return a;
}

static int compare_first_parts(struct score a, struct score b, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (a.parts[i] != b.parts[i])
            return ORDER(a.parts[i], b.parts[i]);
    return 0;
}

int score_compare(struct score a, struct score b)
{
    return compare_first_parts(a, b, SCORE_PARTS);
}

/* What the option would give the index, were its range that long. Past the last address, it loses.
 */
static struct contender contender_at(const struct sid_option *option, uint64_t index)
{
    const struct claim *claim = &option->claim;
    struct contender contender = claim_contender(claim, index);
    contender.has_distance = true;
    contender.distance = option->distance;
    if (!prefix_advance(claim->prefix, index - claim->indexes.first, &contender.prefix))
        contender.prefix.high = contender.prefix.low = UINT64_MAX;
    return contender;
}

/* An order over all options, in which the first wins wherever two meet. Prefixes advance with their
 * indexes, so two options compare alike at every index. */
static int by_rank(const void *left, const void *right)
{
    const struct sid_option *a = *(struct sid_option *const *)left,
                            *b = *(struct sid_option *const *)right;
    uint64_t index = MAX(a->claim.indexes.first, b->claim.indexes.first);
    struct contender first = contender_at(a, index), second = contender_at(b, index);
    int order = tie_break(&first, &second);
    return order ? order : ORDER(a, b);
}

static binding_vec bindings_of(const sid_option_list *list)
{
    binding_vec bindings = {0};
    for (size_t i = 0; i < list->count; i++) {
        for (size_t j = 0; j < list->at[i]->bindings.count; j++) {
            vec_push(&bindings, list->at[i]->bindings.at[j]);
            vec_last(&bindings)->owner = &list->at[i];
        }
    }
    return bindings;
}

/* Joins the positions in `list` that clash, and marks them if `has_collision` is not NULL. */
static void join_clashing(const sid_option_list *list, struct partition *parts, bool *has_collision)
{
    struct arena arena = {0};
    clash_vec clashes = {0};
    binding_vec bindings = bindings_of(list);
    clashes_find(&bindings, &arena, &clashes);
    for (size_t i = 0; i < clashes.count; i++) {
        const struct binding *all = clashes.at[i].bindings.at;
        for (size_t j = 0; j < clashes.at[i].bindings.count; j++) {
            size_t position = (size_t)((struct sid_option *const *)all[j].owner - list->at);
            partition_join(parts, (size_t)((struct sid_option *const *)all->owner - list->at),
                           position);
            if (has_collision)
                has_collision[position] = true;
        }
    }
    vec_free(&bindings);
    vec_free(&clashes);
    arena_free(&arena);
}

/* An option that collides with none makes needless all of its group that keep no more entries. */
static void drop_needless(sid_option_list *list)
{
    struct partition parts;
    bool *has_collision = xcalloc(list->count, sizeof *has_collision);
    size_t kept = 0;
    partition_init(&parts, list->count);
    join_clashing(list, &parts, has_collision);
    for (size_t first = 0, end; first < list->count; first = end) {
        const struct sid_option *safe = NULL;
        for (end = first; end < list->count && list->at[end]->group == list->at[first]->group;
             end++)
            if (!has_collision[end] &&
                (!safe || score_compare(list->at[end]->score, safe->score) > 0))
                safe = list->at[end];
        for (size_t i = first; i < end; i++)
            if (!safe || list->at[i] == safe || list->at[i]->is_fixed ||
                compare_first_parts(list->at[i]->score, safe->score, SCORE_ENTRIES + 1) > 0)
                list->at[kept++] = list->at[i];
    }
    list->count = kept;
    partition_free(&parts);
    free(has_collision);
}

struct part_member {
    size_t part;
    struct sid_option *option;
};

static int by_part(const void *left, const void *right)
{
    const struct part_member *a = left, *b = right;
    return a->part != b->part ? ORDER(a->part, b->part) : ORDER(a->option, b->option);
}

static void search_each_part(sid_option_list *list)
{
    struct partition parts;
    struct part_member *members = xcalloc(list->count, sizeof *members);
    partition_init(&parts, list->count);
    join_clashing(list, &parts, NULL);
    for (size_t i = 1; i < list->count; i++)
        if (list->at[i - 1]->group == list->at[i]->group)
            partition_join(&parts, i - 1, i);
    for (size_t i = 0; i < list->count; i++)
        members[i] = (struct part_member){partition_find(&parts, i), list->at[i]};
    sort_items(members, list->count, sizeof *members, by_part);
    for (size_t first = 0, end; first < list->count; first = end) {
        for (end = first; end < list->count && members[end].part == members[first].part; end++)
            list->at[end] = members[end].option;
        options_search(&list->at[first], end - first);
    }
    partition_free(&parts);
    free(members);
}

static int by_last(const void *left, const void *right)
{
    const struct binding *a = left, *b = right;
    return a->span.last != b->span.last ? ORDER(a->span.last, b->span.last)
                                        : ORDER((uintptr_t)a->owner, (uintptr_t)b->owner);
}

static const struct sid_option *find_rival(const struct sid_option *option,
                                           const binding_vec *taken)
{
    for (size_t i = 0; i < option->bindings.count; i++) {
        const struct binding *own = &option->bindings.at[i];
        struct binding key = {.span.last = own->span.first};
        size_t at = vec_lower_bound(taken, &key, by_last);
        if (at >= taken->count || !interval_overlaps(taken->at[at].span, own->span))
            continue;
        const struct sid_option *other = *(struct sid_option *const *)taken->at[at].owner;
        if (other->group != option->group && !bindings_agree(own, &taken->at[at]))
            return other;
    }
    return NULL;
}

static void find_rivals(sid_option_vec *options)
{
    sid_option_list list = {0};
    for (size_t i = 0; i < options->count; i++)
        if (options->at[i].is_taken)
            vec_push(&list, &options->at[i]);
    binding_vec taken = bindings_of(&list);
    vec_sort(&taken, by_last);
    for (size_t i = 0; i < options->count; i++)
        options->at[i].rival = options->at[i].is_taken ? NULL : find_rival(&options->at[i], &taken);
    vec_free(&taken);
    vec_free(&list);
}

void options_choose(sid_option_vec *options)
{
    sid_option_list list = {0};
    for (size_t i = 0; i < options->count; i++) {
        options->at[i].is_taken = false;
        vec_push(&list, &options->at[i]);
    }
    vec_sort(&list, by_rank);
    for (size_t i = 0; i < list.count; i++) {
        list.at[i]->score.parts[SCORE_RANK] = list.count - i;
        list.at[i] = &options->at[i];
    }
    drop_needless(&list);
    search_each_part(&list);
    find_rivals(options);
    vec_free(&list);
}

const char *option_why_lost(const struct sid_option *option)
{
    const uint64_t *own = option->score.parts, *rival = option->rival->score.parts;
    if (option->rival->is_fixed)
        return "it cannot move";
    if (rival[SCORE_DEPLOYED] > own[SCORE_DEPLOYED])
        return "it is deployed";
    return rival[SCORE_RANK] > own[SCORE_RANK] ? "it wins by RFC 8660" : "fewer entries change";
}
