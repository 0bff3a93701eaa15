/* Reads FRRouting configurations: frr.conf, or the daemons' own files after they were joined. */
#include "platform/frr/read/read.h"
#include "input/daemon_files.h"
#include "platform/ios/read/interfaces.h"
#include "platform/ios/read/isis.h"
#include "platform/ios/read/route_map.h"
#include "read/lower/interfaces.h"
#include "read/lower/ldp.h"
#include "read/lower/te.h"

/* A daemon's file often has the daemon's name as its host name. Where the files of one router
 * disagree, their directory names it. */
static struct word read_host_name(struct lowering *lowering, const struct statement *top)
{
    bool is_joined = lowering->document->source->file_breaks.count;
    struct word found = {0};
    FOR_EACH_STATEMENT(statement, top, "hostname") {
        struct word name = statement_word(statement, "NAME");
        if (daemon_file_is(lower_text(lowering, "%s.conf", name.text)))
            continue;
        if (found.text && is_joined)
            return (struct word){0};
        found = name;
    }
    return found;
}

struct word frr_router_id(const struct statement *top)
{
    return word_or(statement_word(statement_find_with(top, "ip router-id", "VRF", NULL), "id"),
                   statement_word(statement_find_with(top, "router-id", "VRF", NULL), "id"));
}

void frr_lower_redistribution(struct lowering *lowering, const struct lowered_instance *instance,
                              const struct statement *redistribute, struct word metric)
{
    struct word protocol = lower_source_protocol(statement_word(redistribute, "PROTOCOL")),
                family = statement_word(redistribute, "FAMILY"),
                type = statement_word(redistribute, "type");
    bool is_igp = word_is(protocol, "isis") || word_is(protocol, "ospf");
    ios_lower_redistribution(
        lowering, &(struct route_maps){.top = statement_top(redistribute)}, instance,
        (struct redistribution_settings){
            .protocol = protocol,
            .families =
                family.text ? FAMILY_BIT(word_is(family, "ipv6") ? FAMILY_IPV6 : FAMILY_IPV4) : 0,
            .to_levels = ios_levels(statement_word(redistribute, "LEVEL"), 0),
            .metric = word_or(statement_word(redistribute, "metric"), metric),
            .metric_type = word_at(word_is(type, "1") ? "internal" : NULL, type),
            /* zebra hands a route from one daemon to another without its SID. */
            .drops_sids = is_igp ? protocol : (struct word){0}},
        statement_word(redistribute, "map"));
}

/* ldpd and the IGPs know nothing of each other's labels. */
static void lower_ldp(struct lowering *lowering, const struct statement *top)
{
    const char *path = "mpls ldp/address-family ipv4/interface";
    FOR_EACH_STATEMENT(interface, top, path)
        lower_ldp_interface(lowering, statement_word(interface, "NAME"));
    lower_ldp_stitching(lowering, false, false, statement_place(top, path));
}

static void lower_processes(struct lowering *lowering, const struct statement *top,
                            const char *name,
                            void (*lower_process)(struct lowering *, const struct statement *))
{
    FOR_EACH_STATEMENT(process, top, name) {
        process->is_set_aside = statement_word(process, "VRF").text;
        if (!process->is_set_aside)
            lower_process(lowering, process);
    }
}

/* Newer releases leave it to Linux which VRF an interface is in. */
static void note_vrfs(struct lowering *lowering, const struct statement *top)
{
    FOR_EACH_STATEMENT(block, top, "interface")
        if (block->is_set_aside)
            return;
    FOR_EACH_STATEMENT(process, statement_find_with(top, "router ospf", "VRF", NULL) ? top : NULL,
                       "router ospf")
        lower_not_simulated(lowering, statement_word(process, "VRF"),
                            "the file does not say which interfaces are in a VRF, so all are "
                            "simulated as outside one");
}

static void lower(struct lowering *lowering, struct statement *top)
{
    struct word router_id = frr_router_id(top);
    lowering->host_name = read_host_name(lowering, top);
    FOR_EACH_STATEMENT(map, top, "affinity-map")
        lower_admin_group_name(lowering, statement_word(map, "NAME"), statement_word(map, "bit"));
    frr_lower_interfaces(lowering, top);
    lower_leaf(lowering, lower_routing(lowering, lowering->host_name), "router-id", router_id);
    frr_lower_bgp_sids(lowering, top);
    lower_processes(lowering, top, "router isis", frr_lower_isis);
    lower_processes(lowering, top, "router ospf", frr_lower_ospf);
    frr_report_unknown_tags(lowering, top);
    ios_note_other_label_indexes(lowering, &(struct route_maps){.top = top});
    note_vrfs(lowering, top);
    lower_ldp(lowering, top);
    frr_lower_sr_policies(lowering, statement_find(top, "segment-routing/traffic-eng"));
    ios_lower_static_routes(lowering, top);
}

static const struct sign signs[] = {
    {"frr version ", SIGN_SURE},
    {"frr defaults ", SIGN_SURE},
    {"! Zebra configuration saved from vty", SIGN_SURE},
    {"!RANCID-CONTENT-TYPE: frr", SIGN_SURE},
    {"segment-routing on", SIGN_STRONG},
    {"segment-routing prefix */* index ", SIGN_STRONG},
    {"segment-routing node-msd ", SIGN_STRONG},
    {"service integrated-vtysh-config", SIGN_STRONG},
    {"ospf router-id *.*.*.", SIGN_STRONG},
    {"router-info area", SIGN_STRONG},
    {"mpls-te on", SIGN_STRONG},
    {"exit-link-params", SIGN_STRONG},
    {"exit-vrf", SIGN_STRONG},
    {"log file *.log", SIGN_STRONG},
    {"log stdout", SIGN_WEAK},
    {"log syslog", SIGN_WEAK},
    {"ip forwarding", SIGN_WEAK},
    {"ipv6 forwarding", SIGN_WEAK},
    {"interface lo", SIGN_WEAK},
    {"interface eth", SIGN_WEAK},
    {"ip address *.*/", SIGN_WEAK},
    {"ip router isis ", SIGN_WEAK},
    {"ip ospf passive", SIGN_WEAK},
    {"ip ospf area ", SIGN_WEAK},
    {"interface *-eth", SIGN_WEAK},
    {"network */* area ", SIGN_WEAK},
    {"hostname ", SIGN_WEAK},
    {"router isis ", SIGN_WEAK},
    {"router ospf", SIGN_WEAK},
    {0},
};

/* `show running-config` prints the header and `end`; a file that FRRouting saves has neither. */
const struct config_reader frr_config_reader = {
    .signs = signs,
    .header = "Current configuration:",
    .last_line = "end",
    .has_daemon_files = true,
    .syntax = {frr_top, frr_anywhere, .comment_starts = "!#", .negation = "no",
               .abbreviates = true},
    .parse = cli_parse_indented,
    .lower = lower,
    .editor = &frr_config_editor,
};
