#include "report/coverage.h"

#include "report/row_order.h"

#include <inttypes.h>

enum { BAR_WIDTH = 40 };

static uint64_t tenths_of_percent(const struct coverage *coverage)
{
    return coverage_share(coverage) / (SHARE_PERCENT / 10);
}

struct percent_text coverage_text(const struct coverage *coverage)
{
    struct percent_text percent;
    uint64_t tenths = tenths_of_percent(coverage);
    snprintf(percent.text, sizeof percent.text, "%" PRIu64 ".%" PRIu64 "%%", tenths / 10,
             tenths % 10);
    return percent;
}

static void add_coverage_row(struct rows *rows, const char *name, const struct coverage *coverage)
{
    size_t depth_count = coverage_depth_count(coverage);
    rows_add_text(rows, name);
    rows_add_number(rows, coverage_next_hops(coverage));
    rows_add_number(rows, coverage->repaired);
    rows_add_number(rows, coverage->unprotected);
    rows_add_number(rows, coverage->cut_off);
    if (!coverage_next_hops(coverage))
        rows_add_text(rows, NULL);
    else if (rows->table->format == TABLE_TEXT)
        rows_add_text(rows, coverage_text(coverage).text);
    else
        rows_add_tenths(rows, tenths_of_percent(coverage));
    rows_add_number_if(rows, depth_count, depth_count - 1);
}

static void write_histogram(const struct coverage *total, FILE *out)
{
    static const char *const columns[] = {"labels", "repairs", "histogram", NULL};
    struct table table;
    struct rows rows = {.table = &table};
    struct buffer bar = {0};
    uint64_t most = 1;
    for (size_t depth = 0; depth < coverage_depth_count(total); depth++)
        most = MAX(most, total->depths[depth]);
    table_begin(&table, out, TABLE_TEXT, columns);
    for (size_t depth = 0; depth < coverage_depth_count(total); depth++) {
        buffer_truncate(&bar, 0);
        buffer_add_repeated(&bar, '#', (total->depths[depth] * BAR_WIDTH + most - 1) / most);
        rows_add_number(&rows, depth);
        rows_add_number(&rows, total->depths[depth]);
        rows_add_text(&rows, bar.length ? bar.at : NULL);
    }
    table_add(&table, &rows);
    table_end(&table);
    rows_free(&rows);
    buffer_free(&bar);
}

void coverage_write(const struct coverage *routers, size_t count, enum table_format format,
                    FILE *out)
{
    static const char *const columns[] = {"router",  "next_hops", "protected", "unprotected",
                                          "cut_off", "coverage",  "deepest",   NULL};
    struct coverage total = coverage_total(routers, count);
    struct table table;
    struct rows rows = {.table = &table};
    table_begin(&table, out, format, columns);
    for (size_t i = 0; i < count; i++)
        if (routers[i].router)
            add_coverage_row(&rows, routers[i].router->name, &routers[i]);
    rows_sort_naturally(&rows, &(struct row_order){.by = {"router"}});
    add_coverage_row(&rows, rows.count == count ? "(network)" : "(selected)", &total);
    table_add(&table, &rows);
    table_end(&table);
    rows_free(&rows);
    if (format == TABLE_TEXT && coverage_depth_count(&total)) {
        fputc('\n', out);
        write_histogram(&total, out);
    }
}
