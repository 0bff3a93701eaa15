/* Reads Huawei VRP configurations: what lies outside the interfaces and the IGPs. */
#include "platform/vrp/read/read.h"
#include "read/cli/route_words.h"
#include "read/lower/bgp.h"
#include "read/lower/interfaces.h"
#include "read/lower/ldp.h"
#include "read/lower/sr.h"

static void lower_segment_routing(struct lowering *lowering, const struct statement *sr)
{
    const struct statement *srlb = statement_find(sr, "local-block");
    lower_srlb(lowering, statement_word(srlb, "first"), statement_word(srlb, "last"));
    FOR_EACH_STATEMENT(entry, sr, "mapping-server prefix-sid-mapping")
        lower_mapping(lowering, word_at(ONLY_MAPPING_POLICY, statement_start(entry)),
                      &(struct sid_settings){
                          lower_prefix(lowering, statement_word(entry, "ADDRESS"),
                                       statement_word(entry, "LENGTH")),
                          statement_word(entry, "index"), .range = statement_word(entry, "range")});
}

/* SR's labels are always stitched to LDP's; the other way needs a statement. */
static void lower_ldp(struct lowering *lowering, const struct statement *top)
{
    struct word ldp = statement_place(top, "mpls ldp");
    for (size_t i = 0; ldp.text && i < lowering->interfaces.count; i++)
        if (statement_find(lowering->interfaces.at[i]->own, "mpls ldp"))
            lower_ldp_interface(lowering, lowering->interfaces.at[i]->name);
    lower_ldp_stitching(
        lowering, true,
        statement_find(top, "mpls/lsp-trigger segment-routing-interworking best-effort host"), ldp);
}

static void lower_bgp_sids(struct lowering *lowering, const struct statement *block)
{
    FOR_EACH_STATEMENT(network, block, "network")
        if (statement_has(network, "label-index"))
            lower_bgp_sid(lowering,
                          lower_prefix(lowering, statement_word(network, "ADDRESS"),
                                       statement_word(network, "MASK")),
                          statement_word(network, "index"));
}

static void lower_processes(struct lowering *lowering, const struct statement *top,
                            const char *name,
                            void (*lower_process)(struct lowering *, const struct statement *))
{
    FOR_EACH_STATEMENT(process, top, name) {
        /* A global setting that is not known starts like a process without a number. */
        bool is_process =
            statement_word(process, "ID").text || (process->first && process->first->form);
        process->is_set_aside = statement_has(process, "vpn-instance");
        if (is_process && !process->is_set_aside)
            lower_process(lowering, process);
    }
}

static void lower_static_routes(struct lowering *lowering, const struct statement *top,
                                const char *name)
{
    struct word usual =
        statement_value(top, lower_text(lowering, "%s default-preference", name), "distance");
    route_words_lower(
        lowering, top, name,
        (struct static_route_settings){.distance = word_number(usual, 60), .is_recursive = true});
}

static void lower(struct lowering *lowering, struct statement *top)
{
    lowering->host_name = statement_value(top, "sysname", "name");
    vrp_lower_interfaces(lowering, top);
    lower_leaf(lowering, lower_routing(lowering, lowering->host_name), "router-id",
               word_or(statement_value(top, "mpls lsr-id", "id"),
                       statement_value(top, "router id", "id")));
    vrp_lower_te_links(lowering, top);
    lower_segment_routing(lowering, statement_find(top, "segment-routing"));
    lower_processes(lowering, top, "isis", vrp_lower_isis);
    lower_processes(lowering, top, "ospf", vrp_lower_ospf);
    vrp_report_sids_left(lowering, top);
    lower_ldp(lowering, top);
    vrp_lower_sr_policies(lowering, top);
    lower_bgp_sids(lowering, statement_find(top, "bgp"));
    FOR_EACH_STATEMENT(family, top, "bgp/ipv4-family")
        lower_bgp_sids(lowering, family);
    lower_static_routes(lowering, top, "ip route-static");
    lower_static_routes(lowering, top, "ipv6 route-static");
}

/* On routers, a GigabitEthernet port may as well be one of 10 Gbit/s. */
static const struct interface_type interface_types[] = {
    {"GigabitEthernet", 0},
    {"GE", 1000},
    {"XGigabitEthernet", 10000},
    {"10GE", 10000},
    {"25GE", 25000},
    {"40GE", 40000},
    {"50GE", 50000},
    {"100GE", 100000},
    {"200GE", 200000},
    {"400GE", 400000},
    {"Ethernet", 0},
    {"Eth-Trunk", 0},
    {"Ip-Trunk", 0},
    {"FlexE", 0},
    {"LoopBack", 0},
    {"Vlanif", 0},
    {"Tunnel", 0},
    {"Pos", 0},
    {"Serial", 0},
    {"MEth", 0},
    {"NULL", 0},
    {0},
};

static const struct sign signs[] = {
    {"!Software Version V", SIGN_SURE},
    {"!RANCID-CONTENT-TYPE: huawei", SIGN_SURE},
    {"!RANCID-CONTENT-TYPE: vrp", SIGN_SURE},
    {"interface LoopBack", SIGN_STRONG},
    {"interface Eth-Trunk", SIGN_STRONG},
    {"undo shutdown", SIGN_STRONG},
    {"network-entity *.", SIGN_STRONG},
    {"cost-style wide", SIGN_STRONG},
    {"mpls lsr-id *.", SIGN_STRONG},
    {"isis prefix-sid ", SIGN_STRONG},
    {"ospf prefix-sid ", SIGN_STRONG},
    {"ospf enable * area ", SIGN_STRONG},
    {"opaque-capability enable", SIGN_STRONG},
    {"ip vpn-instance ", SIGN_STRONG},
    {"sysname ", SIGN_WEAK},
    {"undo ", SIGN_WEAK},
    {"isis enable ", SIGN_WEAK},
    {"ip address *.* 255.", SIGN_WEAK},
    {"return", SIGN_WEAK},
    {0},
};

const struct config_reader vrp_config_reader = {
    .signs = signs,
    .header = "!Software Version V",
    .last_line = "return",
    .syntax = {vrp_top, vrp_anywhere, .comment_starts = "#!", .negation = "undo",
               .abbreviates = true, .interface_types = interface_types},
    .parse = cli_parse_indented,
    .lower = lower,
    .editor = &vrp_config_editor,
};
