/* A platform's tables with their patterns compiled. They belong to one thread. */
#ifndef SRKIT_READ_CLI_MODES_H
#define SRKIT_READ_CLI_MODES_H

#include "base/map.h"
#include "base/vec.h"
#include "read/cli/pattern/pattern.h"

struct mode_form {
    const struct form *form;
    struct pattern pattern;
    const struct mode *opens; /* or NULL */
};

struct mode {
    ARRAY(struct mode_form) forms; /* with the included ones, and those that are valid anywhere */
    bool reports_others;
};

/* A zeroed struct is ready. */
struct modes {
    struct arena arena;
    struct map by_table;
};

/* The top mode. All are compiled when it is first asked for. */
const struct mode *modes_of(struct modes *modes, const struct cli_syntax *syntax);
void modes_free(struct modes *modes);

#endif
