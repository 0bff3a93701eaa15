/* The statements that model.c makes of OpenConfig's nodes. */
#include "read/cli/route_words.h"
#include "read/openconfig/openconfig.h"

#define POLICY                                                                                     \
    NOT_SIMULATED("policy", "OpenConfig's routing policies are not read: what they would leak or " \
                            "redistribute is left out")
#define FILTERS NOT_SIMULATED("filters | weights", IGP_FILTERS_ARE_NOT_SIMULATED)

static const struct form subinterface[] = {
    READ("address <ADDRESS:prefix>"),
    READ("secondary <ADDRESS:prefix>"),
    READ("unnumbered <FAMILY>"),
    READ("without <FAMILY>"),
    READ("mtu <mtu:68-65535>"),
    READ("shutdown"),
    OTHERS_UNREAD,
};

static const struct form interface[] = {
    BLOCK("subinterface <INDEX:number>", subinterface),
    READ("loopback"),
    READ("ethernet"),
    READ("shutdown"),
    OTHERS_UNREAD,
};

/* Of a protocol's interface. */
static const struct form circuit[] = {
    READ("refers <interface> [<subinterface:number>]"),
    READ("enabled"),
    READ("shutdown"),
    READ("passive"),
    READ("authentication"),
    READ("suppress"),
    OTHERS_UNREAD,
};

static const struct form family[] = {
    READ("metric <metric:0-16777215>"),
    READ("prefix-sid <PREFIX:prefix> <label:16-1048575> [algorithm <ALGORITHM:128-255> | no-php | "
         "explicit-null]*"),
    READ("adjacency-sid <LABEL:16-1048575> [protected]"),
    READ("paths <paths:number>"),
    READ("multi-topology"),
    READ("suppress"),
    READ("shutdown"),
    OTHERS_UNREAD,
};

static const struct form level[] = {
    BLOCK("family <FAMILY:ipv4|ipv6>", family), INCLUDE(circuit), READ("narrow"),
    READ("distance <distance:1-255>"),          FILTERS,          OTHERS_UNREAD,
};

static const struct form isis_interface[] = {
    BLOCK("family <FAMILY:ipv4|ipv6>", family),
    BLOCK("level <LEVEL:1-2>", level),
    INCLUDE(circuit),
    READ("point-to-point"),
    OTHERS_UNREAD,
};

static const struct form isis[] = {
    BLOCK("family <FAMILY:ipv4|ipv6>", family),
    BLOCK("level <LEVEL:1-2>", level),
    BLOCK("interface <NAME>", isis_interface),
    READ("net <NET>"),
    READ("only level <level:1-2>"),
    READ("paths <paths:number>"),
    READ("shutdown"),
    READ("overload"),
    READ("max-metric"),
    READ("ignore-attached"),
    READ("suppress-attached"),
    READ("segment-routing"),
    READ("srgb <name>"),
    READ("srlb <name>"),
    READ("flex-algo <ALGORITHM:128-255> [participate | advertised]*"),
    NOT_SIMULATED("auto-metric", RUNNING_METRICS_ARE_NOT_SIMULATED),
    READ("leak"),
    POLICY,
    FILTERS,
    OTHERS_UNREAD,
};

static const struct form ospf_interface[] = {
    INCLUDE(circuit),
    READ("network <type>"),
    READ("cost <cost:0-65535>"),
    READ("priority <priority:0-255>"),
    READ("hello-interval <seconds:1-65535>"),
    READ("dead-interval <seconds:number>"),
    READ("multi-area ..."),
    FILTERS,
    OTHERS_UNREAD,
};

static const struct form area[] = {
    BLOCK("interface <NAME>", ospf_interface),
    NOT_SIMULATED("virtual-link", VIRTUAL_LINKS_ARE_NOT_SIMULATED),
    OTHERS_UNREAD,
};

static const struct form ospf[] = {
    BLOCK("area <ID:area>", area),
    READ("router-id <id:ipv4>"),
    READ("shutdown"),
    READ("suppress"),
    FILTERS,
    OTHERS_UNREAD,
};

static const struct form block[] = {
    READ("label-block <NAME>"),
    OTHERS_UNREAD,
};

static const struct form te_interface[] = {
    INCLUDE(circuit),    READ("te-metric <metric:number>"),
    READ("srlg <NAME>"), READ("admin-group <NAME>"),
    OTHERS_UNREAD,
};

static const struct form members[] = {
    READ("member <NAME> [<INDEX:number>]"),
    OTHERS_UNREAD,
};

static const struct form static_next_hop[] = {
    LENIENT("refers <interface> [<subinterface:number>]"),
    LENIENT("via" ROUTE_WORDS),
    OTHERS_HARMLESS,
};

static const struct form static_route[] = {
    LENIENT_BLOCK("next-hop <NAME>", static_next_hop),
    OTHERS_HARMLESS,
};

static const struct form instance[] = {
    BLOCK("isis <NAME>", isis),
    BLOCK("ospf <NAME>", ospf),
    BLOCK("srgb <NAME>", block),
    BLOCK("srlb <NAME>", block),
    BLOCK("te-interface <NAME>", te_interface),
    BLOCK("ldp-interface <NAME>", circuit),
    INCLUDE(members),
    READ("label-block <NAME> [from <first:number> | to <last:number>]*"),
    READ("router-id <id:ipv4>"),
    READ("srlg <NAME> <value:number>"),
    READ("admin-group <NAME> <bit:number>"),
    BLOCK("static <PREFIX:prefix>", static_route),
    NOT_SIMULATED("srv6", SRV6_IS_NOT_SIMULATED),
    NOT_SIMULATED("tunnel", RSVP_IS_NOT_SIMULATED),
    READ("redistribute <FROM> <INTO> <FAMILY>"),
    POLICY,
    NOT_SIMULATED("te-policy", "SR policies are not read from OpenConfig"),
    NOT_SIMULATED("ospfv3", "OSPFv3 is not read from OpenConfig"),
    NOT_SIMULATED("static-lsp", STATIC_LABELS_ARE_NOT_READ),
    NOT_SIMULATED("without-mpls", LINKS_WITHOUT_MPLS_ARE_NOT_SIMULATED),
    OTHERS_UNREAD,
};

const struct form openconfig_top[] = {
    FORM(USE_HOSTNAME, "hostname <name>"),
    BLOCK("interface <NAME>", interface),
    BLOCK("default-instance", instance),
    BLOCK("vrf", members),
    NOT_SIMULATED("untyped",
                  "a network instance without a type is taken for a VRF, and is not read"),
    OTHERS_UNREAD,
};

const struct form openconfig_anywhere[] = {OTHERS_HARMLESS};
