#include "model/block.h"

uint64_t block_size(const struct block *block)
{
    uint64_t size = 0;
    for (size_t i = 0; i < block->ranges.count; i++)
        size += interval_size(block->ranges.at[i].labels);
    return size;
}

static bool ranges_are_disjoint(const struct block *block)
{
    interval_set all = {0};
    for (size_t i = 0; i < block->ranges.count; i++)
        vec_push(&all, block->ranges.at[i].labels);
    interval_set_merge(&all);
    uint64_t distinct = interval_set_count(&all, (struct interval){0, LABEL_MAX});
    vec_free(&all);
    return distinct == block_size(block);
}

bool block_is_valid(const struct block *block)
{
    if (block->damaged || block->ranges.count == 0)
        return false;
    for (size_t i = 0; i < block->ranges.count; i++) {
        struct interval labels = block->ranges.at[i].labels;
        if (labels.first < LABEL_FIRST_UNRESERVED || labels.last > LABEL_MAX)
            return false;
    }
    return block->ranges.count == 1 || ranges_are_disjoint(block);
}

bool block_label(const struct block *block, uint64_t index, uint64_t *label)
{
    for (size_t i = 0; i < block->ranges.count; i++) {
        struct interval labels = block->ranges.at[i].labels;
        if (index < interval_size(labels)) {
            *label = labels.first + index;
            return true;
        }
        index -= interval_size(labels);
    }
    return false;
}

void block_labels(const struct block *block, struct interval indexes, interval_set *labels)
{
    uint64_t passed = 0;
    for (size_t i = 0; i < block->ranges.count; i++) {
        struct interval range = block->ranges.at[i].labels;
        struct interval held = {passed, passed + interval_size(range) - 1};
        if (interval_overlaps(held, indexes)) {
            held = interval_common(held, indexes);
            vec_push(labels, (struct interval){range.first + held.first - passed,
                                               range.first + held.last - passed});
        }
        passed += interval_size(range);
    }
}

bool block_index(const struct block *block, uint64_t label, uint64_t *index)
{
    uint64_t passed = 0;
    for (size_t i = 0; i < block->ranges.count; i++) {
        struct interval labels = block->ranges.at[i].labels;
        if (interval_contains(labels, label)) {
            *index = passed + label - labels.first;
            return true;
        }
        passed += interval_size(labels);
    }
    return false;
}

bool block_overlaps(const struct block *block, struct interval labels)
{
    for (size_t i = 0; i < block->ranges.count; i++)
        if (interval_overlaps(block->ranges.at[i].labels, labels))
            return true;
    return false;
}

bool block_next_run(const struct block *block, size_t *position, struct interval *run)
{
    if (*position >= block->ranges.count)
        return false;
    *run = block->ranges.at[(*position)++].labels;
    while (*position < block->ranges.count &&
           block->ranges.at[*position].labels.first == run->last + 1)
        run->last = block->ranges.at[(*position)++].labels.last;
    return true;
}

int block_compare(const struct block *a, const struct block *b)
{
    for (size_t in_a = 0, in_b = 0;;) {
        struct interval run_a, run_b;
        bool more_a = block_next_run(a, &in_a, &run_a), more_b = block_next_run(b, &in_b, &run_b);
        if (!more_a || !more_b)
            return ORDER(more_a, more_b);
        if (run_a.first != run_b.first)
            return ORDER(run_a.first, run_b.first);
        if (run_a.last != run_b.last)
            return ORDER(run_a.last, run_b.last);
    }
}

const char *block_text(const struct block *block, struct arena *arena)
{
    enum { MOST_SHOWN = 6 };
    struct buffer text = {0};
    for (size_t i = 0; i < MIN(block->ranges.count, MOST_SHOWN); i++)
        buffer_printf(&text, "%s%s", i ? "," : "", interval_text(block->ranges.at[i].labels).text);
    if (block->ranges.count > MOST_SHOWN)
        buffer_add_text(&text, ",...");
    return buffer_finish(&text, arena);
}
