/* From one file to its routers. */
#include "base/text.h"
#include "read/carried.h"
#include "read/load.h"
#include "read/yang/extract/extract.h"

#include <fnmatch.h>

enum { OSPF_DEFAULT_COST = 10 };

static void use_default_block(struct arena *arena, struct interval labels, struct block *block)
{
    if (block->ranges.count || block->damaged || !labels.last)
        return;
    array_init(&block->ranges, arena, 1);
    array_add(&block->ranges)->labels = labels;
    block->is_default = true;
}

static void apply_project(const struct project *project, struct arena *arena, struct router *router)
{
    for (size_t i = 0; i < project->routers.count; i++) {
        const struct router_settings *settings = &project->routers.at[i];
        if (fnmatch(settings->match, router->name, 0) != 0)
            continue;
        if (!router->vendor)
            router->vendor = settings->vendor;
        if (!router->msd.known)
            router->msd = settings->msd;
    }
    /* What a dump shows has been through the platform's defaults and limits. */
    if (router->origin.is_dump)
        router->vendor = NULL;
    router->platform = router->platform ? router->platform : router->vendor;
    router->vendor = router->vendor ? router->vendor : router->platform;
    if (!router->platform || router->is_incomplete || !router_runs_sr(router))
        return;
    bool needs_srgb = router_is_sr_only(router);
    for (size_t i = 0; i < router->instances.count; i++)
        needs_srgb |= instance_runs_sr(&router->instances.at[i]) &&
                      !router->instances.at[i].protocol_srgb.ranges.count;
    if (needs_srgb)
        use_default_block(arena, router->platform->default_srgb, &router->srgb);
    use_default_block(arena, router->platform->default_srlb, &router->srlb);
}

/* Notes are kept with the router, so that the network gets one of each kind. */
static void add_remarks(struct reader *reader, struct router *router, struct findings *findings)
{
    struct file_part *part = &reader->parts.at[router->part].content;
    if (reader->is_bound && !part->top)
        restore_findings(&reader->document, part);
    size_t known = router->unsimulated.count;
    const struct unsimulated *extracted = router->unsimulated.at;
    if (!part->remarks.count)
        return;
    array_init(&router->unsimulated, &reader->kept, known + part->remarks.count);
    for (size_t i = 0; i < known; i++)
        *array_add(&router->unsimulated) = extracted[i];
    for (const struct remark *remark = part->remarks.at; remark < vec_end(&part->remarks);
         remark++) {
        struct place place = source_place(reader->document.source, remark->offset);
        if (remark->severity == SEVERITY_OFF &&
            rule_info(remark->rule)->severity == SEVERITY_NOTE) {
            *array_add(&router->unsimulated) = (struct unsimulated){
                remark->rule, intern(&reader->strings, remark->message, strlen(remark->message)),
                place};
            continue;
        }
        struct finding *finding =
            findings_add(findings, remark->rule, router, place, "%s", remark->message);
        finding->severity = remark->severity;
        finding->hint = remark->hint;
        if (remark->rule == RULE_SCHEMA)
            router->damaged = router->is_incomplete = true;
    }
}

struct router *load_part(struct reader *reader, struct router start, const struct project *project,
                         struct findings *findings)
{
    uint32_t cost = project->ospf_default_cost ? project->ospf_default_cost : OSPF_DEFAULT_COST;
    struct router *router = arena_copy(&reader->kept, &start, 1, sizeof start);
    if (reader_bind(reader, router, findings))
        extract_router(&reader->binder, reader->options.vendors, cost, router);
    else
        router->damaged = router->is_incomplete = true;
    add_remarks(reader, router, findings);
    apply_project(project, &reader->kept, router);
    return router;
}

bool load_file(struct reader *reader, const struct input_file *file, const struct project *project,
               router_list *routers, struct findings *findings, struct error *error)
{
    struct origin origin = file->origin;
    if (!reader_parse(reader, &origin, error))
        return false;
    if (reader->dump_reader)
        return true;
    origin.checksum = text_checksum(reader->file.at, reader->file.length);
    bool is_platform = reader->recognition.vendor != NULL;
    if (file->role > INPUT_DATA && !is_platform &&
        (file->role == INPUT_OTHER || reader->recognition.is_snippet))
        return true;
    for (size_t i = 0; i < reader->parts.count; i++) {
        const struct reader_part *part = &reader->parts.at[i];
        const char *name = part->content.name;
        origin.encoding = part->encoding;
        origin.is_cli = part->content.root ? part->is_lowered : is_platform;
        name = name ? arena_strdup(&reader->kept, name) : file->name;
        struct router *router = load_part(
            reader, (struct router){name, .origin = origin, .part = i}, project, findings);
        vec_push(routers, router);
    }
    return true;
}
