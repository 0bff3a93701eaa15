#include "unit.h"

#include "platform/platforms.h"
#include "read/load.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

_Noreturn void unit_fail(const char *file, int line, const char *condition)
{
    fprintf(stderr, "%s:%d: failed: %s\n", file, line, condition);
    abort();
}

uint64_t unit_random(uint64_t limit)
{
    static uint64_t state = 9020;
    state ^= state << 13;
    state ^= state >> 7;
    state ^= state << 17;
    return state % limit;
}

size_t unit_load_network(struct network *network, const char *const *texts, size_t count)
{
    static const struct project no_project;
    static const char *const names[] = {"r1", "r2", "r3"};
    struct load_options options = {.reading.vendors = platforms, .project = &no_project, .jobs = 1};
    input_file_vec files = {0};
    struct findings findings = {0};
    struct error error;
    CHECK(count <= COUNT_OF(names));
    for (size_t i = 0; i < count; i++) {
        struct origin origin = {
            .path = names[i], .number = i, .bytes = texts[i], .size = strlen(texts[i])};
        vec_push(&files, (struct input_file){.origin = origin, .name = names[i]});
    }
    CHECK(load_network(network, &files, &options, &findings, &error));
    CHECK(network->routers.count == count);
    size_t finding_count = findings.list.count;
    findings_free(&findings);
    vec_free(&files);
    return finding_count;
}
