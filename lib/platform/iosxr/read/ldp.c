/* Where IOS XR runs LDP. */
#include "read/lower/ldp.h"
#include "model/interface_names.h"
#include "platform/iosxr/read/read.h"

static const struct form local_labels[] = {
    HARMLESS("allocate for host-routes | default-route | implicit-null-override"),
    NOT_SIMULATED("allocate | advertise", LDP_FILTERS_ARE_NOT_SIMULATED),
    OTHERS_UNREAD,
};

static const struct form labels[] = {
    BLOCK("local", local_labels),
    NOT_SIMULATED("remote", LDP_FILTERS_ARE_NOT_SIMULATED),
    OTHERS_UNREAD,
};

static const struct form family[] = {
    BLOCK("label", labels),
    SKIPPED("discovery | neighbor | traffic-eng | redistribute"),
    OTHERS_UNREAD,
};

static const struct form interface_family[] = {
    READ("igp auto-config disable"),
    HARMLESS("discovery | mldp"),
    OTHERS_UNREAD,
};

static const struct form interface[] = {
    BLOCK("address-family ipv4 [disable]", interface_family),
    INCLUDE(interface_family),
    SKIPPED("address-family ipv6 | igp sync"),
    OTHERS_UNREAD,
};

const struct form iosxr_ldp[] = {
    BLOCK("interface <NAME:interface>", interface),
    BLOCK("address-family ipv4", family),
    READ("default-vrf implicit-ipv4 disable"),
    NOT_SIMULATED("address-family ipv6", LDP_FOR_IPV6_IS_NOT_SIMULATED),
    SKIPPED(
        "router-id | log | mldp | nsr | graceful-restart | session | discovery | neighbor | igp | "
        "capabilities | signalling | entropy-label | vrf | ltrace-buffer"),
    OTHERS_UNREAD,
};

static bool runs_ipv4(const struct statement *ldp)
{
    return ldp && (!statement_find(ldp, "default-vrf implicit-ipv4 disable") ||
                   statement_find(ldp, "address-family ipv4"));
}

void iosxr_lower_ldp(struct lowering *lowering, const struct statement *top)
{
    const struct statement *ldp = statement_find(top, "mpls ldp");
    FOR_EACH_STATEMENT(block, ldp, "interface") {
        bool declines = statement_has(statement_find(block, "address-family ipv4"), "disable") ||
                        statement_find(block, "igp auto-config disable") ||
                        statement_find(block, "address-family ipv4/igp auto-config disable");
        if (runs_ipv4(ldp) && !declines)
            lower_ldp_interface(lowering, statement_word(block, "NAME"));
    }
}

void iosxr_lower_auto_ldp(struct lowering *lowering, const struct statement *circuit)
{
    const struct statement *ldp = statement_find(statement_top(circuit), "mpls ldp");
    struct word name = statement_word(circuit, "NAME");
    if (runs_ipv4(ldp) && !interface_is_named_like_a_loopback(name.text) &&
        !statement_find_with(ldp, "interface", "NAME", name.text))
        lower_ldp_interface(lowering, name);
}
