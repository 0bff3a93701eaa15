/* What SR OS and SR Linux spell alike. */
#ifndef SRKIT_PLATFORM_NOKIA_WRITE_WRITE_H
#define SRKIT_PLATFORM_NOKIA_WRITE_WRITE_H

#include "render/vendor_config.h"

static inline void write_label_range(struct snippet *out, const char *range, struct interval labels)
{
    snippet_line(out, "%s start-label %u", range, (unsigned)labels.first);
    snippet_line(out, "%s end-label %u", range, (unsigned)labels.last);
}

static inline void write_level_exclusions(struct snippet *out, const struct igp_process *process)
{
    for (enum level level = 0; process->is_isis && level < LEVEL_COUNT; level++)
        if ((process->levels & LEVEL_BIT(level)) && process->fast_reroute.method[level] == FRR_NONE)
            snippet_line(out, "level %d loopfree-alternate-exclude true", level + 1);
}

#endif
