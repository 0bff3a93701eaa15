/* What a platform supplies so that a plan can add statements to its configurations: their words,
 * and the blocks that they belong in.
 *
 *   addition_start(addition, site->circuit);
 *   addition_enter(addition, "address-family ipv4 unicast");
 *   addition_put(addition, "prefix-sid index %u", index);
 *
 * Blocks that the file lacks are added. Indents, braces and line ends are the file's own. */
#ifndef SRKIT_EDIT_CONFIG_EDITOR_H
#define SRKIT_EDIT_CONFIG_EDITOR_H

#include "model/router.h"
#include "read/cli/statement.h"

/* An IGP instance that needs a statement, and the blocks in which its parts are configured. */
struct edit_site {
    const struct instance *instance;
    const struct statement *top, *process;
    /* For a SID: the loopback, and its block in the instance. On some platforms they are one. */
    const struct interface *loopback;
    const struct statement *interface, *circuit;
};

struct addition;

/* Each function is called for every instance concerned; what is put twice is written once. The
 * file is then read back, and refused unless it means what was planned. */
struct config_editor {
    void (*add_sid)(struct addition *addition, const struct edit_site *site, struct prefix prefix,
                    unsigned index);
    /* For an instance that has none written. NULL if the platform needs more than a statement. */
    void (*add_srgb)(struct addition *addition, const struct edit_site *site, unsigned first,
                     unsigned last);
    const char *terminator; /* of a statement between braces, such as ";"; or NULL */
    /* The line after an indented block, such as "!". With NULL, new blocks are spelt on one line.
     */
    const char *closer;
};

void addition_start(struct addition *addition, const struct statement *block);
/* Goes into the block whose words the text starts with, or else into a new one. */
void addition_enter(struct addition *addition, const char *format, ...) PRINTF_LIKE(2, 3);
/* If the block just entered is new, this line follows it in place of the usual closer. */
void addition_close_with(struct addition *addition, const char *closer);
void addition_put(struct addition *addition, const char *format, ...) PRINTF_LIKE(2, 3);
/* `reason` is a static clause. */
void addition_refuse(struct addition *addition, const char *reason);

#endif
