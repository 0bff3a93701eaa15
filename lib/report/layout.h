/* Fits a text table to a terminal, without cutting a cell or dropping a column.
 *
 * It gives up as little of the plain layout as it can. These steps are taken in order, until the
 * table fits:
 *
 *   1. Long cells are wrapped within their column.
 *   2. Columns that hold the same value in every row move to a line under the table.
 *   3. Headings break after their underscore, and then columns stand one space apart.
 *   4. Interfaces and headings get their short names, if a row then fits one line.
 *   5. Each row, and the header, goes on over further, indented lines. */
#ifndef SRKIT_REPORT_LAYOUT_H
#define SRKIT_REPORT_LAYOUT_H

#include "report/table.h"

/* COLUMNS, or else the size of the window. 0 if `out` is no terminal, or its size is unknown. */
size_t terminal_width(FILE *out);

/* Adds the header and the rows to `out`, in lines of at most table->line_width characters. `rows`
 * are those of a text batch, or NULL, and are split in place. */
void layout_fit(const struct table *table, char *rows, struct buffer *out);

#endif
