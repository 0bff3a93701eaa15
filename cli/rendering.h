/* What `render` and `plan --format cli` share: from routers to their commands, with the warnings on
 * stderr. */
#ifndef SRKIT_CLI_RENDERING_H
#define SRKIT_CLI_RENDERING_H

#include "cli/documents.h"
#include "edit/edit.h"

extern const struct option_spec vendor_option;

/* Set what is wanted, and zero the counts. */
struct rendering {
    const struct arguments *arguments;
    const struct snapshot *snapshot;
    const struct snapshot *base; /* to write only the change from it; or NULL */
    const struct edits *edits;   /* of the plan that leads from the base to the snapshot; or NULL */
    bool is_full;
    VEC(const struct router *) routers; /* of the snapshot */
    size_t written, warnings, refused;
};

/* Complains of the routers that have none, by --vendor or by their own. */
bool rendering_has_vendors(const struct rendering *rendering);
/* Writes under --output, or on stdout. A refused router is counted, and stops no other. */
enum status rendering_run(struct rendering *rendering);

#endif
