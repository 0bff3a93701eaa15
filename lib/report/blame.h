/* Which routers the findings are held against, for the pictures of a network. */
#ifndef SRKIT_REPORT_BLAME_H
#define SRKIT_REPORT_BLAME_H

#include "model/network.h"

struct blame {
    size_t counts[SEVERITY_COUNT];
    enum severity worst;
    bool breaks[RULE_COUNT]; /* with a warning or an error */
    const struct finding *last;
};

/* By router. A finding counts against its own router, and the parties that help to cause it. */
const struct blame *findings_blame(const struct findings *findings, const struct network *network,
                                   struct arena *arena);

static inline bool finding_blames(const struct finding *finding, const struct related *related)
{
    return related->is_party && !finding->rests_on_itself;
}

#endif
