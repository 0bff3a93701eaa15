#include "cli/streaming.h"

#include "cli/terminal.h"
#include "model/natural_order.h"

const struct option_spec table_format_option = {"format", 'f', "FORMAT", table_format_names,
                                                "how to write the table (default text)"};

struct stream {
    struct table *table;
    struct batch {
        struct rows rows;
        char padding[64]; /* keeps threads off each other's cache lines */
    } * batches;          /* by worker */
    add_task_rows_fn *add_rows;
    void *context;
};

struct by_router {
    const struct router **routers;
    add_rows_fn *add_rows;
    void *context;
};

enum table_format table_format_of(const struct arguments *arguments)
{
    return (enum table_format)argument_choice(arguments, &table_format_option, TABLE_TEXT);
}

const struct router **table_routers(const struct workspace *workspace)
{
    size_t count = workspace->selected.count;
    const struct router **routers = xcalloc(count, sizeof(const struct router *));
    for (size_t i = 0; i < count; i++)
        routers[i] = workspace->selected.at[i];
    if (table_format_of(workspace->arguments) == TABLE_TEXT)
        routers_sort_naturally(routers, count);
    return routers;
}

bool stream_rows(struct table *table, struct rows *rows)
{
    if (table_would_write(table, rows))
        meter_yield_to_stdout();
    return table_add(table, rows);
}

static void fill(void *context, size_t worker, size_t task)
{
    struct stream *stream = context;
    stream->batches[worker].rows.table = stream->table;
    stream->add_rows(stream->context, worker, task, &stream->batches[worker].rows);
}

static bool flush(void *context, size_t worker, size_t task)
{
    struct stream *stream = context;
    (void)task;
    return stream_rows(stream->table, &stream->batches[worker].rows);
}

void stream_into(const struct workspace *workspace, struct table *table, size_t tasks,
                 add_task_rows_fn *add_rows, void *context)
{
    struct stream stream = {table, xcalloc(workspace->jobs, sizeof *stream.batches), add_rows,
                            context};
    struct meter meter;
    parallel_run(&(struct parallel_job){tasks, workspace->jobs, &stream, fill, flush,
                                        meter_start(&meter, "computing")});
    meter_stop(&meter);
    for (size_t i = 0; i < workspace->jobs; i++)
        rows_free(&stream.batches[i].rows);
    free(stream.batches);
}

void stream_tasks(const struct workspace *workspace, const char *const *columns, size_t tasks,
                  add_task_rows_fn *add_rows, void *context)
{
    struct table table;
    table_begin(&table, stdout, table_format_of(workspace->arguments), columns);
    stream_into(workspace, &table, tasks, add_rows, context);
    table_end(&table);
}

static void add_router_rows(void *context, size_t worker, size_t task, struct rows *rows)
{
    const struct by_router *by_router = context;
    by_router->add_rows(by_router->context, worker, by_router->routers[task], rows);
}

void stream_table(const struct workspace *workspace, const char *const *columns,
                  add_rows_fn *add_rows, void *context)
{
    struct by_router by_router = {table_routers(workspace), add_rows, context};
    stream_tasks(workspace, columns, workspace->selected.count, add_router_rows, &by_router);
    free(by_router.routers);
}
