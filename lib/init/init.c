#include "init/init.h"

#include "base/escape.h"
#include "base/file.h"
#include "base/file_batch.h"
#include "base/text.h"
#include "init/pools.h"
#include "init/starter.h"
#include "input/project_file.h"

#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

static const struct project no_settings;

static bool check_absent(const char *path, struct error *error)
{
    struct stat status;
    return lstat(path, &status) != 0 ||
           error_set(error, "%s exists already; nothing was written", path);
}

/* The files that other commands will find, once the project file has these excludes. */
static bool find_files(struct new_project *project, input_file_vec *files, struct error *error)
{
    struct project settings = {.directory = file_real_path(&project->arena, project->directory)};
    array_init(&settings.excludes, &project->arena, project->exclusion.excludes.count);
    FOR_EACH_IN(struct exclude, exclude, project->exclusion.excludes)
        *array_add(&settings.excludes) = exclude->glob;
    files->count = 0;
    return input_files_find(&(struct input_options){{&project->directory, 1}, .project = &settings},
                            &project->arena, files, error);
}

/* It takes rounds: r1.cfg.bak is passed over only until r1.cfg is excluded. */
static bool choose_excludes(struct new_project *project, const struct load_options *options,
                            input_file_vec *files, struct error *error)
{
    struct directory_survey survey = {project->directory, .options = options};
    bool is_read = survey_add(&survey, files, error);
    for (size_t known = 0; is_read && known < survey.files.count;) {
        known = survey.files.count;
        exclusion_choose(&project->exclusion, &survey);
        is_read = find_files(project, files, error) && survey_add(&survey, files, error);
    }
    arena_adopt(&project->arena, &survey.arena);
    survey_free(&survey);
    return is_read;
}

static bool has_readable_router(const struct network *network)
{
    FOR_EACH_IN(struct router, router, network->routers)
        if (!router->damaged || router->interfaces.count || router_runs_sr(router))
            return true;
    return false;
}

static bool choose_pools(struct new_project *project, const struct load_options *options,
                         const input_file_vec *files, struct error *error)
{
    struct network network = {0};
    struct findings findings = {0};
    struct topology topology = {0};
    bool is_read = load_network(&network, files, options, &findings, error) &&
                   (has_readable_router(&network) ||
                    error_set(error,
                              "%s has files, but no config that srkit reads; for a small network "
                              "to try, name a new directory",
                              project->directory));
    if (is_read) {
        topology_build(&topology, &network, (failure_array){0}, 1);
        project->pools = pools_infer(&topology, &project->arena);
        project->router_count = network.routers.count;
        project->is_of_dumps = network.routers.at[0].origin.is_dump;
    }
    topology_free(&topology);
    findings_free(&findings);
    network_free(&network);
    return is_read;
}

static bool check_no_project_above(struct new_project *project, struct error *error)
{
    const char *above = project_file_find(project->directory, &project->arena);
    return !above || error_set(error,
                               "%s is in the project of %s already, and a project file of its own "
                               "would hide that one; nothing was written",
                               project->directory, above);
}

static void plan_starter(struct new_project *project)
{
    for (unsigned number = 1; number <= STARTER_ROUTERS; number++)
        vec_push(&project->starter_configs,
                 arena_printf(&project->arena, "%.*sr%u.cfg",
                              (int)(file_base_name(project->path) - project->path), project->path,
                              number));
    project->router_count = STARTER_ROUTERS;
    array_init(&project->pools, &project->arena, 1);
    *array_add(&project->pools) = (struct pool){FAMILY_IPV4, ALGORITHM_SPF, {1, 999}};
}

/* A new repository counts too: its README is not among the files, but its licence is. */
static bool is_empty(const input_file_vec *files)
{
    FOR_EACH_IN(struct input_file, file, *files)
        if (!text_is_one_of(file->name, (const char *const[]){"LICENSE", "COPYING", NULL}))
            return false;
    return true;
}

bool new_project_plan(struct new_project *project, const char *directory,
                      struct load_options options, struct error *error)
{
    struct stat status;
    input_file_vec files = {0};
    bool exists = stat(directory, &status) == 0;
    if (exists ? !S_ISDIR(status.st_mode) : errno != ENOENT || !*directory)
        return error_set(error, "cannot start a project in '%s': %s", directory,
                         strerror(exists ? ENOTDIR : errno));
    directory = input_path_tidy(text_equal(directory, "-") ? "./-" : directory, &project->arena);
    project->directory = directory;
    project->path =
        file_join(&project->arena, text_equal(directory, ".") ? "" : directory, PROJECT_FILE_NAME);
    options.project = &no_settings;
    options.is_base = true; /* two routers with one name have had their warning */
    bool is_planned =
        check_absent(project->path, error) && (!exists || find_files(project, &files, error));
    if (is_planned && is_empty(&files))
        plan_starter(project);
    else if (is_planned)
        is_planned = check_no_project_above(project, error) &&
                     choose_excludes(project, &options, &files, error) &&
                     choose_pools(project, &options, &files, error);
    vec_free(&files);
    return is_planned;
}

/* Strict JSON, so that any tool can read it. */
static void write_settings(struct buffer *text, struct new_project *project)
{
    buffer_printf(text, "{\n  \"format_version\": %d,\n  \"pools\": {", PROJECT_FORMAT_VERSION);
    FOR_EACH_IN(struct pool, pool, project->pools)
        buffer_printf(text, "%s\n    \"%s\": \"%ju-%ju\"", pool > project->pools.at ? "," : "",
                      pool_name(pool, &project->arena), (uintmax_t)pool->indexes.first,
                      (uintmax_t)pool->indexes.last);
    buffer_add_text(text, "\n  },\n  \"exclude\": [");
    FOR_EACH_IN(struct exclude, exclude, project->exclusion.excludes) {
        buffer_add_text(text, exclude > project->exclusion.excludes.at ? ",\n    " : "\n    ");
        escape_json(text, exclude->glob);
    }
    buffer_add_text(text, project->exclusion.excludes.count ? "\n  ]\n}\n" : "]\n}\n");
}

static bool stage_new(struct file_batch *batch, const char *path, struct buffer *text,
                      struct error *error)
{
    bool is_staged = check_absent(path, error) && file_batch_stage(batch, path, text, error);
    buffer_free(text);
    return is_staged;
}

static bool write_files(struct new_project *project, struct error *error)
{
    struct file_batch batch = {0};
    struct buffer text = {0};
    write_settings(&text, project);
    bool is_written = stage_new(&batch, project->path, &text, error);
    for (unsigned i = 0; is_written && i < project->starter_configs.count; i++) {
        starter_write_config(&text, i + 1);
        is_written = stage_new(&batch, project->starter_configs.at[i], &text, error);
    }
    is_written = is_written && file_batch_commit(&batch, error);
    file_batch_close(&batch);
    return is_written;
}

bool new_project_write(struct new_project *project, struct error *error)
{
    const char *existing = project->directory;
    while (access(existing, F_OK) != 0 && !text_equal(existing, "."))
        existing = file_parent(&project->arena, existing);
    if (file_make_directories(project->directory, error) && write_files(project, error))
        return true;
    for (const char *made = project->directory; !text_equal(made, existing);
         made = file_parent(&project->arena, made))
        rmdir(made);
    return false;
}

void new_project_free(struct new_project *project)
{
    vec_free(&project->starter_configs);
    vec_free(&project->exclusion.excludes);
    vec_free(&project->exclusion.warnings);
    arena_free(&project->arena);
}
