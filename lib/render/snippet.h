/* The text for one router: commands, under comments that tell how they depart from its file.
 *
 * Commands stand in nested contexts. A context is written only once a command stands in it, so a
 * writer can enter one without knowing whether it has anything to say there. Commands are written
 * as given, and must hold no name that adapt/names.c has not passed. Comments take any text. */
#ifndef SRKIT_RENDER_SNIPPET_H
#define SRKIT_RENDER_SNIPPET_H

#include "base/buffer.h"
#include "base/intern.h"
#include "base/vec.h"
#include "model/place.h"

#include <stdbool.h>

struct syntax {
    const char *comment; /* starts a comment, and alone parts the sections */
    const char *leave;   /* leaves a context; NULL if each line spells out its contexts instead */
    size_t indent;
};

enum notice_kind {
    NOTICE_REMARK,  /* something is added or spelt otherwise, and means the same */
    NOTICE_WARNING, /* something is left out, or applies more widely */
    NOTICE_REFUSAL, /* there can be no snippet */
};

struct notice {
    enum notice_kind kind;
    struct place place;
    const char *text;
    bool moves_range; /* a remark: another of the platform's label ranges makes way for the SRGB */
};

/* It must not move between snippet_init() and snippet_free(). */
struct snippet {
    struct arena arena;
    const struct syntax *syntax;
    bool is_for_own_config; /* the router was read from a config of this platform */
    struct buffer commands;
    VEC(struct notice) notices; /* no two say the same */
    VEC(const char *) contexts;
    size_t contexts_written;
    struct intern_table said;
};

void snippet_init(struct snippet *snippet, const struct syntax *syntax);
void snippet_free(struct snippet *snippet);

void snippet_line(struct snippet *snippet, const char *format, ...) PRINTF_LIKE(2, 3);
void snippet_enter(struct snippet *snippet, const char *format, ...) PRINTF_LIKE(2, 3);
/* Writes the context even if it stays empty. */
void snippet_insist(struct snippet *snippet);
void snippet_leave(struct snippet *snippet);
void snippet_leave_with(struct snippet *snippet, const char *command);

void snippet_notice(struct snippet *snippet, enum notice_kind kind, struct place place,
                    const char *format, ...) PRINTF_LIKE(4, 5);
#define snippet_remark(snippet, ...)                                                               \
    snippet_notice(snippet, NOTICE_REMARK, (struct place){0}, __VA_ARGS__)
/* A remark with `moves_range`. `text` must live as long as the snippet. */
void snippet_remark_on_range(struct snippet *snippet, const char *text);
#define snippet_warn(snippet, place, ...)                                                          \
    snippet_notice(snippet, NOTICE_WARNING, place, __VA_ARGS__)
/* A warning about what the router is, or will accept. Its own config leaves no such doubt. */
#define snippet_caution(snippet, place, ...)                                                       \
    ((snippet)->is_for_own_config ? (void)0 : snippet_warn(snippet, place, __VA_ARGS__))
#define snippet_refuse(snippet, place, ...)                                                        \
    snippet_notice(snippet, NOTICE_REFUSAL, place, __VA_ARGS__)
size_t snippet_count(const struct snippet *snippet, enum notice_kind kind);

/* Text that lives as long as the snippet. */
#define snippet_text(snippet, ...) arena_printf(&(snippet)->arena, __VA_ARGS__)

/* Appends the title, the notices and the commands. */
void snippet_write(const struct snippet *snippet, const char *title, struct buffer *out);

#endif
