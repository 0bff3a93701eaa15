#include "report/table.h"

#include "base/escape.h"
#include "base/text.h"
#include "report/layout.h"

/* Text is aligned exactly up to this size. Beyond it, columns widen as longer cells come. */
enum { MOST_HELD = 4 << 20 };

const char *const table_format_names[] = {"text", "tsv", "csv", "json", NULL};

static void begin_cell(struct rows *rows)
{
    const struct table *table = rows->table;
    if (table->format == TABLE_JSON) {
        buffer_add_text(&rows->text, rows->column ? ", \"" : ",\n  {\"");
        buffer_add_text(&rows->text, table->columns[rows->column]);
        buffer_add_text(&rows->text, "\": ");
    } else if (rows->column) {
        buffer_add_char(&rows->text, table->format == TABLE_CSV ? ',' : '\t');
    }
}

static void end_cell(struct rows *rows)
{
    if (++rows->column < rows->table->column_count)
        return;
    buffer_add_char(&rows->text, rows->table->format == TABLE_JSON ? '}' : '\n');
    rows->column = 0;
    rows->count++;
}

/* Tables run to millions of rows. In text and TSV, a short cell that needs no escape is written
 * straight into the buffer, between these two calls. */
enum { SHORT_CELL = 48 };

static bool has_tabs(const struct rows *rows)
{
    return rows->table->format == TABLE_TEXT || rows->table->format == TABLE_TSV;
}

static inline char *begin_short_cell(struct rows *rows)
{
    struct buffer *text = &rows->text;
    size_t room = SHORT_CELL + sizeof "\t\n";
    char *at =
        text->length + room < text->capacity ? text->at + text->length : buffer_reserve(text, room);
    *at = '\t';
    return at + (rows->column > 0);
}

static inline void end_short_cell(struct rows *rows, char *end)
{
    if (++rows->column == rows->table->column_count) {
        *end++ = '\n';
        rows->column = 0;
        rows->count++;
    }
    *end = '\0';
    rows->text.length = (size_t)(end - rows->text.at);
}

static bool add_short_text(struct rows *rows, const char *text)
{
    char *at = begin_short_cell(rows);
    size_t length = 0;
    for (char next; length < SHORT_CELL && (next = text[length]) >= ' ' && next <= '~'; length++)
        at[length] = next;
    if (text[length])
        return false;
    end_short_cell(rows, at + length);
    return true;
}

static void add_short_number(struct rows *rows, uint32_t number)
{
    char *end = begin_short_cell(rows) + 1;
    for (uint64_t power = 10; power <= number; power *= 10)
        end++;
    char *digit = end;
    do
        *--digit = (char)('0' + number % 10);
    while (number /= 10);
    end_short_cell(rows, end);
}

void rows_add_text(struct rows *rows, const char *text)
{
    if (has_tabs(rows) && add_short_text(rows, text ? text : "-"))
        return;
    begin_cell(rows);
    if (rows->table->format == TABLE_JSON)
        escape_json(&rows->text, text);
    else if (!text)
        buffer_add_char(&rows->text, '-');
    else if (rows->table->format == TABLE_CSV)
        escape_csv(&rows->text, text);
    else
        escape_terminal(&rows->text, text);
    end_cell(rows);
}

void rows_add_number(struct rows *rows, uint64_t number)
{
    if (has_tabs(rows) && number <= UINT32_MAX) {
        add_short_number(rows, (uint32_t)number);
        return;
    }
    begin_cell(rows);
    buffer_add_number(&rows->text, number);
    end_cell(rows);
}

void rows_add_number_if(struct rows *rows, bool has_value, uint64_t number)
{
    if (has_value)
        rows_add_number(rows, number);
    else
        rows_add_text(rows, NULL);
}

void rows_add_tenths(struct rows *rows, uint64_t tenths)
{
    begin_cell(rows);
    buffer_add_number(&rows->text, tenths / 10);
    buffer_add_char(&rows->text, '.');
    buffer_add_number(&rows->text, tenths % 10);
    end_cell(rows);
}

void rows_free(struct rows *rows)
{
    buffer_free(&rows->text);
}

void table_split_row(const struct table *table, char **rest, const char **cells)
{
    for (size_t column = 0; column < table->column_count; column++)
        cells[column] = strsep(rest, "\t\n");
}

static void widen(struct table *table, const char *text)
{
    size_t column = 0;
    for (const char *cell = text, *end; *cell; cell = end + 1) {
        end = cell + strcspn(cell, "\t\n");
        table->widths[column] = MAX(table->widths[column], text_width(cell, (size_t)(end - cell)));
        column = *end == '\t' ? column + 1 : 0;
    }
}

void table_make_room(struct table *table, struct rows *rows)
{
    if (table->format == TABLE_TEXT && !table->line_width)
        widen(table, buffer_text(&rows->text));
    buffer_truncate(&rows->text, 0);
    rows->count = 0;
}

bool table_would_write(const struct table *table, const struct rows *rows)
{
    return table->format == TABLE_TEXT ? table->held.length + rows->text.length > MOST_HELD
                                       : rows->count > 0;
}

static void align(struct table *table, struct buffer *aligned)
{
    const char *text = buffer_text(&table->held);
    size_t column = 0;
    widen(table, text);
    for (const char *cell = text, *end; *cell; cell = end + 1) {
        end = cell + strcspn(cell, "\t\n");
        size_t length = (size_t)(end - cell);
        buffer_add(aligned, cell, length);
        if (*end == '\t')
            buffer_add_repeated(aligned, ' ',
                                table->widths[column] + TABLE_GUTTER - text_width(cell, length));
        else
            buffer_add_char(aligned, '\n');
        column = *end == '\t' ? column + 1 : 0;
    }
}

/* A fitted table has a header of its own, so each part of a long one can be read by itself. */
static void release_held(struct table *table)
{
    struct buffer text = {0};
    if (!table->line_width)
        align(table, &text);
    else if (table->held.length || !table->row_count)
        layout_fit(table, table->held.at, &text);
    fputs(buffer_text(&text), table->out);
    buffer_free(&text);
    buffer_truncate(&table->held, 0);
}

bool table_add(struct table *table, struct rows *rows)
{
    size_t skipped =
        table->format == TABLE_JSON && !table->row_count && rows->count; /* the first comma */
    if (table->format == TABLE_TEXT)
        buffer_add(&table->held, rows->text.at, rows->text.length);
    else
        fwrite(buffer_text(&rows->text) + skipped, 1, rows->text.length - skipped, table->out);
    if (table->held.length > MOST_HELD)
        release_held(table);
    table->row_count += rows->count;
    buffer_truncate(&rows->text, 0);
    rows->count = 0;
    return !ferror(table->out);
}

void table_begin(struct table *table, FILE *out, enum table_format format,
                 const char *const *columns)
{
    *table = (struct table){.out = out, .format = format, .columns = columns};
    while (columns[table->column_count])
        table->column_count++;
    if (format == TABLE_JSON) {
        fputs("{\"format_version\": 1, \"rows\": [", out);
        return;
    }
    table->line_width = format == TABLE_TEXT ? terminal_width(out) : 0;
    if (table->line_width)
        return;
    struct rows header = {.table = table};
    for (size_t i = 0; i < table->column_count; i++)
        rows_add_text(&header, columns[i]);
    table_add(table, &header);
    table->row_count = 0;
    rows_free(&header);
}

void table_end(struct table *table)
{
    table_end_with(table, "");
}

void table_end_with(struct table *table, const char *members)
{
    if (table->format == TABLE_JSON)
        fprintf(table->out, "%s]%s}\n", table->row_count ? "\n" : "", members);
    release_held(table);
    buffer_free(&table->held);
}
