#include "report/protect.h"

#include <inttypes.h>

enum { BAR_WIDTH = 40 };

struct coverage coverage_of(const struct repairs *repairs)
{
    struct coverage coverage = {.router = repairs->lfib.router};
    for (size_t i = 0; i < repairs->list.count; i++) {
        const struct repair *repair = &repairs->list.at[i];
        if (repair_exists(repair))
            coverage.repaired++;
        else if (repair->kind == REPAIR_CUT_OFF)
            coverage.cut_off++;
        else
            coverage.unprotected++;
        if (repair->kind == REPAIR_BACKUP)
            coverage.depths[repair->backup.stack.depth]++;
    }
    return coverage;
}

/* One more than the deepest stack; 0 if there is no backup. */
static size_t depth_count(const struct coverage *coverage)
{
    size_t count = COUNT_OF(coverage->depths);
    while (count && !coverage->depths[count - 1])
        count--;
    return count;
}

static void add_coverage_row(struct rows *rows, const char *name, const struct coverage *coverage)
{
    uint64_t all = coverage->repaired + coverage->unprotected + coverage->cut_off;
    /* Rounded down, so that 100% means all. */
    uint64_t permille = all ? coverage->repaired * 1000 / all : 0;
    char share[32];
    snprintf(share, sizeof share, "%" PRIu64 ".%" PRIu64 "%%", permille / 10, permille % 10);
    rows_add_text(rows, name);
    rows_add_number(rows, all);
    rows_add_number(rows, coverage->repaired);
    rows_add_number(rows, coverage->unprotected);
    rows_add_number(rows, coverage->cut_off);
    rows_add_text(rows, all ? share : NULL);
    rows_add_number_if(rows, depth_count(coverage), depth_count(coverage) - 1);
}

static void add_histogram_rows(struct rows *rows, const struct coverage *total)
{
    struct buffer bar = {0};
    uint64_t most = 1;
    for (size_t depth = 0; depth < depth_count(total); depth++)
        most = MAX(most, total->depths[depth]);
    for (size_t depth = 0; depth < depth_count(total); depth++) {
        buffer_truncate(&bar, 0);
        buffer_add_repeated(&bar, '#', (total->depths[depth] * BAR_WIDTH + most - 1) / most);
        rows_add_number(rows, depth);
        rows_add_number(rows, total->depths[depth]);
        rows_add_text(rows, bar.length ? bar.at : NULL);
    }
    buffer_free(&bar);
}

static void add_to(struct coverage *total, const struct coverage *part)
{
    total->repaired += part->repaired;
    total->unprotected += part->unprotected;
    total->cut_off += part->cut_off;
    for (size_t depth = 0; depth < COUNT_OF(total->depths); depth++)
        total->depths[depth] += part->depths[depth];
}

void coverage_write(const struct coverage *routers, size_t count, FILE *out)
{
    static const char *const coverage_columns[] = {
        "router", "next_hops", "protected", "unprotected", "cut_off", "coverage", "deepest", NULL};
    static const char *const histogram_columns[] = {"labels", "repairs", "histogram", NULL};
    struct coverage total = {0};
    struct table table;
    struct rows rows = {.table = &table};
    bool is_whole = true;
    fputc('\n', out);
    table_begin(&table, out, TABLE_TEXT, coverage_columns);
    for (size_t i = 0; i < count; i++) {
        if (routers[i].router)
            add_coverage_row(&rows, routers[i].router->name, &routers[i]);
        is_whole &= routers[i].router != NULL;
        add_to(&total, &routers[i]);
    }
    add_coverage_row(&rows, is_whole ? "(network)" : "(selected)", &total);
    table_add(&table, &rows);
    table_end(&table);
    if (depth_count(&total)) {
        fputc('\n', out);
        table_begin(&table, out, TABLE_TEXT, histogram_columns);
        add_histogram_rows(&rows, &total);
        table_add(&table, &rows);
        table_end(&table);
    }
    rows_free(&rows);
}
