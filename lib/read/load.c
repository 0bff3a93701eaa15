#include "read/load.h"

#include "base/file.h"
#include "base/text.h"
#include "read/live/overlay.h"
#include "read/load_workers.h"
#include "read/lookalike.h"
#include "read/standard_input.h"

#include <errno.h>

struct loading {
    const input_file_vec *files;
    const struct load_options *options;
    struct load_worker *workers;
    size_t worker_count;
    bool reads_others;     /* the second round */
    enum content *content; /* by file */
    unsigned *in_path;     /* by path: a bit for each content that its files have */
};

static bool path_has(const struct loading *loading, const struct input_file *file,
                     enum content content)
{
    return loading->in_path[file->path_number] >> content & 1;
}

static bool is_blank(const struct buffer *bytes)
{
    return strspn(buffer_text(bytes), " \t\r\n") == bytes->length;
}

static enum content content_of(const struct reader *reader, const struct input_file *file)
{
    if (reader->dump_reader)
        return load_is_dump(reader, file) ? CONTENT_DUMP : CONTENT_OTHER;
    if (reader->recognition.vendor)
        return CONTENT_PLATFORM;
    if (file->role > INPUT_DATA)
        return file->role == INPUT_OTHER && is_blank(&reader->file) ? CONTENT_EMPTY : CONTENT_OTHER;
    if (reader->is_bound || strstr(buffer_text(&reader->file), "ietf-routing"))
        return CONTENT_IETF;
    return file->role == INPUT_DATA && reader->parts.at[0].content.root &&
                   !reader->parts.at[0].start && lookalike_is_unrelated(&reader->document)
               ? CONTENT_UNRELATED_DATA
               : CONTENT_OTHER;
}

static bool is_named_like_a_capture(const struct input_file *file)
{
    static const char *const endings[] = {".pcap", ".pcapng", ".cap", NULL};
    const char *ending = strrchr(file->origin.path, '.');
    return ending && text_is_one_of(ending, endings);
}

static bool read_one(const struct loading *loading, struct load_worker *worker,
                     const struct input_file *file, enum content *content)
{
    struct reader *reader = &worker->reader;
    bool is_passed_over = file->role > INPUT_DATA && path_has(loading, file, CONTENT_IETF);
    bool is_optional = is_passed_over || file->role == INPUT_OTHER;
    if (is_optional && (file->fault || (!file->origin.bytes && file_is_binary(file->origin.path) &&
                                        !is_named_like_a_capture(file))))
        return true;
    worker->held = NULL;
    reader->is_given_dumps = false;
    reader->prefers_dumps = loading->files->count == 1 && file->role == INPUT_NAMED &&
                            !loading->options->live && !reader->options.needs_configs;
    if (file->fault)
        return error_set(&worker->error, "cannot read %s: %s", file->origin.path,
                         file->fault == ENXIO ? "it is not a regular file" : strerror(file->fault));
    if (is_passed_over) {
        *content = reader_recognise(reader, &file->origin) ? CONTENT_PASSED_OVER : CONTENT_OTHER;
        return true;
    }
    if (!load_file(reader, file, loading->options->project, &worker->routers, &worker->findings,
                   &worker->error))
        return false;
    worker->held = file;
    *content = content_of(reader, file);
    return true;
}

static void load_one(void *context, size_t worker_number, size_t task)
{
    const struct loading *loading = context;
    const struct input_file *file = &loading->files->at[task];
    struct load_worker *worker = &loading->workers[worker_number];
    if (worker->failed_at || (file->role > INPUT_DATA) != loading->reads_others)
        return;
    if (!load_worker_open(worker, loading->options) ||
        !read_one(loading, worker, file, &loading->content[task]))
        worker->failed_at = file;
}

/* Whether a directory's other files are read depends on its XML and JSON, so those go first. */
static void read_files(struct loading *loading, bool reads_others)
{
    const input_file_vec *files = loading->files;
    bool has_work = false;
    for (size_t i = 0; i < files->count; i++)
        has_work |= (files->at[i].role > INPUT_DATA) == reads_others;
    loading->reads_others = reads_others;
    parallel_run(&(struct parallel_job){.tasks = has_work ? files->count : 0,
                                        .workers = loading->worker_count,
                                        .context = loading,
                                        .run = load_one,
                                        .progress = loading->options->progress});
    for (size_t i = 0; i < files->count; i++)
        loading->in_path[files->at[i].path_number] |= 1U << loading->content[i];
}

/* Among a platform's own configurations, a package.json is no more a router than a README is. */
static void keep_routers(const struct loading *loading, const router_list *found,
                         router_list *routers)
{
    for (size_t i = 0; i < found->count; i++) {
        size_t number = found->at[i]->origin.number;
        const struct input_file *file = &loading->files->at[number];
        found->at[i]->origin.is_other_data = loading->content[number] == CONTENT_UNRELATED_DATA;
        if (found->at[i]->origin.is_other_data &&
            (path_has(loading, file, CONTENT_PLATFORM) || path_has(loading, file, CONTENT_DUMP)) &&
            !path_has(loading, file, CONTENT_IETF))
            found->at[i]->number = ROUTER_DROPPED;
        else
            vec_push(routers, found->at[i]);
    }
}

/* A dump that is kept in a directory of configs is no part of them. */
static input_file_list list_dumps(const struct loading *loading)
{
    input_file_list dumps = {0};
    for (size_t i = 0; i < loading->files->count; i++) {
        const struct input_file *file = &loading->files->at[i];
        if (loading->options->reading.needs_dumps ||
            (loading->content[i] == CONTENT_DUMP && !path_has(loading, file, CONTENT_PLATFORM) &&
             !path_has(loading, file, CONTENT_IETF)))
            vec_push(&dumps, file);
    }
    return dumps;
}

static bool has_configs(const struct loading *loading)
{
    for (size_t i = 0; i < loading->files->count; i++)
        if (loading->content[i] == CONTENT_IETF || loading->content[i] == CONTENT_PLATFORM)
            return true;
    return false;
}

/* Why the paths cannot hold a dump, or NULL. */
static const char *objection_to_dumps(const struct loading *loading)
{
    if (loading->options->live)
        return "give each dump with --live, and configs as paths";
    if (loading->options->reading.needs_configs && !loading->options->is_base)
        return "it shows what routers advertise, and this command needs their configs";
    return has_configs(loading) ? "to lay configs over it, give it with --live" : NULL;
}

/* Those among the paths, or else those that the files are laid over. */
static void read_dumps(const struct loading *loading, router_list *routers)
{
    const input_file_vec *live = loading->options->live;
    input_file_list dumps = list_dumps(loading);
    const char *objection = dumps.count ? objection_to_dumps(loading) : NULL;
    for (size_t i = 0; live && i < live->count; i++)
        vec_push(&dumps, &live->at[i]);
    if (objection) {
        loading->workers->failed_at = dumps.at[0];
        error_set(&loading->workers->error, "%s is a link-state dump: %s", dumps.at[0]->origin.path,
                  objection);
    } else if (dumps.count || live) {
        load_dumps(&dumps, loading->options, loading->workers, routers);
    }
    vec_free(&dumps);
}

static bool has_failed(const struct loading *loading)
{
    for (size_t i = 0; i < loading->worker_count; i++)
        if (loading->workers[i].failed_at)
            return true;
    return false;
}

static void tell_of_unloaded_modules(const struct loading *loading)
{
    const struct load_worker *worker = loading->workers;
    while (worker + 1 < loading->workers + loading->worker_count && !worker->is_open)
        worker++;
    const char *obstacle = worker->is_open ? worker->reader.library.obstacle : NULL;
    if (!obstacle || worker->failed_at || loading->options->is_base ||
        !loading->options->reading.tell)
        return;
    struct buffer note = {0};
    buffer_printf(&note, "of --yang-dir, only the modules that the data needs are used: %s",
                  obstacle);
    loading->options->reading.tell(note.at);
    buffer_free(&note);
}

static int by_name(const void *left, const void *right)
{
    const struct router *a = *(struct router *const *)left, *b = *(struct router *const *)right;
    int order = strcmp(a->name, b->name);
    order = order ? order : strcmp(a->origin.path, b->origin.path);
    return order ? order : ORDER(a->part, b->part);
}

static bool drop_namesakes(router_list *routers, bool is_base, struct error *error)
{
    size_t kept = 0;
    vec_sort(routers, by_name);
    for (size_t i = 0; i < routers->count; i++) {
        struct router *router = routers->at[i], *last = kept ? routers->at[kept - 1] : NULL;
        if (!last || !text_equal(last->name, router->name))
            routers->at[kept++] = router;
        else if (is_base)
            router->number = ROUTER_DROPPED;
        else
            return error_set(
                error,
                "%s and %s are both router '%s': rename one, or list it under "
                "\"exclude\" in .srkit.json ('srkit init' writes one that excludes all backups)",
                last->origin.path, router->origin.path, router->name);
    }
    routers->count = kept;
    return true;
}

bool load_network(struct network *network, const input_file_vec *files,
                  const struct load_options *options, struct findings *findings,
                  struct error *error)
{
    size_t jobs = MAX(options->jobs, 1), count = MIN(jobs, files->count / FILES_WORTH_A_THREAD + 1);
    size_t path_count = 0;
    for (size_t i = 0; i < files->count; i++)
        path_count = MAX(path_count, files->at[i].path_number + 1);
    struct loading loading = {files,
                              options,
                              xcalloc(jobs, sizeof *loading.workers),
                              count,
                              .content = xcalloc(files->count, sizeof *loading.content),
                              .in_path = xcalloc(path_count, sizeof *loading.in_path)};
    schemas_prepare_libraries();
    if (!options->reading.needs_dumps) {
        read_files(&loading, false);
        read_files(&loading, true);
    }
    router_list routers = {0}, dumped = {0};
    if (!has_failed(&loading))
        read_dumps(&loading, options->live ? &dumped : &routers);
    load_report_unread(files, loading.content, findings);
    tell_of_unloaded_modules(&loading);

    const struct input_file *failed_at = NULL;
    for (struct load_worker *worker = loading.workers; worker < loading.workers + jobs; worker++) {
        if (worker->failed_at && (!failed_at || worker->failed_at < failed_at)) {
            failed_at = worker->failed_at;
            *error = worker->error;
        }
        keep_routers(&loading, &worker->routers, &routers);
        vec_free(&worker->routers);
        findings_adopt(findings, &worker->findings);
        arena_adopt(&network->arena, &worker->reader.kept);
        reader_close(&worker->reader);
    }
    if (!failed_at)
        standard_input_replace(&routers, files, options);
    bool is_loaded = !failed_at && drop_namesakes(&routers, options->is_base, error);
    if (is_loaded && options->live && (routers.count || options->is_base)) {
        overlay_routers(&routers, &dumped, &network->arena, options->warnings);
        vec_sort(&routers, by_name);
    }
    vec_free(&dumped);
    if (is_loaded && (routers.count || !options->live || options->is_base))
        network_take_routers(network, &routers, findings);
    vec_free(&routers);
    free(loading.workers);
    free(loading.content);
    free(loading.in_path);
    return is_loaded;
}
