/* srgb-missing, for BGP. The other faults of BGP prefix SIDs are found with the IGPs'. */
#include "check/check.h"

void check_bgp_srgb(const struct router *router, struct findings *findings)
{
    const struct block *srgb = router_main_srgb(router);
    bool is_missing = !srgb->ranges.count && !srgb->damaged && !router->is_incomplete;
    /* Where the router runs SR otherwise, that is reported already. */
    if (!router->bgp_sids.count ||
        !(router->bgp_lacks_srgb || (is_missing && !router_runs_sr(router))))
        return;
    struct finding *finding =
        findings_add(findings, RULE_SRGB_MISSING, router, router->bgp_sids.at[0].place,
                     "BGP has no SRGB, so it gives prefixes dynamic labels, whatever their index");
    finding->hint = "configure an SRGB for the whole router";
}
