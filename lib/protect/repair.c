/* What there is to say about one repair. */
#include "protect/repairs.h"

#include "lfib/ldp.h"

struct msd repair_msd(const struct repair *repair)
{
    const struct circuit *circuit = repair->backup.adjacency.from->circuit;
    return router_msd(circuit->instance->router, circuit->interface);
}

bool repair_exceeds_msd(const struct repair *repair)
{
    return repair->kind == REPAIR_BACKUP && repair_msd(repair).known &&
           repair->backup.stack.depth > repair_msd(repair).depth;
}

bool repair_may_run_over_ldp(const struct repair *repair)
{
    return repair->kind == REPAIR_NEEDS_LDP &&
           (hop_is_stitched(repair->hop) ||
            scope_has_ldp_island(repair->primary.from->area_instance->scope));
}

const char *repair_protection_name(const struct repair *repair)
{
    static const char *const types[] = {"link", "node", "srlg", "node+srlg"};
    return repair->kind == REPAIR_BACKUP ? types[repair->type]
           : repair->kind == REPAIR_ECMP ? "ecmp"
                                         : "none";
}

const char *repair_problem_name(const struct repair *repair)
{
    static const char *const problems[] = {[REPAIR_CUT_OFF] = "cut-off",
                                           [REPAIR_DISABLED] = "disabled",
                                           [REPAIR_NEEDS_LDP] = "needs-ldp",
                                           [REPAIR_NO_SAFE_PATH] = "no-safe-path",
                                           [REPAIR_OUTSIDE_AREA] = "outside-area"};
    return repair_exceeds_msd(repair) ? "msd-exceeded" : problems[repair->kind];
}
