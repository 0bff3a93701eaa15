#include "render/snippet.h"

#include <string.h>

void snippet_init(struct snippet *snippet, const struct syntax *syntax)
{
    *snippet = (struct snippet){.syntax = syntax, .said.arena = &snippet->arena};
}

void snippet_free(struct snippet *snippet)
{
    intern_table_free(&snippet->said);
    vec_free(&snippet->contexts);
    vec_free(&snippet->notices);
    buffer_free(&snippet->commands);
    arena_free(&snippet->arena);
}

static bool is_new(struct snippet *snippet, const char *text)
{
    size_t before = snippet->said.count;
    intern(&snippet->said, text, strlen(text));
    return snippet->said.count > before;
}

static void write_nested(struct snippet *snippet, size_t depth, const char *command)
{
    buffer_add_repeated(&snippet->commands, ' ', depth * snippet->syntax->indent);
    buffer_printf(&snippet->commands, "%s\n", command);
}

/* Such a line stands for itself, so there is no need to say it twice. */
static void write_flat(struct snippet *snippet, const char *command)
{
    struct buffer *out = &snippet->commands;
    size_t start = out->length;
    for (size_t i = 0; i < snippet->contexts.count; i++)
        buffer_printf(out, "%s%s", i ? " " : "", snippet->contexts.at[i]);
    buffer_printf(out, "%s%s\n", *command && out->length > start ? " " : "", command);
    if (!is_new(snippet, out->at + start))
        buffer_truncate(out, start);
}

void snippet_insist(struct snippet *snippet)
{
    if (!snippet->syntax->leave) {
        write_flat(snippet, "");
        return;
    }
    for (; snippet->contexts_written < snippet->contexts.count; snippet->contexts_written++)
        write_nested(snippet, snippet->contexts_written,
                     snippet->contexts.at[snippet->contexts_written]);
}

void snippet_line(struct snippet *snippet, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *command = arena_vprintf(&snippet->arena, format, arguments);
    va_end(arguments);
    if (snippet->syntax->leave) {
        snippet_insist(snippet);
        write_nested(snippet, snippet->contexts.count, command);
    } else {
        write_flat(snippet, command);
    }
}

void snippet_enter(struct snippet *snippet, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vec_push(&snippet->contexts, arena_vprintf(&snippet->arena, format, arguments));
    va_end(arguments);
}

void snippet_leave_with(struct snippet *snippet, const char *command)
{
    size_t depth = --snippet->contexts.count;
    if (snippet->contexts_written <= depth)
        return;
    snippet->contexts_written = depth;
    write_nested(snippet, depth, command);
    if (depth == 0)
        write_nested(snippet, 0, snippet->syntax->comment);
}

void snippet_leave(struct snippet *snippet)
{
    snippet_leave_with(snippet, snippet->syntax->leave);
}

void snippet_notice(struct snippet *snippet, enum notice_kind kind, struct place place,
                    const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *text = arena_vprintf(&snippet->arena, format, arguments);
    va_end(arguments);
    if (is_new(snippet, text))
        vec_push(&snippet->notices, (struct notice){kind, place, .text = text});
}

void snippet_remark_on_range(struct snippet *snippet, const char *text)
{
    if (is_new(snippet, text))
        vec_push(&snippet->notices,
                 (struct notice){NOTICE_REMARK, .text = text, .moves_range = true});
}

size_t snippet_count(const struct snippet *snippet, enum notice_kind kind)
{
    size_t count = 0;
    for (size_t i = 0; i < snippet->notices.count; i++)
        count += snippet->notices.at[i].kind == kind;
    return count;
}

/* A CLI acts on some characters even in a comment: ? asks for help, and a quote joins lines. */
static void add_inert(struct buffer *out, const char *text)
{
    for (; *text; text++) {
        if (*text >= ' ' && *text <= '~' && !strchr("?;|\"'`\\{}<>$&!#", *text))
            buffer_add_char(out, *text);
        else
            buffer_printf(out, "%%%02X", (unsigned char)*text);
    }
}

/* Lines are kept short, as a CLI takes the overflow of its line buffer for the next command. */
static void write_comment(const struct syntax *syntax, const char *label, const char *text,
                          struct buffer *out)
{
    enum { WIDTH = 96 };
    struct buffer inert = {0};
    buffer_add_text(&inert, label);
    add_inert(&inert, text);
    for (const char *rest = buffer_text(&inert); *rest; rest += strspn(rest, " ")) {
        size_t length = strnlen(rest, WIDTH + 1);
        if (length > WIDTH) {
            const char *space = memrchr(rest, ' ', length);
            length = space && space > rest ? (size_t)(space - rest) : WIDTH;
        }
        buffer_printf(out, "%s %s%.*s\n", syntax->comment, rest == inert.at ? "" : "  ",
                      (int)length, rest);
        rest += length;
    }
    buffer_free(&inert);
}

void snippet_write(const struct snippet *snippet, const char *title, struct buffer *out)
{
    write_comment(snippet->syntax, "", title, out);
    for (size_t i = 0; i < snippet->notices.count; i++) {
        const struct notice *notice = &snippet->notices.at[i];
        write_comment(snippet->syntax,
                      notice->kind == NOTICE_REMARK ? "note: " : "warning: ", notice->text, out);
    }
    buffer_add_text(out, buffer_text(&snippet->commands));
}
