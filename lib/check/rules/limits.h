/* Whether a platform can hold a router's blocks and SIDs. `check` asks it of the vendor that the
 * project file names, and `render` of the one that it writes for. */
#ifndef SRKIT_CHECK_RULES_LIMITS_H
#define SRKIT_CHECK_RULES_LIMITS_H

#include "model/finding.h"

/* A router on a platform, which need not be its own. */
struct platform {
    const struct vendor *vendor;
    const struct router *router;
    struct findings *findings; /* takes a platform-limit finding for each limit that is passed */
};

/* A block as the platform would hold it. */
struct platform_block {
    struct interval labels; /* zeroed if there is none; the first range if it has several */
    bool is_default;        /* the platform's own, which no file gives */
    struct place place;
};

static inline bool platform_block_exists(struct platform_block block)
{
    return block.labels.last > 0;
}

/* In all of these, a NULL instance stands for an SR-only file, and counts as IS-IS. */

const struct igp_limits *platform_limits(const struct platform *platform,
                                         const struct instance *instance);

/* The default SRGB of the router's own vendor holds on any other, so that its labels stay. */
struct platform_block platform_srgb(const struct platform *platform,
                                    const struct instance *instance);
/* That vendor's default SRLB holds only if there are adjacency labels to keep in it. */
struct platform_block platform_srlb(const struct platform *platform);

/* Something that cannot be configured on the platform. */
struct platform_gap {
    const char *what; /* such as "strict SPF SIDs"; NULL if there is no gap */
    bool is_certain;  /* the platform lacks it; otherwise no command for it is known */
};

struct platform_gap platform_instance_gap(const struct platform *platform,
                                          const struct instance *instance);
struct platform_gap platform_sid_gap(const struct platform *platform,
                                     const struct instance *instance, const struct prefix_sid *sid,
                                     bool is_mapping);
/* 0 if it has no limit but the SRGB. */
uint32_t platform_highest_index(const struct platform *platform, const struct instance *instance,
                                bool is_mapping);

/* These add the findings for what the platform would refuse, or give other labels. */
void platform_check_router(const struct platform *platform);
void platform_check_index(const struct platform *platform, const struct instance *instance,
                          uint64_t index, bool is_mapping, struct place place);

/* The rest is shared with block_limits.c. */

/* `kind` names the limit. */
struct finding *platform_report(const struct platform *platform, const char *kind,
                                struct place place, const char *format, ...) PRINTF_LIKE(4, 5);
void platform_check_blocks(const struct platform *platform);
/* Whether the instance runs SR, in a protocol for which the platform has it. */
bool platform_runs(const struct platform *platform, const struct instance *instance);

#endif
