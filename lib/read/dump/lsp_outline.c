/* The first pass over the text of an IS-IS database: where its LSPs are. */
#include "read/dump/lsp_text.h"
#include "read/dump/threads.h"

struct lsp_body {
    size_t lsp_number;
    const char *start, *end;
};

/* The name follows the system ID, which may follow a level and a star. */
static void read_host(struct lsp_text *text)
{
    struct dump_word word, name, rest;
    struct dump_line line = text->line;
    for (int column = 0; column < 3 && dump_scan(&line, "%w %r", &word, &rest); column++) {
        const char *id = dump_word_text(text->dump, word);
        line = dump_line_part(&line, rest);
        if (dump_is_system_id(id) && dump_scan(&line, "%w", &name))
            vec_push(&text->dump->hosts, (struct dump_host){id, dump_word_text(text->dump, name)});
    }
}

static void leave_lsp(struct lsp_text *text)
{
    text->lsp = NULL;
    text->is_in_host_table = false;
}

bool lsp_text_next(struct lsp_text *text)
{
    const struct dump_line *line = &text->line;
    while (dump_line_next(&text->line)) {
        if (line->has_prompt || dump_scan(line, "OSPF ")) {
            leave_lsp(text);
        } else if ((dump_scan(line, "Level ") || dump_scan(line, "System ")) &&
                   dump_scan(line, "*System I*ostname")) {
            leave_lsp(text);
            text->is_in_host_table = true;
        } else {
            if (text->is_in_host_table)
                read_host(text);
            return true;
        }
    }
    return false;
}

void lsp_text_set_level(struct lsp_text *text, uint32_t level)
{
    leave_lsp(text);
    text->level = level == 1 ? LEVEL_1 : LEVEL_2;
}

bool lsp_text_begin(struct lsp_text *text, struct dump_word id)
{
    while (id.length && (id.at[id.length - 1] == '*' || id.at[id.length - 1] == '+'))
        id.length--;
    struct dump_lsp *lsp = dump_begin_lsp(text->dump, id, text->line.offset);
    if (!lsp)
        return false;
    leave_lsp(text);
    text->lsp = lsp;
    lsp->instance = text->instance;
    lsp->level = text->level;
    vec_push(&text->bodies,
             (struct lsp_body){text->dump->lsps.count - 1, text->line.next, text->line.next});
    return true;
}

/* A purge's holdtime is 0, or is left out before the seconds for which it is still kept. */
bool lsp_text_read_columns(struct lsp_text *text, struct dump_word columns)
{
    struct dump_line line = dump_line_part(&text->line, columns);
    struct dump_word rest, word;
    uint32_t sequence, checksum, holdtime, attached, partition, overload;
    if (!dump_scan(&line, "*0x%w %u %r", &word, &checksum, &rest))
        return false;
    word = (struct dump_word){word.at - 2, word.length + 2};
    if (dump_word_next_number(&word, &sequence))
        text->lsp->sequence = dump_known(sequence);
    line = dump_line_part(&line, rest);
    text->lsp->is_purged =
        dump_scan(&line, "(") || (dump_scan(&line, "%u", &holdtime) && !holdtime);
    while (!dump_scan(&line, "%u/%u/%u", &attached, &partition, &overload)) {
        if (!dump_scan(&line, "%w %r", &word, &rest))
            return false;
        line = dump_line_part(&line, rest);
    }
    text->lsp->is_attached = attached;
    text->lsp->is_overloaded = overload;
    return true;
}

void lsp_text_add_to_body(struct lsp_text *text)
{
    if (text->lsp)
        vec_last(&text->bodies)->end = text->line.next;
}

struct second_pass {
    const struct lsp_text *whole;
    void (*read_body)(struct lsp_text *text);
};

static void read_one_body(void *context, struct dump *own, size_t number)
{
    const struct second_pass *pass = context;
    const struct lsp_body *body = &pass->whole->bodies.at[number];
    struct lsp_text text = {own, .line = {pass->whole->line.text, .next = body->start},
                            .lsp = &pass->whole->dump->lsps.at[body->lsp_number],
                            .body_end = body->end};
    pass->read_body(&text);
    dump_trim_lsp(text.lsp);
}

void lsp_text_read_bodies(struct lsp_text *text, void (*read_body)(struct lsp_text *text))
{
    dump_for_each(text->dump, text->bodies.count, read_one_body,
                  &(struct second_pass){text, read_body});
    vec_free(&text->bodies);
}
