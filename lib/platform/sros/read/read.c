/* Reads SR OS configurations: the base router as a whole, and LDP. */
#include "platform/sros/read/read.h"

#include "platform/sros/sros.h"
#include "read/lower/interfaces.h"
#include "read/lower/ldp.h"

enum { LDP_PREFERENCE = 9, OSPF_SR_PREFERENCE = 10, ISIS_SR_PREFERENCE = 11 };

const struct statement *sros_definitions_of(const struct sros_router *router, const char *kind)
{
    const struct statement *found =
        statement_find(statement_find(router->top, "routing-options"), kind);
    return found ? found : statement_find(router->base, kind);
}

static struct word read_router_id(const struct sros_router *router)
{
    const struct lowered_interface *system = lower_find_interface(router->lowering, "system");
    struct word address = system ? system->primary[FAMILY_IPV4] : (struct word){0};
    return word_or(statement_value(router->base, "router-id", "id"),
                   lower_without_length(router->lowering, address));
}

/* A next hop that is a block is off until it is enabled. */
static void lower_static_routes(struct sros_router *router, const char *name)
{
    struct lowering *lowering = router->lowering;
    FOR_EACH_STATEMENT(block, router->base, name) {
        struct static_route_settings route =
            nokia_read_static_route(lowering, block, router->static_default);
        lower_static_route(lowering, route);
        for (const struct statement *child = block->first; child; child = child->next) {
            route.is_unused = !nokia_enabled(child).text;
            if (statement_is_in_force(child) && statement_word(child, "NEXT_HOP").text)
                lower_static_route(lowering, route_words_next_hop(lowering, child, route));
        }
    }
}

/* Before there was LDP for IPv6, an interface had no families. */
static bool runs_ldp_for_ipv4(const struct statement *interface)
{
    const struct statement *ipv4 = statement_find(interface, "ipv4");
    return ipv4 ? !nokia_disabled(ipv4).text
                : !statement_has(interface, "dual-stack") && !statement_find(interface, "ipv6") &&
                      !statement_find(interface, "admin-state");
}

static void lower_ldp_interfaces(struct lowering *lowering, const struct statement *ldp)
{
    FOR_EACH_STATEMENT(interface, ldp, "interface-parameters/interface") {
        const struct statement *ipv6 = statement_find(interface, "ipv6");
        if (nokia_disabled(interface).text)
            continue;
        if (runs_ldp_for_ipv4(interface))
            lower_ldp_interface(lowering, statement_word(interface, "NAME"));
        if (!nokia_disabled(ipv6).text)
            lower_not_simulated(lowering, statement_start(ipv6), LDP_FOR_IPV6_IS_NOT_SIMULATED);
    }
}

/* Each way of stitching is off until one protocol is given the other's tunnels. */
static void lower_ldp(const struct sros_router *router, statement_array processes)
{
    struct lowering *lowering = router->lowering;
    const struct statement *ldp = statement_find(router->base, "ldp");
    if (!ldp || nokia_disabled(ldp).text)
        return;
    lower_ldp_interfaces(lowering, ldp);
    uint32_t ldp_preference =
        word_number(statement_value(ldp, "tunnel-table-pref", "preference"), LDP_PREFERENCE);
    bool sr_to_ldp = false;
    for (size_t i = 0; i < processes.count; i++) {
        const struct lowered_instance *instance = lowering->instances.at[i];
        const struct statement *sr = statement_find(processes.at[i], "segment-routing");
        if (!instance->runs_sr)
            continue;
        sr_to_ldp |= statement_find(sr, "export-tunnel-table ldp") != NULL;
        struct word preference = statement_value(sr, "tunnel-table-pref", "preference");
        if (word_number(preference, instance->protocol == PROTOCOL_ISIS
                                        ? ISIS_SR_PREFERENCE
                                        : OSPF_SR_PREFERENCE) < ldp_preference)
            lower_prefer_sr(lowering, instance, word_or(preference, instance->sr_at));
    }
    lower_ldp_stitching(lowering, sr_to_ldp, statement_find(ldp, "export-tunnel-table") != NULL,
                        statement_start(ldp));
}

static void lower_igps(const struct sros_router *router)
{
    VEC(const struct statement *) processes = {0};
    FOR_EACH_STATEMENT(process, router->base, "isis") {
        sros_lower_isis(router, process);
        vec_push(&processes, process);
    }
    FOR_EACH_STATEMENT(process, router->base, "ospf") {
        sros_lower_ospf(router, process);
        vec_push(&processes, process);
    }
    for (size_t i = 0; i < processes.count; i++)
        sros_lower_export(router, router->lowering->instances.at[i], processes.at[i]);
    lower_ldp(router, (statement_array){processes.at, processes.count});
    vec_free(&processes);
}

/* Route policies get a word only where an IGP uses them. */
static const struct statement *set_policies_aside(const struct statement *block,
                                                  const struct statement *others)
{
    struct statement *policies = statement_find(block, "policy-options");
    if (!policies)
        return others;
    policies->is_set_aside = true;
    return policies;
}

static void lower(struct lowering *lowering, struct statement *top)
{
    struct sros_router router = {lowering, top, .base = statement_find(top, "router")};
    const struct statement *srgb = statement_find(router.base, "mpls-labels/sr-labels");
    router.mpls = statement_find(router.base, "mpls");
    lowering->host_name = statement_value(top, "system/name", "name");
    router.policies = set_policies_aside(top, set_policies_aside(router.base, NULL));
    sros_lower_interfaces(&router);
    router.id = read_router_id(&router);
    lower_static_routes(&router, "static-routes route");
    lower_static_routes(&router, "static-route-entry");
    lower_static_routes(&router, "static-route");
    lower_srgb(lowering, statement_value(srgb, "start", "first"),
               statement_value(srgb, "end", "last"));
    sros_lower_te_links(&router);
    lower_igps(&router);
    sros_lower_shared_sids(&router);
    sros_lower_sr_policies(&router);
    sros_lower_bgp_sids(&router);
}

static const struct sign signs[] = {
    {"# TiMOS-", SIGN_SURE},
    {"#RANCID-CONTENT-TYPE: sros", SIGN_SURE},
    {"!RANCID-CONTENT-TYPE: sros", SIGN_SURE},
    {"/configure router ", SIGN_STRONG},
    {"/configure system name ", SIGN_STRONG},
    {"/configure port */", SIGN_STRONG},
    {"/configure {", SIGN_STRONG},
    {"configure {", SIGN_STRONG},
    {"configure router *interface \"", SIGN_STRONG},
    {"configure router \"Base\"", SIGN_STRONG},
    {"router \"Base\"", SIGN_STRONG},
    {"interface \"system\"", SIGN_STRONG},
    {"sr-labels start ", SIGN_STRONG},
    {"sr-labels {", SIGN_STRONG},
    {"prefix-sid-range ", SIGN_STRONG},
    {"ipv4-node-sid index ", SIGN_WEAK},
    {"echo \"* Configuration\"", SIGN_WEAK},
    {"router Base", SIGN_WEAK},
    {"interface system", SIGN_WEAK},
    {"exit all", SIGN_WEAK},
    {"card-type ", SIGN_WEAK},
    {"port */*/", SIGN_WEAK},
    {0},
};

const struct config_reader sros_config_reader = {
    .signs = signs,
    .last_line = "exit all' or '# Finished",
    .syntax = {sros_top, sros_anywhere, .comment_starts = "#", .negation = "no", .reset = "delete",
               .root = "configure", .paths_navigate = true, .abbreviates = true,
               .has_several_leaves = true, .group_patterns = PATTERNS_ANGLED_REGEX},
    .parse = sros_parse,
    .tree = &sros_tree,
    .lower = lower,
    .editor = &sros_config_editor,
};
