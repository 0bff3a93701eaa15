/* One table type, written as aligned text, TSV, CSV or JSON.
 *
 * Cells go into a batch of rows, left to right, and batches go into the table in order. Threads can
 * each fill a batch of their own, so that a table of any size is streamed. */
#ifndef SRKIT_REPORT_TABLE_H
#define SRKIT_REPORT_TABLE_H

#include "base/buffer.h"

#include <stdbool.h>
#include <stdio.h>

enum table_format { TABLE_TEXT, TABLE_TSV, TABLE_CSV, TABLE_JSON };
enum { TABLE_MAX_COLUMNS = 16, TABLE_GUTTER = 2 };

/* In the order of the enum, and NULL-terminated. */
extern const char *const table_format_names[];

struct table {
    FILE *out;
    enum table_format format;
    const char *const *columns; /* NULL-terminated */
    size_t column_count, row_count;
    size_t line_width; /* of the terminal that text must fit; 0 for no limit */
    size_t widths[TABLE_MAX_COLUMNS];
    struct buffer held; /* text rows that wait for the widths of later ones */
};

/* Start from {.table = ...}; the owner calls rows_free(). */
struct rows {
    const struct table *table;
    struct buffer text;
    size_t column, count;
};

/* Cuts the first row of a text batch into its cells, in place, and moves *rest to the next. */
void table_split_row(const struct table *table, char **rest, const char **cells);

void table_begin(struct table *table, FILE *out, enum table_format format,
                 const char *const *columns);
/* Writes the batch and empties it. False once the output has failed. */
bool table_add(struct table *table, struct rows *rows);
/* Whether table_add() would write now, and not hold the batch back or find it empty. */
bool table_would_write(const struct table *table, const struct rows *rows);
/* Makes the columns of text wide enough for the batch, and empties it unwritten. */
void table_make_room(struct table *table, struct rows *rows);
/* Ends the output, and frees the table. */
void table_end(struct table *table);
/* The same. In JSON, `members` follows the rows: it is empty, or starts with a comma. */
void table_end_with(struct table *table, const char *members);

/* NULL is no value. The last column's cell ends the row. */
void rows_add_text(struct rows *rows, const char *text);
void rows_add_number(struct rows *rows, uint64_t number);
void rows_add_number_if(struct rows *rows, bool has_value, uint64_t number);
/* A number with one decimal. */
void rows_add_tenths(struct rows *rows, uint64_t tenths);
void rows_free(struct rows *rows);

#endif
