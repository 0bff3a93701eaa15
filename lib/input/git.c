#include "input/git.h"

#include "base/file.h"
#include "base/text.h"
#include "input/source.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

typedef VEC(char *) string_vec;

/* Inside a hook, GIT_DIR without GIT_WORK_TREE would make git take any directory for the top. */
static string_vec environment_for_git(void)
{
    string_vec kept = {0};
    for (char **variable = environ; *variable; variable++)
        if ((!text_starts_with(*variable, "GIT_DIR=") || getenv("GIT_WORK_TREE")) &&
            !text_starts_with(*variable, "LANGUAGE="))
            vec_push(&kept, *variable);
    vec_push(&kept, "LANGUAGE=en"); /* its messages are read, as well as shown */
    vec_push(&kept, NULL);
    return kept;
}

/* Returns 0 or an errno value. */
static int start_git(const char *const *arguments, const int descriptors[3], pid_t *child)
{
    posix_spawn_file_actions_t actions;
    string_vec environment = environment_for_git();
    posix_spawn_file_actions_init(&actions);
    for (int i = 0; i < 3; i++)
        posix_spawn_file_actions_adddup2(&actions, descriptors[i], i);
    int fault =
        posix_spawnp(child, "git", &actions, NULL, (char *const *)arguments, environment.at);
    posix_spawn_file_actions_destroy(&actions);
    vec_free(&environment);
    return fault;
}

/* Input and errors go through unnamed files, so that neither side can wait on the other. */
static int run_with_files(const char *const *arguments, FILE *input, FILE *errors,
                          struct buffer *output, int *status)
{
    int ends[2];
    pid_t child;
    if (fflush(input) != 0 || fseek(input, 0, SEEK_SET) != 0 || pipe2(ends, O_CLOEXEC) != 0)
        return errno;
    int fault = start_git(arguments, (int[]){fileno(input), ends[1], fileno(errors)}, &child);
    close(ends[1]);
    int read_fault = fault ? 0 : file_read_descriptor(ends[0], SIZE_MAX / 2, output);
    close(ends[0]);
    if (!fault && waitpid(child, status, 0) < 0)
        return errno;
    return fault ? fault : read_fault;
}

static bool run_git(const char *const *arguments, const char *input_text, struct buffer *output,
                    struct error *error)
{
    FILE *input = tmpfile(), *errors = tmpfile();
    char said[500] = "it failed";
    int status = 0;
    int fault = !input || !errors || fputs(input_text, input) < 0
                    ? errno
                    : run_with_files(arguments, input, errors, output, &status);
    if (errors && fseek(errors, 0, SEEK_SET) == 0 && fgets(said, sizeof said, errors))
        said[strcspn(said, "\n")] = '\0';
    if (input)
        fclose(input);
    if (errors)
        fclose(errors);
    if (fault)
        return error_set(error, "cannot run git: %s", strerror(fault));
    return status == 0 || error_set(error, "git says: %s", said);
}

static const char *directory_of(struct arena *arena, const char *path)
{
    size_t length = (size_t)(file_base_name(path) - path);
    return length ? arena_strndup(arena, path, length) : ".";
}

/* "" if the revision is empty; NULL on an error. */
static const char *find_tree(const char *revision, const char *directory, struct arena *arena,
                             struct error *error)
{
    struct buffer id = {0};
    struct error cause = {"that is not the name of a revision"};
    const char *arguments[] = {"git",       "-C",       directory,
                               "rev-parse", "--verify", arena_printf(arena, "%s^{tree}", revision),
                               NULL};
    bool found = *revision && *revision != '-' && run_git(arguments, "", &id, &cause);
    buffer_truncate(&id, strcspn(buffer_text(&id), "\n"));
    const char *tree = buffer_finish(&id, arena);
    /* Before the first commit, HEAD holds nothing. */
    if (!found && text_equal(revision, "HEAD") && strstr(cause.message, "single revision"))
        return "";
    if (!found)
        error_set(error, "cannot find the revision '%s' in %s: %s%s", revision, directory,
                  cause.message,
                  strstr(cause.message, "single revision")
                      ? " (in CI, fetch it first: a shallow clone may not have it)"
                      : "");
    return found ? tree : NULL;
}

/* Reads one answer of `git cat-file --batch`: a line, and the contents if it ends with a size. */
static const char *read_answer(const char *at, const char *end, struct arena *arena,
                               struct origin *origin)
{
    const char *line_end = memchr(at, '\n', (size_t)(end - at));
    if (!line_end)
        return end;
    const char *line = arena_strndup(arena, at, (size_t)(line_end - at)),
               *last = strrchr(line, ' ');
    uint64_t size;
    if (!last || !text_to_number(last + 1, (uint64_t)(end - line_end - 1), &size))
        return line_end + 1;
    if (strstr(line, " blob ")) {
        origin->bytes = arena_strndup(arena, line_end + 1, (size_t)size);
        origin->size = (size_t)size;
    }
    return MIN(line_end + size + 2, end);
}

/* `requests` has a line for each origin from `first` on. Those that are missing are dropped. */
static bool read_blobs(const char *directory, const char *requests, struct arena *arena,
                       origin_vec *origins, size_t first, struct error *error)
{
    const char *arguments[] = {"git", "-C", directory, "cat-file", "--batch", "--follow-symlinks",
                               NULL};
    struct buffer answers = {0};
    bool read = run_git(arguments, requests, &answers, error);
    const char *at = buffer_text(&answers), *end = at + answers.length;
    size_t kept = first;
    for (size_t i = first; read && i < origins->count; i++) {
        at = read_answer(at, end, arena, &origins->at[i]);
        if (origins->at[i].bytes)
            origins->at[kept++] = origins->at[i];
    }
    origins->count = kept;
    buffer_free(&answers);
    return read;
}

bool git_read_directory(const char *revision, const char *prefix, path_filter *is_wanted,
                        void *context, struct arena *arena, origin_vec *origins,
                        struct error *error)
{
    const char *directory = directory_of(arena, prefix);
    const char *tree = find_tree(revision, directory, arena, error);
    if (!tree || !*tree)
        return tree != NULL;
    const char *arguments[] = {"git", "-C", directory, "ls-tree", "-r", "-z", tree, NULL};
    struct buffer listing = {0}, requests = {0};
    size_t first = origins->count;
    bool read = run_git(arguments, "", &listing, error);
    for (size_t at = 0; read && at < listing.length; at += strlen(listing.at + at) + 1) {
        const char *entry = listing.at + at; /* MODE TYPE ID, a tab, and the name */
        const char *name = strchr(entry, '\t'), *id = strstr(entry, " blob ");
        const char *path = name ? arena_printf(arena, "%s%s", prefix, name + 1) : NULL;
        if (!path || !id || id > name || !is_wanted(context, path))
            continue;
        id += strlen(" blob ");
        if (text_starts_with(entry, "120000") && !strchr(name, '\n'))
            buffer_printf(&requests, "%s:./%s\n", tree, name + 1); /* by name, to follow the link */
        else
            buffer_printf(&requests, "%.*s\n", (int)(name - id), id);
        vec_push(origins, (struct origin){.path = path});
    }
    read = read && read_blobs(directory, buffer_text(&requests), arena, origins, first, error);
    buffer_free(&listing);
    buffer_free(&requests);
    return read;
}

bool git_read_file(const char *revision, const char *path, struct arena *arena, origin_vec *origins,
                   struct error *error)
{
    const char *directory = directory_of(arena, path);
    const char *tree = find_tree(revision, directory, arena, error);
    if (!tree || !*tree)
        return tree != NULL;
    vec_push(origins, (struct origin){.path = path});
    return read_blobs(directory, arena_printf(arena, "%s:./%s\n", tree, file_base_name(path)),
                      arena, origins, origins->count - 1, error);
}

bool git_read_or_open(const char *revision, const char *path, struct arena *arena,
                      struct origin *origin, struct error *error)
{
    *origin = (struct origin){.path = path};
    if (revision) {
        origin_vec found = {0};
        bool read = git_read_file(revision, path, arena, &found, error);
        if (read && found.count)
            *origin = found.at[0];
        vec_free(&found);
        return read;
    }
    struct buffer bytes = {0};
    int fault = file_read(path, SOURCE_MAX_BYTES, &bytes);
    origin->size = fault ? 0 : bytes.length;
    buffer_truncate(&bytes, origin->size);
    origin->bytes = buffer_finish(&bytes, arena);
    return !fault || error_set(error, "cannot read %s: %s", path, strerror(fault));
}
