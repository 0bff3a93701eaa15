#include "report/layout.h"

#include "base/text.h"
#include "base/vec.h"
#include "model/interface_names.h"

#include <sys/ioctl.h>
#include <unistd.h>

enum {
    NARROWEST_TERMINAL = 20,
    NARROWEST_WRAPPED = 24, /* a column that is wrapped more tightly is hard to read */
    INDENT = 4
};

typedef VEC(const char *) cell_vec;

struct column {
    const char *name, *first_value;
    size_t widest_cell, widest_word;
    bool varies;

    bool is_moved_out, starts_line;
    size_t width;
};

struct table_layout {
    struct column columns[TABLE_MAX_COLUMNS];
    size_t count, line_width, gutter;
    bool breaks_headings;
};

size_t terminal_width(FILE *out)
{
    const char *given = getenv("COLUMNS");
    struct winsize window;
    uint64_t width;
    if (!isatty(fileno(out)))
        return 0;
    if (!given || !text_to_number(given, UINT16_MAX, &width) || !width)
        width = ioctl(fileno(out), TIOCGWINSZ, &window) == 0 ? window.ws_col : 0;
    return width ? MAX(width, NARROWEST_TERMINAL) : 0;
}

/* The bytes of `text` that go on a line of `width`: up to a space, or to just after one of `marks`.
 * A word is broken only if it alone is too long. */
static size_t line_length(const char *text, size_t width, const char *marks)
{
    size_t length = 0, last_break = 0;
    for (size_t used = 0; text[length] && used < width; used++) {
        bool is_mark = strchr(marks, text[length]);
        do
            length++;
        while ((text[length] & 0xc0) == 0x80);
        if (is_mark || text[length] == ' ')
            last_break = length;
    }
    return text[length] && last_break ? last_break : length;
}

/* Adds a line's worth of *rest, and moves *rest past it. Returns its width. */
static size_t add_line_of(const char **rest, size_t width, const char *marks, struct buffer *out)
{
    const char *text = *rest;
    size_t length = line_length(text, width, marks);
    buffer_add(out, text, length);
    *rest += length + (text[length] == ' ');
    return text_width(text, length);
}

static size_t widest_word(const char *text, const char *marks)
{
    size_t widest = 0;
    for (const char *word = text, *at = text; *at; at++) {
        if (*at == ' ')
            word = at + 1;
        if (!strchr(marks, *at) && at[1] && at[1] != ' ')
            continue;
        widest = MAX(widest, text_width(word, (size_t)(at + 1 - word)));
        word = at + 1;
    }
    return widest;
}

static void measure(struct column *column, const char *cell)
{
    column->first_value = column->first_value ? column->first_value : cell;
    column->varies |= !text_equal(column->first_value, cell);
    column->widest_cell = MAX(column->widest_cell, text_width(cell, strlen(cell)));
    column->widest_word = MAX(column->widest_word, widest_word(cell, ","));
}

static size_t full_width(const struct column *column)
{
    return MAX(column->widest_cell, strlen(column->name));
}

static size_t least_width(const struct table_layout *layout, const struct column *column)
{
    size_t cells = MIN(column->widest_cell, MAX(column->widest_word, NARROWEST_WRAPPED));
    size_t heading = widest_word(column->name, layout->breaks_headings ? "_" : "");
    return MIN(MAX(cells, heading), layout->line_width - INDENT);
}

/* Lets the columns from `first` to `end` share what is left of their line. */
static void widen(struct column *first, const struct column *end, size_t spare)
{
    for (size_t before = 0; spare != before;) {
        before = spare;
        for (struct column *column = first; spare && column < end; column++) {
            if (!column->is_moved_out && column->width < full_width(column)) {
                column->width++;
                spare--;
            }
        }
    }
}

/* Gives each column its line and its width. Returns how many lines a row takes, unwrapped. */
static size_t arrange(struct table_layout *layout)
{
    struct column *first = layout->columns, *end = first + layout->count;
    size_t lines = 1, used = 0;
    for (struct column *column = first; column < end; column++) {
        if (column->is_moved_out)
            continue;
        column->width = least_width(layout, column);
        column->starts_line = used && used + layout->gutter + column->width > layout->line_width;
        if (column->starts_line) {
            widen(first, column, layout->line_width - used);
            first = column;
            lines++;
        }
        used = column->width + (column->starts_line ? INDENT : used ? used + layout->gutter : 0);
    }
    widen(first, end, layout->line_width - used);
    return lines;
}

static void move_out_constants(struct table_layout *layout, bool only_empty)
{
    for (size_t i = layout->count; i-- > 0 && arrange(layout) > 1;) {
        struct column *column = &layout->columns[i];
        if (column->first_value && !column->varies)
            column->is_moved_out |= !only_empty || text_equal(column->first_value, "-");
    }
}

/* Takes the loosest spacing that needs no more lines than the tightest. */
static void choose_spacing(struct table_layout *layout)
{
    layout->gutter = 1;
    layout->breaks_headings = true;
    size_t fewest = arrange(layout);
    layout->gutter = TABLE_GUTTER;
    if (arrange(layout) > fewest)
        layout->gutter = 1;
    layout->breaks_headings = false;
    layout->breaks_headings = arrange(layout) > fewest;
    arrange(layout);
}

/* Adds a line of the cells from `first` to `end`. Returns whether any has more to show. */
static bool add_line(const struct table_layout *layout, const char **cells, size_t first,
                     size_t end, const char *marks, struct buffer *out)
{
    size_t padding = first ? INDENT : 0;
    bool has_more = false;
    for (size_t i = first; i < end; i++) {
        const struct column *column = &layout->columns[i];
        if (column->is_moved_out)
            continue;
        size_t used = 0;
        if (*cells[i]) {
            buffer_add_repeated(out, ' ', padding);
            padding = 0;
            used = add_line_of(&cells[i], column->width, marks, out);
        }
        padding += column->width + layout->gutter - used;
        has_more |= *cells[i] != '\0';
    }
    buffer_add_char(out, '\n');
    return has_more;
}

static void add_row(const struct table_layout *layout, const char **cells, const char *marks,
                    struct buffer *out)
{
    for (size_t first = 0, end = 1; first < layout->count; first = end++) {
        while (end < layout->count &&
               (layout->columns[end].is_moved_out || !layout->columns[end].starts_line))
            end++;
        while (add_line(layout, cells, first, end, marks, out))
            continue;
    }
}

static void add_constants(const struct table_layout *layout, struct buffer *out)
{
    struct buffer text = {0};
    for (const struct column *column = layout->columns; column < layout->columns + layout->count;
         column++)
        if (column->is_moved_out)
            buffer_printf(&text, "%s %s=%s", text.length ? "," : "In every row:", column->name,
                          column->first_value);
    for (const char *rest = buffer_text(&text); *rest; buffer_add_char(out, '\n'))
        add_line_of(&rest, layout->line_width, "", out);
    buffer_free(&text);
}

/* Lays out the cells, of which the first row is the header. Returns how many lines a row takes. */
static size_t choose_layout(struct table_layout *layout, const struct table *table,
                            const cell_vec *cells)
{
    *layout = (struct table_layout){
        .count = table->column_count, .line_width = table->line_width, .gutter = TABLE_GUTTER};
    for (size_t i = 0; i < layout->count; i++)
        layout->columns[i].name = cells->at[i];
    for (size_t i = layout->count; i < cells->count; i++)
        measure(&layout->columns[i % layout->count], cells->at[i]);
    move_out_constants(layout, true);
    if (cells->count > 2 * layout->count)
        move_out_constants(layout, false);
    choose_spacing(layout);
    return arrange(layout);
}

static const char *short_heading(const char *heading)
{
    static const char *const headings[][2] = {
        {"algorithm", "alg"},   {"index", "idx"},
        {"instance", "inst"},   {"interface", "intf"},
        {"neighbor", "nbr"},    {"neighbor_interface", "nbr_intf"},
        {"protection", "prot"}, {"primary_neighbor", "primary_nbr"},
        {"router", "rtr"}};
    for (size_t i = 0; i < COUNT_OF(headings); i++)
        if (text_equal(heading, headings[i][0]))
            return headings[i][1];
    return heading;
}

static cell_vec shorten(const cell_vec *cells, size_t column_count, struct arena *arena)
{
    cell_vec shortened = {0};
    for (size_t i = 0; i < column_count; i++)
        vec_push(&shortened, short_heading(cells->at[i]));
    for (size_t i = column_count; i < cells->count; i++) {
        struct buffer cell = {0};
        interface_names_shorten(&cell,
                                text_equal(cells->at[i], "adjacency") ? "adj" : cells->at[i]);
        vec_push(&shortened, buffer_finish(&cell, arena));
    }
    return shortened;
}

static cell_vec list_cells(const struct table *table, char *rows)
{
    cell_vec cells = {0};
    for (size_t i = 0; i < table->column_count; i++)
        vec_push(&cells, table->columns[i]);
    while (rows && *rows) {
        const char *row[TABLE_MAX_COLUMNS];
        table_split_row(table, &rows, row);
        for (size_t i = 0; i < table->column_count; i++)
            vec_push(&cells, row[i]);
    }
    return cells;
}

static void add_table(const struct table_layout *layout, cell_vec *cells, struct buffer *out)
{
    for (size_t i = 0; i < cells->count; i += layout->count)
        add_row(layout, &cells->at[i], i ? "," : "_", out);
    add_constants(layout, out);
}

void layout_fit(const struct table *table, char *rows, struct buffer *out)
{
    struct arena arena = {0};
    struct table_layout layout, short_layout;
    cell_vec cells = list_cells(table, rows), short_cells = {0};
    if (choose_layout(&layout, table, &cells) > 1)
        short_cells = shorten(&cells, table->column_count, &arena);
    if (short_cells.count && choose_layout(&short_layout, table, &short_cells) == 1)
        add_table(&short_layout, &short_cells, out);
    else
        add_table(&layout, &cells, out);
    vec_free(&cells);
    vec_free(&short_cells);
    arena_free(&arena);
}
