/* Text is for people, so it has r2 before r10, and eth2 before eth10. The analysis, and the formats
 * that scripts read, keep the order of bytes. */
#ifndef SRKIT_REPORT_ROW_ORDER_H
#define SRKIT_REPORT_ROW_ORDER_H

#include "report/table.h"

/* Names of columns; each list ends at its first NULL. */
struct row_order {
    const char *by[5];
    const char *within[5]; /* only rows that follow each other and agree in these change places */
};

/* Sorts a batch of whole rows, if its table is text. Rows that tie keep their order. */
void rows_sort_naturally(struct rows *rows, const struct row_order *order);

#endif
