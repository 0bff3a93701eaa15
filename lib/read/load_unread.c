/* The files of a directory that gave no router, and may be one's. */
#include "base/file.h"
#include "base/map.h"
#include "read/load_workers.h"

#include <ctype.h>

static void note_passed_over(const input_file_vec *files, const enum content *content,
                             struct findings *findings)
{
    const char *first = NULL;
    size_t more = 0;
    for (size_t i = 0; i < files->count; i++) {
        if (content[i] != CONTENT_PASSED_OVER)
            continue;
        more += first != NULL;
        first = first ? first : files->at[i].origin.path;
    }
    if (!first)
        return;
    struct finding *finding = findings_add(
        findings, RULE_PASSED_OVER, NULL, (struct place){.line = 1, .column = 1},
        "%s not read, as the directory holds IETF routers",
        more ? findings_text(findings, "this file and %zu more look like configs, but were", more)
             : "this file looks like a config, but was");
    finding->file = first;
    finding->subject = "";
    finding->hint =
        "list such files under \"include\" in .srkit.json to read them, or under \"exclude\"";
}

/* Its directory and extension. The end of an address, as in 192.0.2.1, is none. */
static const char *pattern_of(struct arena *arena, const char *path)
{
    const char *name = file_base_name(path), *dot = strrchr(name, '.');
    return arena_printf(arena, "%.*s*%s", (int)(name - path), path,
                        dot && !isdigit((unsigned char)dot[1]) ? dot : "");
}

static void warn_of_empty_file(const char *path, struct findings *findings)
{
    struct finding *finding =
        findings_add(findings, RULE_NO_ROUTING_DATA, NULL, (struct place){.line = 1, .column = 1},
                     "the file is empty, and lies among configs that are named like it");
    finding->severity = SEVERITY_WARNING;
    finding->file = path;
    finding->subject = file_base_name(path);
    finding->hint = "if it is a router's, save its config again; else list it under \"exclude\" in "
                    ".srkit.json";
}

/* RANCID leaves one for a router that it could not reach. An empty .cfg is an error by itself. */
static void warn_of_empty_files(const input_file_vec *files, const enum content *content,
                                struct findings *findings)
{
    struct map of_configs = {0};
    struct arena arena = {0};
    bool has_empty = false;
    for (size_t i = 0; i < files->count; i++)
        has_empty |= content[i] == CONTENT_EMPTY;
    for (size_t i = 0; has_empty && i < files->count; i++)
        if (content[i] == CONTENT_PLATFORM)
            *map_slot(&of_configs, NULL, pattern_of(&arena, files->at[i].origin.path)) =
                &files->at[i];
    for (size_t i = 0; i < files->count; i++)
        if (content[i] == CONTENT_EMPTY &&
            map_find(&of_configs, NULL, pattern_of(&arena, files->at[i].origin.path)))
            warn_of_empty_file(files->at[i].origin.path, findings);
    map_free(&of_configs);
    arena_free(&arena);
}

void load_report_unread(const input_file_vec *files, const enum content *content,
                        struct findings *findings)
{
    note_passed_over(files, content, findings);
    warn_of_empty_files(files, content, findings);
}
