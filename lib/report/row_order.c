#include "report/row_order.h"

#include "base/prefix.h"
#include "base/text.h"
#include "base/vec.h"

#include <assert.h>

struct columns {
    size_t at[TABLE_MAX_COLUMNS], count;
};

struct row {
    const char *cells[TABLE_MAX_COLUMNS];
    const struct columns *by;
};

typedef VEC(struct row) row_vec;

static struct columns find_columns(const struct table *table, const char *const *names)
{
    struct columns found = {0};
    for (; *names; names++) {
        size_t column = 0;
        while (column < table->column_count && !text_equal(table->columns[column], *names))
            column++;
        assert(column < table->column_count);
        *array_add(&found) = column;
    }
    return found;
}

/* Addresses come first, and go by their value: as text, 2001:db8::10 would precede 2001:db8::a. */
static int compare_cells(const char *a, const char *b)
{
    struct prefix prefix_a, prefix_b;
    bool is_address_a = prefix_parse(a, &prefix_a), is_address_b = prefix_parse(b, &prefix_b);
    if (is_address_a != is_address_b)
        return ORDER(is_address_b, is_address_a);
    return is_address_a ? prefix_compare(prefix_a, prefix_b) : strverscmp(a, b);
}

/* The first of the columns in which the rows differ; their count if there is none. */
static size_t first_difference(const struct row *a, const struct row *b,
                               const struct columns *columns)
{
    size_t i = 0;
    while (i < columns->count && text_equal(a->cells[columns->at[i]], b->cells[columns->at[i]]))
        i++;
    return i;
}

static int by_cells(const void *left, const void *right)
{
    const struct row *a = left, *b = right;
    const struct columns *by = a->by;
    size_t i = first_difference(a, b, by);
    int order = i < by->count ? compare_cells(a->cells[by->at[i]], b->cells[by->at[i]]) : 0;
    return order ? order : ORDER(a->cells[0], b->cells[0]);
}

static row_vec split(struct rows *rows, const struct columns *by)
{
    row_vec all = {0};
    char *rest = rows->text.at;
    for (size_t i = 0; i < rows->count; i++) {
        struct row row = {.by = by};
        table_split_row(rows->table, &rest, row.cells);
        vec_push(&all, row);
    }
    return all;
}

static struct buffer join(const row_vec *all, size_t column_count)
{
    struct buffer text = {0};
    for (size_t i = 0; i < all->count; i++) {
        for (size_t column = 0; column < column_count; column++) {
            buffer_add_text(&text, all->at[i].cells[column]);
            buffer_add_char(&text, column + 1 < column_count ? '\t' : '\n');
        }
    }
    return text;
}

void rows_sort_naturally(struct rows *rows, const struct row_order *order)
{
    if (rows->table->format != TABLE_TEXT || rows->count < 2)
        return;
    struct columns by = find_columns(rows->table, order->by),
                   within = find_columns(rows->table, order->within);
    row_vec all = split(rows, &by);
    for (size_t first = 0, end = 1; first < all.count; first = end++) {
        while (end < all.count &&
               first_difference(&all.at[first], &all.at[end], &within) == within.count)
            end++;
        sort_items(&all.at[first], end - first, sizeof *all.at, by_cells);
    }
    struct buffer sorted = join(&all, rows->table->column_count);
    buffer_free(&rows->text);
    rows->text = sorted;
    vec_free(&all);
}
