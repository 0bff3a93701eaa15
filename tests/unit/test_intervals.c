/* Holds interval sets and the clash sweep to models that expand everything. */
#include "sid/clash.h"
#include "unit.h"

enum { UNIVERSE = 60, ROUNDS = 3000 };

static struct interval random_interval(uint64_t longest)
{
    uint64_t first = unit_random(UNIVERSE), last = first + unit_random(longest);
    return (struct interval){first, MIN(last, UNIVERSE - 1)};
}

static void check_set(const interval_set *set, const bool *members)
{
    struct interval within = random_interval(UNIVERSE);
    uint64_t size = 1 + unit_random(5), count = 0, run = 0, gap = UINT64_MAX, found;
    for (uint64_t value = within.first; value <= within.last; value++) {
        count += members[value];
        run = members[value] ? 0 : run + 1;
        if (run == size && gap == UINT64_MAX)
            gap = value + 1 - size;
    }
    CHECK(interval_set_count(set, within) == count);
    CHECK(interval_set_overlaps(set, within) == (count > 0));
    CHECK(interval_set_find_gap(set, within, size, &found) ? found == gap : gap == UINT64_MAX);
}

static void test_sets(void)
{
    interval_set merged = {0}, added = {0};
    bool members[UNIVERSE] = {false};
    for (uint64_t left = unit_random(10); left; left--) {
        struct interval interval = random_interval(8);
        vec_push(&merged, interval);
        interval_set_add(&added, interval);
        for (uint64_t value = interval.first; value <= interval.last; value++)
            members[value] = true;
    }
    interval_set_merge(&merged);
    CHECK(merged.count == added.count);
    check_set(&merged, members);
    check_set(&added, members);
    vec_free(&merged);
    vec_free(&added);
}

static void check_clash(const struct clash *clash, const binding_vec *bindings, bool *is_reported)
{
    size_t overlapping = 0;
    for (size_t i = 0; i < bindings->count; i++)
        overlapping += interval_overlaps(bindings->at[i].span, clash->span);
    CHECK(clash->bindings.count == overlapping);
    for (size_t i = 0; i < clash->bindings.count; i++)
        CHECK(interval_overlaps(clash->bindings.at[i].span, clash->span));
    for (uint64_t value = clash->span.first; value <= clash->span.last; value++) {
        CHECK(!is_reported[value]);
        is_reported[value] = true;
    }
}

static void test_clashes(void)
{
    struct arena arena = {0};
    binding_vec bindings = {0};
    clash_vec clashes = {0};
    unsigned lines[UNIVERSE] = {0};
    bool is_reported[UNIVERSE] = {false};
    for (uint64_t left = unit_random(12); left; left--) {
        struct binding binding = {.span = random_interval(12), .fec_key = {0, 0, unit_random(3)}};
        vec_push(&bindings, binding);
        for (uint64_t value = binding.span.first; value <= binding.span.last; value++)
            lines[value] |= 1U << binding.fec_key[2];
    }
    clashes_find(&bindings, &arena, &clashes);
    for (size_t i = 0; i < clashes.count; i++)
        check_clash(&clashes.at[i], &bindings, is_reported);
    for (size_t value = 0; value < UNIVERSE; value++)
        CHECK(is_reported[value] == (__builtin_popcount(lines[value]) > 1));
    vec_free(&bindings);
    vec_free(&clashes);
    arena_free(&arena);
}

int main(void)
{
    for (int round = 0; round < ROUNDS; round++) {
        test_sets();
        test_clashes();
    }
    return 0;
}
