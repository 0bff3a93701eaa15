#include "sid/free_indexes.h"

struct interval project_pool(const struct project *project, enum family family)
{
    return project->pools[family].is_set ? project->pools[family].indexes : ALL_INDEXES;
}

const struct holder *topology_smallest_holder(const struct topology *topology)
{
    const struct holder *smallest = NULL;
    for (size_t i = 0; i < topology->realms.count; i++) {
        const holder_array *holders = &topology->realms.at[i].holders;
        for (const struct holder *holder = holders->at; holder < holders->at + holders->count;
             holder++)
            if (holder->srgb &&
                (!smallest || block_size(holder->srgb) < block_size(smallest->srgb)))
                smallest = holder;
    }
    return smallest;
}

bool vacancies_find(const interval_set *used, struct interval within, uint64_t count,
                    bool contiguous, interval_set *found)
{
    uint64_t step = contiguous ? count : 1, start;
    for (; count && interval_set_find_gap(used, within, step, &start); count -= step) {
        interval_set_add(found, (struct interval){start, start + step - 1});
        within.first = start + step;
    }
    return count == 0;
}
