/* A table whose rows are worked out a router at a time, on several threads, and written in order.
 */
#ifndef SRKIT_CLI_STREAMING_H
#define SRKIT_CLI_STREAMING_H

#include "cli/workspace.h"
#include "report/table.h"

extern const struct option_spec table_format_option;

enum table_format table_format_of(const struct arguments *arguments);
/* The selected routers, in the order that the table's format lists them. The caller frees it. */
const struct router **table_routers(const struct workspace *workspace);

/* `worker` is below workspace->jobs, and names the calling thread's own state. */
typedef void add_rows_fn(void *context, size_t worker, const struct router *router,
                         struct rows *rows);

/* Writes the whole table to stdout, for the selected routers. */
void stream_table(const struct workspace *workspace, const char *const *columns,
                  add_rows_fn *add_rows, void *context);

/* The same for numbered tasks. */
typedef void add_task_rows_fn(void *context, size_t worker, size_t task, struct rows *rows);
void stream_tasks(const struct workspace *workspace, const char *const *columns, size_t tasks,
                  add_task_rows_fn *add_rows, void *context);
/* The same for a table that the caller begins and ends. */
void stream_into(const struct workspace *workspace, struct table *table, size_t tasks,
                 add_task_rows_fn *add_rows, void *context);

/* table_add(), for a table on stdout while a meter runs. */
bool stream_rows(struct table *table, struct rows *rows);

#endif
