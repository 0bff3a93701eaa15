/* What Junos has outside the IGPs: label blocks, mappings, SRLGs and LDP. */
#include "platform/junos/read/router.h"
#include "read/lower/ldp.h"

enum { LDP_PREFERENCE = 9 };

static void lower_mappings(struct lowering *lowering, const struct statement *entry)
{
    struct word name = statement_word(entry, "NAME"), none = {0};
    FOR_EACH_STATEMENT(one, entry, "prefix-segment")
        lower_mapping(lowering, name,
                      &(struct sid_settings){
                          .prefix = lower_prefix(lowering, statement_word(one, "PREFIX"), none),
                          .value = statement_value(one, "index", "index")});
    FOR_EACH_STATEMENT(range, entry, "prefix-segment-range")
        lower_mapping(lowering, name,
                      &(struct sid_settings){
                          .prefix = lower_prefix(
                              lowering, statement_value(range, "start-prefix", "prefix"), none),
                          .value = statement_value(range, "start-index", "index"),
                          .range = statement_value(range, "size", "size")});
}

static void lower_srlgs(struct junos_router *router, struct lowered_interface *interface)
{
    FOR_EACH_STATEMENT(use, junos_find_interface(router, router->mpls, interface->name.text),
                       "srlg") {
        const struct statement *srlg =
            junos_find_defined(router, router->options, "srlg", statement_word(use, "NAME"));
        lower_srlg(router->lowering, interface, statement_value(srlg, "srlg-value", "value"));
    }
}

/* Junos has no SRLB, but takes adjacency and binding SIDs from its static range. */
void junos_lower_mpls(struct junos_router *router)
{
    struct lowering *lowering = router->lowering;
    const struct statement *srgb = statement_find(router->mpls, "label-range/srgb-label-range"),
                           *srlb = statement_find(router->mpls, "label-range/static-label-range");
    lower_srgb(lowering, statement_word(srgb, "first"), statement_word(srgb, "last"));
    lower_srlb(lowering, statement_word(srlb, "first"), statement_word(srlb, "last"));
    FOR_EACH_STATEMENT(entry, router->options, "source-packet-routing/mapping-server-entry")
        lower_mappings(lowering, entry);
    for (size_t i = 0; i < lowering->interfaces.count; i++)
        lower_srlgs(router, lowering->interfaces.at[i]);
}

static bool stitches_sr_to_ldp(const struct junos_router *router)
{
    for (const struct statement *block = NULL; (block = junos_next_igp(router, block));)
        if (statement_find(block, "source-packet-routing/ldp-stitching"))
            return true;
    return false;
}

/* LDP runs only where the unit has family mpls. */
void junos_lower_ldp(struct junos_router *router)
{
    struct lowering *lowering = router->lowering;
    const struct statement *ldp = statement_find(router->protocols, "ldp");
    for (size_t i = 0; i < lowering->interfaces.count; i++) {
        const struct lowered_interface *interface = lowering->interfaces.at[i];
        const struct statement *block = junos_find_interface(router, ldp, interface->name.text);
        if (block && !statement_find(block, "disable") && !interface->is_loopback &&
            junos_has_family(interface, "family mpls"))
            lower_ldp_interface(lowering,
                                word_at(interface->name.text, statement_word(block, "NAME")));
    }
    lower_ldp_stitching(lowering, stitches_sr_to_ldp(router),
                        statement_find(ldp, "sr-mapping-client"), statement_start(ldp));
}

void junos_lower_preference(const struct junos_igp *igp, struct word preference)
{
    struct word ldp = statement_value(igp->router->protocols, "ldp/preference", "preference");
    if (igp->sr && word_number(preference, 0) < word_number(ldp, LDP_PREFERENCE))
        lower_prefer_sr(igp->router->lowering, igp->instance, word_or(ldp, preference));
}
