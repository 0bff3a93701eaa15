/* Asks Graphviz for a layout. It runs without a shell, and sees only the nodes' numbers. */
#include "base/file.h"
#include "report/layout/layout.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum {
    MOST_NEATO_NODES = 300, /* neato draws better, and sfdp is quicker */
    MOST_SECONDS = 8,
    MOST_OUTPUT = 64 << 20,
};

static bool write_graph(const struct neighbors *graph, FILE *input)
{
    fprintf(input, "strict graph { layout=%s; splines=false; node [shape=point, label=\"\"];\n",
            graph->node_count <= MOST_NEATO_NODES ? "neato" : "sfdp");
    for (size_t node = 0; node < graph->node_count; node++) {
        fprintf(input, "%zu;\n", node);
        for (size_t i = 0; i < graph->of[node].count; i++)
            if (graph->of[node].at[i] < node)
                fprintf(input, "%zu -- %zu;\n", graph->of[node].at[i], node);
    }
    fputs("}\n", input);
    return fflush(input) == 0 && fseek(input, 0, SEEK_SET) == 0;
}

/* Returns 0 or an errno value. */
static int start(FILE *input, FILE *output, pid_t *child)
{
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, fileno(input), STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, fileno(output), STDOUT_FILENO);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    int fault =
        posix_spawnp(child, "dot", &actions, NULL, (char *[]){"dot", "-Tplain", NULL}, environ);
    posix_spawn_file_actions_destroy(&actions);
    return fault;
}

static bool succeeds_in_time(pid_t child)
{
    enum { NAPS_A_SECOND = 100 };
    int status;
    for (int naps = 0; naps < MOST_SECONDS * NAPS_A_SECOND; naps++) {
        pid_t ended = waitpid(child, &status, WNOHANG);
        if (ended)
            return ended == child && status == 0;
        nanosleep(&(struct timespec){.tv_nsec = 1000000000 / NAPS_A_SECOND}, NULL);
    }
    kill(child, SIGKILL);
    waitpid(child, &status, 0);
    return false;
}

/* The nodes come in order, each as "node NUMBER X Y ...". */
static bool parse_points(const char *text, size_t count, struct point *points)
{
    static const char start[] = "\nnode ";
    for (size_t node = 0; node < count; node++) {
        char *number_end, *x_end, *y_end;
        text = strstr(text, start);
        if (!text || strtoul(text + strlen(start), &number_end, 10) != node)
            return false;
        points[node].x = strtod(number_end, &x_end);
        points[node].y = strtod(x_end, &y_end);
        if (y_end == x_end || !(fabs(points[node].x) + fabs(points[node].y) < 1e9))
            return false;
        text = y_end;
    }
    return true;
}

static bool read_points(FILE *output, size_t count, struct point *points)
{
    struct buffer text = {0};
    bool is_read = lseek(fileno(output), 0, SEEK_SET) == 0 &&
                   file_read_descriptor(fileno(output), MOST_OUTPUT, &text) == 0 &&
                   parse_points(buffer_text(&text), count, points);
    buffer_free(&text);
    return is_read;
}

/* Both ways lead through unnamed files, so that neither side can wait on the other. */
enum layout_engine graphviz_place(const struct neighbors *graph, struct point *points)
{
    FILE *input = tmpfile(), *output = tmpfile();
    pid_t child = 0;
    int fault = input && output && write_graph(graph, input) ? start(input, output, &child) : EIO;
    bool is_placed =
        !fault && succeeds_in_time(child) && read_points(output, graph->node_count, points);
    if (input)
        fclose(input);
    if (output)
        fclose(output);
    return is_placed ? LAYOUT_GRAPHVIZ : fault == ENOENT ? LAYOUT_BUILT_IN : LAYOUT_GRAPHVIZ_FAILED;
}
