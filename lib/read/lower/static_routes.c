#include "read/lower/static_routes.h"

#include "base/text.h"
#include "read/lower/interfaces.h"

#include <strings.h>

bool lower_static_prefix(struct lowering *lowering, struct word address, struct word length,
                         struct static_route_settings *route)
{
    static const char note[] = "static host routes are not simulated, and would win over the IGP's";
    route->at = address;
    if (!lower_read_prefix(lowering, address, length, &route->prefix))
        return false;
    if (!prefix_is_host(route->prefix))
        return true;
    /* A prefix has one note, at its last line. */
    void **slot = map_slot(&lowering->nodes, note, address.text);
    if (!*slot) {
        *slot = arena_copy(lowering->document->arena, &lowering->remarks.count, 1, sizeof(size_t));
        lower_not_simulated(lowering, address, note);
    }
    lowering->remarks.at[*(size_t *)*slot].offset = address.offset;
    return true;
}

void lower_static_route(struct lowering *lowering, struct static_route_settings route)
{
    route.prefix = prefix_network(route.prefix);
    route.is_unused |= route.is_unused_at_255 && route.distance == UINT8_MAX;
    if (!route.is_of_other_table)
        vec_push(&lowering->static_routes, route);
}

static bool has_target(const struct static_route_settings *route)
{
    return route->interface || route->address || route->other_target || route->discards;
}

static int compare_names(const char *a, const char *b)
{
    return strcmp(a ? a : "", b ? b : "");
}

/* Of a prefix's next hops, those that lead nowhere come first. */
static int compare_next_hops(const struct static_route_settings *a,
                             const struct static_route_settings *b)
{
    int order = prefix_compare(a->prefix, b->prefix);
    order = order ? order : ORDER(a->discards, b->discards);
    order = order ? order : compare_names(a->other_target, b->other_target);
    order = order ? order : compare_names(a->interface, b->interface);
    return order ? order : compare_names(a->address, b->address);
}

static int by_next_hop(const void *left, const void *right)
{
    const struct static_route_settings *a = left, *b = right;
    int order = compare_next_hops(a, b);
    return order ? order : ORDER(a->at.offset, b->at.offset);
}

static int by_distance(const void *left, const void *right)
{
    const struct static_route_settings *a = left, *b = right;
    int order = prefix_compare(a->prefix, b->prefix);
    order = order ? order : ORDER(a->distance, b->distance);
    order = order ? order : ORDER(a->metric, b->metric);
    return order ? order : compare_next_hops(a, b);
}

/* Leaves the routes that hold, by prefix and distance. */
static void settle_routes(struct lowering *lowering)
{
    struct static_route_settings *routes = lowering->static_routes.at;
    size_t count = lowering->static_routes.count, kept = 0;
    vec_sort(&lowering->static_routes, by_next_hop);
    for (size_t i = 0; i < count; i++) {
        bool has_more = i + 1 < count && prefix_equal(routes[i].prefix, routes[i + 1].prefix);
        bool is_replaced = has_more && (!has_target(&routes[i]) ||
                                        compare_next_hops(&routes[i], &routes[i + 1]) == 0);
        if (!is_replaced && !routes[i].is_unused)
            routes[kept++] = routes[i];
    }
    lowering->static_routes.count = kept;
    vec_sort(&lowering->static_routes, by_distance);
}

static const char *why_not_simulated(const struct lowering *lowering,
                                     const struct static_route_settings *route)
{
    if (route->not_simulated)
        return route->not_simulated;
    if (route->interface && strncasecmp(route->interface, "tunnel", strlen("tunnel")) == 0)
        return STATIC_ROUTE_INTO_TUNNEL;
    if (route->interface && !lower_find_interface(lowering, route->interface))
        return STATIC_ROUTE_INTERFACE_UNKNOWN;
    return has_target(route) ? NULL : STATIC_ROUTE_NEXT_HOP_UNREAD;
}

static bool has_address_of_own_family(const struct static_route_settings *route)
{
    return route->address &&
           (strchr(route->address, ':') != NULL) == (route->prefix.family == FAMILY_IPV6);
}

/* RFC 8349 has a short form for a lone next hop, which must hold one of its own leaves. */
static void write_next_hop(struct lowering *lowering, struct node *entry,
                           const struct static_route_settings *route, bool is_alone)
{
    struct word at = route->at;
    const char *interface =
        lower_find_interface(lowering, route->interface) ? route->interface : NULL;
    bool is_short = is_alone && (route->discards || interface || has_address_of_own_family(route));
    struct node *hop = lower_container(lowering, entry, "next-hop", at);
    if (!is_short)
        hop = lower_next_entry(lowering, hop, "next-hop-list/next-hop", "index", at);
    if (route->discards && is_short) {
        lower_leaf(lowering, hop, "special-next-hop", word_at("blackhole", at));
    } else if (route->discards) {
        lower_flag(lowering, hop, EXTENSIONS_MODULE ":discards", true, at);
    } else {
        lower_leaf(lowering, hop, "outgoing-interface", word_at(interface, at));
        lower_leaf(lowering, hop,
                   has_address_of_own_family(route) ? "next-hop-address"
                                                    : EXTENSIONS_MODULE ":other-family-address",
                   word_at(route->address, at));
    }
    if (route->distance != STATIC_ROUTE_USUAL_DISTANCE)
        lower_leaf(lowering, hop, EXTENSIONS_MODULE ":preference",
                   lower_number(lowering, MIN(route->distance, UINT8_MAX), at));
    if (route->address && !route->interface && !route->is_recursive)
        lower_flag(lowering, hop, EXTENSIONS_MODULE ":recursive", false, at);
    lower_leaf(lowering, hop, EXTENSIONS_MODULE ":not-simulated",
               word_at(why_not_simulated(lowering, route), at));
}

/* `routes` are all that one prefix has. */
static void write_route(struct lowering *lowering, struct node *all,
                        struct static_route_settings *routes, size_t count)
{
    struct node *entry =
        lower_entry(lowering, all,
                    routes->prefix.family == FAMILY_IPV4 ? "ietf-ipv4-unicast-routing:ipv4/route"
                                                         : "ietf-ipv6-unicast-routing:ipv6/route",
                    "destination-prefix", lower_prefix_word(lowering, routes->prefix, routes->at));
    for (size_t i = 0, best = 0; i < count; i++) {
        best = routes[i].distance == routes[best].distance ? best : i;
        if (routes[i].metric != routes[best].metric)
            routes[i].not_simulated = "its metric is above another next hop's";
        write_next_hop(lowering, entry, &routes[i], count == 1);
    }
}

static struct node *add_static_protocol(struct lowering *lowering, struct word at)
{
    struct node *protocol = lower_compound_entry(lowering, lower_routing(lowering, at),
                                                 "control-plane-protocols/control-plane-protocol",
                                                 word_at("static", at));
    lower_leaf(lowering, protocol, "type", word_at("ietf-routing:static", at));
    lower_leaf(lowering, protocol, "name", word_at("static", at));
    struct node *all = lower_container(lowering, protocol, "static-routes", at);
    lower_flag(lowering, all, EXTENSIONS_MODULE ":from-config", true, at);
    return all;
}

/* The limit on nodes is for what multiplies, as policies do; these only follow the file's lines. */
void lower_pending_static_routes(struct lowering *lowering)
{
    settle_routes(lowering);
    struct static_route_settings *routes = lowering->static_routes.at;
    size_t count = lowering->static_routes.count, node_count = lowering->document->node_count;
    struct node *all = count ? add_static_protocol(lowering, routes->at) : NULL;
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && prefix_equal(routes[end].prefix, routes[first].prefix))
            end++;
        write_route(lowering, all, routes + first, end - first);
    }
    lowering->document->node_count = node_count;
}
