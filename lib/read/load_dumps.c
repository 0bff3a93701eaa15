/* From link-state dumps to routers. They are settled together, as each may show a part of one
 * network; then each router is lowered and bound by itself, on any thread. */
#include "base/text.h"
#include "read/form.h"
#include "read/live/join.h"
#include "read/live/lower.h"
#include "read/load_workers.h"

struct dump_loading {
    const input_file_list *files;
    const struct load_options *options;
    struct load_worker *workers;
    struct arena arena;
    struct joined_dumps joined;
    struct source joined_source;
    const struct source *source; /* that, or the reader's own if there is one text */
    ARRAY(struct origin) origins;
    struct origin origin; /* the first, with the others as its further files */
    const char *command;  /* of the last */
    struct live live;
    struct router **routers; /* by their position in `live` */
    bool shows_sr;
};

/* What a worker has failed at: the dumps are read as one. */
static const struct input_file all_dumps;

static bool refuse(struct load_worker *worker, const char *path, const struct syntax_error *fault)
{
    const struct reader *reader = &worker->reader;
    size_t line = reader->dump_input.bytes ? fault->offset
                                           : source_place(&reader->source, fault->offset).line;
    return error_set(&worker->error, "%s:%zu: %s%s%s", path, MAX(line, 1), fault->message,
                     fault->hint ? "; " : "", fault->hint ? fault->hint : "");
}

static bool refuse_other(struct load_worker *worker, const char *path)
{
    const struct reader_part *part = worker->reader.parts.at;
    const char *why = part->content.root                  ? "it is a configuration"
                      : part->refusal.rule == RULE_SYNTAX ? part->refusal.message
                                                          : "docs/live.md lists those that it does";
    return error_set(&worker->error, "%s is no link-state dump that srkit reads: %s", path, why);
}

static bool has_sids(const struct dump_lsp *lsp)
{
    for (size_t i = 0; i < lsp->prefixes.count; i++)
        if (lsp->prefixes.at[i].sids.count)
            return true;
    for (size_t i = 0; i < lsp->links.count; i++)
        if (lsp->links.at[i].sids.count)
            return true;
    return false;
}

/* Some commands show the label blocks, and leave the SIDs out. */
static void look_for_sr(struct dump_loading *loading, struct dump *dump, const char *command)
{
    const struct dump_range *srgb = NULL;
    for (size_t i = 0; i < dump->lsps.count; i++) {
        srgb = srgb || !dump->lsps.at[i].srgb.count ? srgb : dump->lsps.at[i].srgb.at;
        loading->shows_sr |= srgb != NULL;
        if (has_sids(&dump->lsps.at[i])) {
            loading->shows_sr = true;
            return;
        }
    }
    if (srgb)
        dump_add_gap(dump, srgb->offset,
                     command
                         ? arena_printf(dump->arena,
                                        "if the routers have SIDs, save the output of %s", command)
                         : NULL,
                     "the dump shows an SRGB, but no SID");
}

static bool read_with(struct dump_loading *loading, const struct dump_reader *reader,
                      const char *path)
{
    struct load_worker *worker = loading->workers;
    struct dump dump = {&loading->arena, .jobs = loading->options->jobs};
    struct syntax_error fault = {0};
    if (!dump_read(reader, worker->reader.dump_input, &dump, &fault)) {
        dump_free(&dump);
        return refuse(worker, path, &fault);
    }
    dump.is_capture = worker->reader.dump_input.bytes != NULL;
    look_for_sr(loading, &dump, reader->command);
    joined_add_dump(&loading->joined, &dump);
    return true;
}

static bool parse_as_dump(struct load_worker *worker, const struct input_file *file)
{
    struct reader *reader = &worker->reader;
    if (worker->held == file && reader->dump_reader)
        return true;
    worker->held = NULL;
    reader->prefers_dumps = reader->is_given_dumps = true;
    return reader_parse(reader, &file->origin, &worker->error);
}

/* A directory may hold other files too. */
static bool read_file(struct dump_loading *loading, const struct input_file *file)
{
    struct load_worker *worker = loading->workers;
    struct reader *reader = &worker->reader;
    const char *path = file->origin.path;
    if (file->fault)
        return error_set(&worker->error, "cannot read %s: %s", path, strerror(file->fault));
    if (!parse_as_dump(worker, file))
        return false;
    if (!load_is_dump(reader, file))
        return file->role != INPUT_NAMED || refuse_other(worker, path);
    struct origin *origin = array_add(&loading->origins);
    *origin = file->origin;
    origin->number = SIZE_MAX; /* it is none of the files that a plan may edit */
    loading->command = reader->dump_reader->command;
    origin->checksum = text_checksum(reader->file.at, reader->file.length);
    origin->encoding = ENCODING_JSON;
    origin->is_cli = origin->is_dump = true;
    origin->is_encoded =
        !reader->dump_input.text || form_starts_like_a_tree(buffer_text(&reader->file));
    if (loading->files->count > 1 || reader->dump_input.bytes)
        joined_add_file(&loading->joined, reader->dump_input.bytes ? NULL : reader->source.text);
    if (loading->joined.text.length > SOURCE_MAX_BYTES)
        return error_set(&worker->error, "with %s, the dumps pass the limit of %d MiB", path,
                         SOURCE_MAX_BYTES >> 20);
    for (const struct dump_reader *known = reader->dump_reader; known;
         known = dump_recognise_next(reader->options.vendors, reader->dump_input, known))
        if (!read_with(loading, known, path))
            return false;
    return true;
}

static bool refuse_all(const struct dump_loading *loading, const char *lacking)
{
    const char *command = loading->command;
    return error_set(&loading->workers->error, "%s is a link-state dump that shows no %s%s%s",
                     vec_last(&loading->origins)->path, lacking,
                     command ? "; save the output of " : "", command ? command : "");
}

/* The text that the records' offsets are in. */
static const struct source *find_source(struct dump_loading *loading)
{
    struct reader *reader = &loading->workers->reader;
    const struct buffer *text = &loading->joined.text;
    struct syntax_error ignored;
    if (!text->at)
        return &reader->source;
    reader_drop_file(reader);
    source_decode(&loading->joined_source, text->at, text->length, &ignored);
    if (loading->origins.count > 1)
        source_find_files(&loading->joined_source);
    return &loading->joined_source;
}

static bool read_files(struct dump_loading *loading)
{
    struct load_worker *worker = loading->workers;
    if (!load_worker_open(worker, loading->options))
        return false;
    array_init(&loading->origins, &worker->reader.kept, loading->files->count);
    for (size_t i = 0; i < loading->files->count; i++)
        if (!read_file(loading, loading->files->at[i]))
            return false;
    size_t count = loading->origins.count;
    if (!count)
        return error_set(&worker->error, "there is no link-state dump in what --live names");
    if (!loading->joined.dump.lsps.count || !loading->shows_sr)
        return refuse_all(loading,
                          loading->joined.dump.lsps.count ? "SRGB and no SID" : "LSP or LSA");
    loading->origin = loading->origins.at[0];
    loading->origin.more_files.at = loading->origins.at + 1;
    loading->origin.more_files.count = count - 1;
    loading->source = find_source(loading);
    return true;
}

static void load_one(void *context, size_t worker_number, size_t task)
{
    const struct dump_loading *loading = context;
    const struct live_router *from = loading->live.routers.at[task];
    struct load_worker *worker = &loading->workers[worker_number];
    struct reader *reader = &worker->reader;
    if (worker->failed_at || !load_worker_open(worker, loading->options) ||
        !reader_begin_lowering(reader, loading->source, &worker->error)) {
        worker->failed_at = &all_dumps;
        return;
    }
    live_lower_router(&reader->config.lowering, &loading->live, from);
    reader_end_lowering(reader);
    struct router *router = loading->routers[task] = load_part(
        reader, (struct router){arena_strdup(&reader->kept, from->name), .origin = loading->origin},
        loading->options->project, &worker->findings);
    for (const struct originator *originator = from->originators; originator;
         originator = originator->next)
        router->is_incomplete |= originator->is_incomplete;
}

static void report_gaps(const struct dump_loading *loading)
{
    struct findings *findings = &loading->workers->findings;
    for (size_t i = 0; i < loading->joined.dump.gaps.count; i++) {
        const struct dump_remark *gap = &loading->joined.dump.gaps.at[i];
        struct place place = source_place(loading->source, gap->offset);
        struct finding *finding =
            findings_add(findings, RULE_DUMP_INCOMPLETE, NULL, place, "%s", gap->message);
        finding->file = origin_of_place(&loading->origin, place)->path;
        finding->hint = gap->hint ? findings_text(findings, "%s", gap->hint) : NULL;
    }
}

static void load_routers(struct dump_loading *loading, router_list *routers)
{
    size_t count = loading->live.routers.count;
    loading->routers = xcalloc(count, sizeof *loading->routers);
    parallel_run(&(struct parallel_job){
        .tasks = count,
        .workers = MAX(MIN(loading->options->jobs, count / FILES_WORTH_A_THREAD + 1), 1),
        .context = loading,
        .run = load_one,
        .progress = loading->options->progress});
    for (size_t i = 0; i < count; i++)
        if (loading->routers[i])
            vec_push(routers, loading->routers[i]);
    free(loading->routers);
}

void load_dumps(const input_file_list *files, const struct load_options *options,
                struct load_worker *workers, router_list *routers)
{
    struct dump_loading loading = {files, options, .workers = workers};
    loading.joined.dump = (struct dump){&loading.arena, .jobs = options->jobs};
    loading.live.dump = &loading.joined.dump;
    if (read_files(&loading)) {
        live_settle(&loading.live);
        report_gaps(&loading);
        load_routers(&loading, routers);
    } else {
        workers->failed_at = &all_dumps;
    }
    live_free(&loading.live);
    joined_free(&loading.joined);
    source_free(&loading.joined_source);
    arena_free(&loading.arena);
}
