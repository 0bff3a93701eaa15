/* The project file: it gives whole entries, or an error that starts with its place. */
#include "base/text.h"
#include "fuzz.h"
#include "input/project_file.h"
#include "model/rule.h"
#include "platform/platforms.h"

void fuzz_one(const char *bytes, size_t size)
{
    struct project project = {0};
    struct error error;
    bool is_valid = project_file_parse(
        &project, &(struct origin){.path = "project", .bytes = bytes, .size = size}, platforms,
        &error);
    CHECK(is_valid || text_starts_with(error.message, "project:"));
    for (size_t i = 0; is_valid && i < project.routers.count; i++)
        CHECK(project.routers.at[i].match);
    for (size_t i = 0; is_valid && i < project.ignores.count; i++)
        CHECK(project.ignores.at[i].rule < RULE_COUNT);
    arena_free(&project.arena);
}
