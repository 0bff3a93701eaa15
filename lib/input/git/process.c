#include "input/git/process.h"

#include "base/file.h"
#include "base/text.h"
#include "input/source.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

typedef VEC(const char *) string_vec;

static bool names_repository(const char *variable)
{
    static const char *const starts[] = {
        "GIT_DIR=",          "GIT_WORK_TREE=",        "GIT_IMPLICIT_WORK_TREE=",
        "GIT_COMMON_DIR=",   "GIT_OBJECT_DIRECTORY=", "GIT_ALTERNATE_OBJECT_DIRECTORIES=",
        "GIT_SHALLOW_FILE=", "GIT_GRAFT_FILE="};
    for (size_t i = 0; i < COUNT_OF(starts); i++)
        if (text_starts_with(variable, starts[i]))
            return true;
    return false;
}

bool git_has_ambient_repository(void)
{
    char **variable = environ;
    while (*variable && !names_repository(*variable))
        variable++;
    return *variable != NULL;
}

static string_vec list_environment(const struct git_context *context, struct arena *arena)
{
    string_vec kept = {0};
    for (char **variable = environ; *variable; variable++)
        if ((context->is_ambient || !names_repository(*variable)) &&
            !text_starts_with(*variable, "GIT_INDEX_FILE=") &&
            !text_starts_with(*variable, "LANGUAGE="))
            vec_push(&kept, *variable);
    if (context->index_file)
        vec_push(&kept, arena_printf(arena, "GIT_INDEX_FILE=%s", context->index_file));
    vec_push(&kept, "LANGUAGE=en"); /* its messages are read, as well as shown */
    vec_push(&kept, NULL);
    return kept;
}

static string_vec list_arguments(const struct git_context *context, const char *const *arguments)
{
    const char *const options[][2] = {
        {"-C", context->work_tree},
        {"--git-dir", context->git_directory},
        {"--work-tree", context->git_directory ? context->work_tree : NULL},
        /* An index of srkit's own must leave no trace in the repository. */
        {"-c", context->index_file ? "core.splitIndex=false" : NULL},
        {"-c", context->index_file ? "core.sparseCheckout=false" : NULL},
        {"-c", "core.fsmonitor="}};
    string_vec all = {0};
    vec_push(&all, "git");
    for (size_t i = 0; i < COUNT_OF(options); i++)
        for (size_t j = 0; options[i][1] && j < 2; j++)
            vec_push(&all, options[i][j]);
    do
        vec_push(&all, *arguments);
    while (*arguments++);
    return all;
}

/* Returns 0 or an errno value. The child gets the signals that srkit may be holding back. */
static int start(const struct git_context *context, const char *const *arguments,
                 const int descriptors[3], pid_t *child)
{
    struct arena arena = {0};
    string_vec all = list_arguments(context, arguments),
               environment = list_environment(context, &arena);
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    sigset_t none;
    sigemptyset(&none);
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigmask(&attributes, &none);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);
    posix_spawn_file_actions_init(&actions);
    for (int i = 0; i < 3; i++)
        posix_spawn_file_actions_adddup2(&actions, descriptors[i], i);
    int fault = posix_spawnp(child, "git", &actions, &attributes, (char *const *)all.at,
                             (char *const *)environment.at);
    posix_spawn_file_actions_destroy(&actions);
    posix_spawnattr_destroy(&attributes);
    vec_free(&all);
    vec_free(&environment);
    arena_free(&arena);
    return fault;
}

/* Input and errors go through unnamed files, so that neither side can wait on the other. */
static int run_with_files(const struct git_context *context, const char *const *arguments,
                          FILE *input, FILE *errors, struct buffer *output, int *status)
{
    int ends[2];
    pid_t child;
    if (fflush(input) != 0 || fseek(input, 0, SEEK_SET) != 0 || pipe2(ends, O_CLOEXEC) != 0)
        return errno;
    int fault = start(context, arguments, (int[]){fileno(input), ends[1], fileno(errors)}, &child);
    close(ends[1]);
    int read_fault = fault ? 0 : file_read_descriptor(ends[0], SIZE_MAX / 2, output);
    close(ends[0]);
    if (!fault && waitpid(child, status, 0) < 0)
        return errno;
    return fault ? fault : read_fault;
}

/* Only git's own lines are shown: a filter's may hold anything. */
static bool find_complaint(FILE *errors, char *line, int size)
{
    bool is_found = false;
    rewind(errors);
    while (!is_found && fgets(line, size, errors))
        is_found = text_starts_with(line, "fatal: ") || text_starts_with(line, "error: ");
    line[is_found ? strcspn(line, "\n") : 0] = '\0';
    return is_found;
}

bool git_run(const struct git_context *context, const char *const *arguments,
             const struct buffer *input, struct buffer *output, struct error *error)
{
    FILE *given = tmpfile(), *errors = tmpfile();
    char said[500];
    int status = 0;
    bool is_ready =
        given && errors &&
        (!input || fwrite(buffer_text(input), 1, input->length, given) == input->length);
    int fault =
        is_ready ? run_with_files(context, arguments, given, errors, output, &status) : errno;
    /* After a filter or a change of encoding has failed, git complains, but exits with 0. */
    bool has_complained = errors && find_complaint(errors, said, sizeof said);
    if (given)
        fclose(given);
    if (errors)
        fclose(errors);
    if (fault)
        return error_set(error, "cannot run git: %s", strerror(fault));
    return (status == 0 && !has_complained) ||
           error_set(error, "git says: %s", has_complained ? said : "it failed");
}

const char *git_ask(const struct git_context *context, const char *const *arguments,
                    struct arena *arena, struct error *error)
{
    struct buffer output = {0};
    bool has_run = git_run(context, arguments, NULL, &output, error);
    if (output.length && output.at[output.length - 1] == '\n')
        buffer_truncate(&output, output.length - 1);
    const char *answer = buffer_finish(&output, arena);
    return has_run ? answer : NULL;
}

/* Unlike a pipe, a socket can be written without a signal if git has gone. */
bool git_objects_open(struct git_objects *objects, const struct git_context *context,
                      struct error *error)
{
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
        return error_set(error, "cannot run git: %s", strerror(errno));
    int nowhere = open("/dev/null", O_WRONLY | O_CLOEXEC);
    int fault =
        start(context, GIT_ARGUMENTS("cat-file", "--batch"),
              (int[]){ends[1], ends[1], nowhere < 0 ? STDERR_FILENO : nowhere}, &objects->child);
    close(ends[1]);
    if (nowhere >= 0)
        close(nowhere);
    objects->answers = fault ? NULL : fdopen(ends[0], "r");
    if (objects->answers)
        return true;
    close(ends[0]);
    return error_set(error, "cannot run git: %s", strerror(fault ? fault : ENOMEM));
}

void git_objects_request(struct git_objects *objects, const char *id)
{
    char line[128];
    int length = snprintf(line, sizeof line, "%.100s\n", id);
    send(fileno(objects->answers), line, (size_t)length, MSG_NOSIGNAL);
}

/* An answer is "ID TYPE SIZE", the contents and a line end; or "ID missing". */
const char *git_objects_read(struct git_objects *objects, struct arena *arena, size_t *size)
{
    char line[4096];
    uint64_t length;
    if (!fgets(line, sizeof line, objects->answers))
        return NULL;
    line[strcspn(line, "\n")] = '\0';
    const char *last = strrchr(line, ' ');
    if (!last || !text_to_number(last + 1, SIZE_MAX - 1, &length))
        return NULL;
    *size = (size_t)length;
    size_t kept = *size > SOURCE_MAX_BYTES ? 0 : *size;
    char *bytes = arena_alloc(arena, kept + 1, 1);
    if (fread(bytes, 1, kept, objects->answers) < kept)
        return NULL;
    for (size_t left = *size - kept + 1; left; left -= MIN(left, sizeof line))
        if (!fread(line, MIN(left, sizeof line), 1, objects->answers))
            return NULL;
    return bytes;
}

void git_objects_close(struct git_objects *objects)
{
    if (!objects->answers)
        return;
    fclose(objects->answers);
    waitpid(objects->child, NULL, 0);
    *objects = (struct git_objects){0};
}
