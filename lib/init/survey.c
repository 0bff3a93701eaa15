#include "init/survey.h"

#include "base/file.h"
#include "base/text.h"
#include "read/load_workers.h"
#include "read/lookalike.h"

#include <sys/stat.h>

struct surveying {
    struct surveyed_file *files;
    const struct load_options *options;
    struct load_worker *workers;
};

static bool mentions_any(const char *text, const char *const *words)
{
    while (*words && !strcasestr(text, *words))
        words++;
    return *words != NULL;
}

/* A failed export is a few lines of complaint, a web page, or the start of a config. */
static bool is_unrelated_text(const char *text)
{
    enum { LONGEST_COMPLAINT = 10 };
    static const char *const of_routers[] = {"interface", "hostname", "sysname", "router",
                                             "routing",   "isis",     "ospf",    "mpls",
                                             "ietf",      "<html",    "git-lfs", NULL};
    static const char *const of_failures[] = {"error",     "fail",    "denied",  "refused",
                                              "timed out", "timeout", "invalid", NULL};
    size_t lines = 0;
    for (const char *at = text; (at = strchr(at, '\n')); at++)
        lines++;
    if (mentions_any(text, of_routers))
        return false;
    bool has_settings = strchr(text, '=') || strchr(text, ';') || strstr(text, "\":");
    return lines > LONGEST_COMPLAINT || (has_settings && !mentions_any(text, of_failures));
}

/* After load_file(). */
static enum file_kind kind_of(const struct reader *reader, const struct surveyed_file *file)
{
    bool is_data = file->input.role <= INPUT_DATA;
    const char *text = buffer_text(&reader->file);
    if (!file->routers.count)
        return load_is_dump(reader, &file->input) ? FILE_DUMP : FILE_SKIPPED;
    if (reader->recognition.vendor)
        return FILE_CONFIG;
    if (reader->is_bound || strstr(text, "ietf-routing"))
        return is_data ? FILE_IETF : FILE_CONFIG;
    const struct reader_part *part = reader->parts.at;
    bool is_unrelated = part->content.root
                            ? !part->start && lookalike_is_unrelated(&reader->document)
                            : is_unrelated_text(text);
    return is_unrelated ? FILE_UNRELATED : FILE_DOUBTFUL;
}

static bool is_valid(const struct surveyed_file *file, const struct findings *findings)
{
    for (size_t i = 0; i < findings->list.count; i++)
        if (findings->list.at[i]->rule == RULE_CUT_SHORT)
            return false;
    for (size_t i = 0; i < file->routers.count; i++)
        if (file->routers.at[i]->damaged)
            return false;
    return true;
}

static void survey_one(void *context, size_t worker_number, size_t task)
{
    const struct surveying *surveying = context;
    struct load_worker *worker = &surveying->workers[worker_number];
    struct surveyed_file *file = &surveying->files[task];
    const struct input_file *input = &file->input;
    struct stat status;
    if (worker->failed_at || input->fault || stat(input->origin.path, &status) != 0 ||
        (input->role == INPUT_OTHER && file_is_binary(input->origin.path)))
        return;
    worker->routers.count = worker->findings.list.count = 0;
    if (!load_worker_open(worker, surveying->options) ||
        !load_file(&worker->reader, input, surveying->options->project, &worker->routers,
                   &worker->findings, &worker->error)) {
        worker->failed_at = input;
        return;
    }
    array_copy(&file->routers, &worker->reader.kept, &worker->routers);
    file->kind = kind_of(&worker->reader, file);
    file->is_valid = is_valid(file, &worker->findings);
    file->modified = status.st_mtime;
}

static void list_new_files(struct directory_survey *survey, const input_file_vec *files)
{
    for (size_t i = 0; i < files->count; i++) {
        const char *path = files->at[i].origin.path;
        const char *relative = file_path_within(path, survey->directory);
        void **known = map_slot(&survey->paths, NULL, path);
        if (!*known)
            vec_push(&survey->files,
                     (struct surveyed_file){files->at[i], relative ? relative : path,
                                            .kind = FILE_SKIPPED});
        *known = survey;
    }
}

bool survey_add(struct directory_survey *survey, const input_file_vec *files, struct error *error)
{
    size_t known = survey->files.count;
    list_new_files(survey, files);
    size_t count = survey->files.count - known;
    size_t jobs = MIN(survey->options->jobs, count / FILES_WORTH_A_THREAD + 1);
    if (!count)
        return true;
    struct surveying surveying = {survey->files.at + known, survey->options,
                                  xcalloc(jobs, sizeof *surveying.workers)};
    schemas_prepare_libraries();
    parallel_run(&(struct parallel_job){count, jobs, &surveying, survey_one,
                                        .progress = survey->options->progress});
    bool is_read = true;
    for (struct load_worker *worker = surveying.workers; worker < surveying.workers + jobs;
         worker++) {
        if (worker->failed_at)
            is_read = error_set(error, "%s", worker->error.message);
        vec_free(&worker->routers);
        findings_free(&worker->findings);
        arena_adopt(&survey->arena, &worker->reader.kept);
        reader_close(&worker->reader);
    }
    free(surveying.workers);
    return is_read;
}

void survey_free(struct directory_survey *survey)
{
    vec_free(&survey->files);
    map_free(&survey->paths);
    arena_free(&survey->arena);
}
