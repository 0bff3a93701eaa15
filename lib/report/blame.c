#include "report/blame.h"

static void add(struct blame *blame, const struct finding *finding)
{
    if (blame->last == finding)
        return;
    blame->last = finding;
    blame->counts[finding->severity]++;
    blame->worst = MAX(blame->worst, finding->severity);
    blame->breaks[finding->rule] |= finding->severity >= SEVERITY_WARNING;
}

const struct blame *findings_blame(const struct findings *findings, const struct network *network,
                                   struct arena *arena)
{
    struct blame *blames = arena_alloc(arena, network->routers.count, sizeof *blames);
    for (size_t i = 0; i < findings->list.count; i++) {
        const struct finding *finding = findings->list.at[i];
        if (finding->router)
            add(&blames[finding->router->number], finding);
        for (size_t j = 0; j < finding->related.count; j++)
            if (finding_blames(finding, &finding->related.at[j]))
                add(&blames[finding->related.at[j].router->number], finding);
    }
    return blames;
}
