#include "report/html/output.h"

#include "base/file.h"
#include "base/text.h"

static bool is_file(const char *path, const char *input)
{
    return input && file_is_same(path, text_equal(input, "-") ? "/dev/stdin" : input);
}

static bool is_one_of(const char *path, string_array inputs)
{
    for (size_t i = 0; i < inputs.count; i++)
        if (is_file(path, inputs.at[i]))
            return true;
    return false;
}

/* A directory may hold other files, such as the last report. */
static bool is_meant_as_input(const char *path, const input_file_vec *files)
{
    for (size_t i = 0; i < files->count; i++)
        if (files->at[i].role != INPUT_OTHER && is_file(path, files->at[i].origin.path))
            return true;
    return false;
}

static bool holds_router(const char *path, const struct network *network)
{
    for (size_t i = 0; i < network->routers.count; i++) {
        const struct origin *origin = &network->routers.at[i].origin;
        for (size_t j = 0; j < origin->more_files.count; j++)
            if (is_file(path, origin->more_files.at[j].path))
                return true;
        if (is_file(path, origin->path))
            return true;
    }
    return false;
}

static bool is_yang_module(const char *path, string_array directories)
{
    struct arena arena = {0};
    const char *real = file_real_path(&arena, path), *extension = strrchr(real, '.');
    bool is_module = extension && text_equal(extension, ".yang") &&
                     is_one_of(file_parent(&arena, real), directories);
    arena_free(&arena);
    return is_module;
}

bool output_spares_inputs(const char *path, const struct snapshot *snapshot, struct error *error)
{
    const struct snapshot_options *options = &snapshot->options;
    const char *settings[] = {options->project_path, options->links_path, snapshot->project->path,
                              snapshot->project->links_path};
    bool is_input = is_one_of(path, options->paths) || is_one_of(path, options->live) ||
                    is_one_of(path, (string_array){settings, COUNT_OF(settings)}) ||
                    is_meant_as_input(path, &snapshot->files) ||
                    is_meant_as_input(path, &snapshot->live_files) ||
                    holds_router(path, &snapshot->network) ||
                    is_yang_module(path, options->reading.yang_directories);
    return !is_input ||
           error_set(error, "cannot write %s: it is one of the inputs; choose another file", path);
}
