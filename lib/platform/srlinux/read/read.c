/* Reads SR Linux configurations: the default network instance as a whole, its SIDs and LDP. */
#include "platform/srlinux/read/read.h"

#include "platform/srlinux/srlinux.h"
#include "read/cli/lookup.h"
#include "read/lower/interfaces.h"
#include "read/lower/ldp.h"

/* The type is `default` unless another is written; but a partial file leaves out that of `mgmt`. */
static unsigned likeness_to_default(const struct statement *instance)
{
    struct word type = statement_value(instance, "type", "type"),
                name = statement_word(instance, "NAME");
    if (type.text)
        return word_is(type, "default") ? 3 : 0;
    return word_is(name, "default") ? 2 : !word_is(name, "mgmt");
}

static const struct statement *find_default_instance(struct statement *top)
{
    struct statement *best = NULL;
    FOR_EACH_STATEMENT(instance, top, "network-instance") {
        instance->is_set_aside = true;
        if (likeness_to_default(instance) > (best ? likeness_to_default(best) : 0))
            best = instance;
    }
    if (best)
        best->is_set_aside = false;
    return best;
}

const struct statement *srlinux_label_range(const struct srlinux_router *router, struct word name)
{
    return nokia_require(router->lowering, router->top, "system mpls label-ranges static", name);
}

static void lower_static_route_by(struct lowering *lowering, const struct statement *group,
                                  struct static_route_settings route)
{
    route_words_read_settings(lowering, group, &route);
    route.is_unused |= nokia_disabled(group).text != NULL;
    lower_static_route(lowering, route);
    FOR_EACH_STATEMENT(member, group, "nexthop") {
        struct static_route_settings hop = route;
        hop.is_recursive = !nokia_off(member, "resolve").text;
        hop.is_unused |= nokia_disabled(member).text != NULL;
        route_words_read_settings(lowering, member, &hop);
        lower_static_route(lowering, hop);
    }
}

/* Each route repeats its group, so that is bounded. Past the bound, no next hop is read. */
static void lower_static_routes(struct srlinux_router *router)
{
    enum { MOST_NEXT_HOPS = 500000 };
    struct lowering *lowering = router->lowering;
    FOR_EACH_STATEMENT(block, router->instance, "static-routes route") {
        struct static_route_settings route =
            nokia_read_static_route(lowering, block, router->static_default);
        route.is_unused = nokia_disabled(block).text;
        const struct statement *group =
            lookup_named(lowering, router->instance, "next-hop-groups group",
                         statement_value(block, "next-hop-group", "name"));
        lower_static_route_by(lowering,
                              lowering->static_routes.count < MOST_NEXT_HOPS ? group : NULL, route);
    }
}

static void lower_local_sids(struct lowering *lowering, const struct statement *sr)
{
    static const char *const names[] = {"ipv4-label-index", "ipv6-label-index"};
    FOR_EACH_STATEMENT(sid, sr, "local-prefix-sid") {
        const char *owner = statement_value(sid, "interface", "name").text;
        for (enum family family = 0; owner && family < FAMILY_COUNT; family++)
            nokia_lower_shared_sid(
                lowering, owner, family,
                (struct sid_settings){.value = statement_value(sid, names[family], "index"),
                                      .is_anycast = nokia_off(sid, "node-sid").text != NULL});
    }
}

static void lower_igps(const struct srlinux_router *router)
{
    VEC(const struct statement *) processes = {0};
    FOR_EACH_STATEMENT(process, router->instance, "protocols/isis/instance") {
        srlinux_lower_isis(router, process);
        vec_push(&processes, process);
    }
    FOR_EACH_STATEMENT(process, router->instance, "protocols/ospf instance") {
        process->is_set_aside = word_is(statement_value(process, "version", "version"), "ospf-v3");
        if (process->is_set_aside)
            continue;
        srlinux_lower_ospf(router, process);
        vec_push(&processes, process);
    }
    for (size_t i = 0; i < processes.count; i++)
        srlinux_lower_export(router, router->lowering->instances.at[i], processes.at[i]);
    vec_free(&processes);
}

/* It never stitches LDP's labels to SR's. */
static void lower_ldp(const struct srlinux_router *router)
{
    const struct statement *ldp = statement_find(router->instance, "protocols/ldp");
    if (!nokia_enabled(ldp).text)
        return;
    FOR_EACH_STATEMENT(interface, ldp, "discovery interfaces/interface") {
        const struct statement *ipv4 = statement_find(interface, "ipv4");
        if (ipv4 && !nokia_disabled(ipv4).text)
            lower_ldp_interface(router->lowering, srlinux_subinterface(router, interface));
        lower_not_simulated(router->lowering, nokia_enabled(statement_find(interface, "ipv6")),
                            LDP_FOR_IPV6_IS_NOT_SIMULATED);
    }
    lower_ldp_stitching(router->lowering, false, false, statement_start(ldp));
}

static void lower(struct lowering *lowering, struct statement *top)
{
    struct srlinux_router router = {lowering, top, .instance = find_default_instance(top)};
    struct statement *policies = statement_find(top, "routing-policy");
    const struct statement *sr = statement_find(router.instance, "segment-routing/mpls"),
                           *srgb = srlinux_label_range(
                               &router, statement_value(sr, "global-block label-range", "name"));
    /* Route policies get a word only where an IGP uses them. */
    if (policies)
        policies->is_set_aside = true;
    lowering->host_name = statement_value(top, "system name host-name", "name");
    srlinux_lower_interfaces(&router);
    lower_static_routes(&router);
    lower_srgb(lowering, statement_value(srgb, "start-label", "first"),
               statement_value(srgb, "end-label", "last"));
    lower_igps(&router);
    lower_local_sids(lowering, sr);
    lower_ldp(&router);
    srlinux_lower_te(&router);
    lower_not_simulated(lowering,
                        nokia_enabled(statement_find(router.instance, "table-connections")),
                        "redistribution by table connections is not simulated");
}

/* `info as json` names no modules. */
static const struct node *find_top(const struct node *root)
{
    for (const struct node *child = root->first; child; child = child->next)
        if (text_starts_with(child->space, "srl_nokia-") ||
            text_starts_with(child->space, "urn:nokia.com:srlinux:") ||
            (!*child->space && text_equal(child->name, "network-instance") && child->in_array))
            return root;
    return NULL;
}

static bool is_key(const struct node *leaf)
{
    static const struct list_key keys[] = {
        {"address", "ip-prefix"},
        {"area", "area-id"},
        {"area-range", "ip-prefix-mask"},
        {"group", "name"},
        {"hop", "index"},
        {"instance", "name"},
        {"interface", "interface-name"},
        {"interface", "name"},
        {"level", "level-number"},
        {"local-prefix-sid", "prefix-sid-index"},
        {"network-instance", "name"},
        {"nexthop", "index"},
        {"path", "explicit-path-name"},
        {"peer", "lsr-id"},
        {"policy", "name"},
        {"policy", "policy-name"},
        {"prefix", "ip-prefix"},
        {"prefix", "mask-length-range"},
        {"prefix-set", "name"},
        {"route", "prefix"},
        {"segment-list", "segment-list-index"},
        {"statement", "name"},
        {"statement", "sequence-id"},
        {"static", "name"},
        {"subinterface", "index"},
        {"summary-address", "ip-prefix"},
        {"tag-set", "name"},
        {0},
    };
    return nokia_is_key(keys, leaf);
}

static const struct sign signs[] = {
    {"#RANCID-CONTENT-TYPE: srlinux", SIGN_SURE},
    {"set / network-instance ", SIGN_STRONG},
    {"set / interface ", SIGN_STRONG},
    {"set / system ", SIGN_STRONG},
    {"set /network-instance ", SIGN_STRONG},
    {"set /interface ", SIGN_STRONG},
    {"/ network-instance ", SIGN_STRONG},
    {"/network-instance ", SIGN_STRONG},
    {"/interface * subinterface ", SIGN_STRONG},
    {"network-instance * {", SIGN_STRONG},
    {"network-instance * protocols ", SIGN_STRONG},
    {"subinterface * {", SIGN_STRONG},
    {"interface ethernet-*/* {", SIGN_STRONG},
    {"interface system0 {", SIGN_STRONG},
    {"interface mgmt0 {", SIGN_STRONG},
    {"label-ranges {", SIGN_STRONG},
    {"enter candidate", SIGN_WEAK},
    {0},
};

const struct config_reader srlinux_config_reader = {
    .signs = signs,
    .syntax = {srlinux_top, srlinux_anywhere, .comment_starts = "#!", .paths_navigate = true,
               .has_several_leaves = true},
    .parse = cli_parse_braces,
    .tree = &(const struct tree_syntax){.find_top = find_top,
                                        .is_key = is_key,
                                        .leading_keys = nokia_leading_keys},
    .lower = lower,
    .editor = &srlinux_config_editor,
};
