/* The static routes of RFC 8349. */
#include "base/text.h"
#include "read/yang/extract/extract.h"

typedef VEC(struct static_route) static_route_vec;

static bool has_unread_child(const struct node *parent)
{
    const struct node *child = parent ? parent->first : NULL;
    while (child && !child->is_foreign && !child->is_faulty)
        child = child->next;
    return child != NULL;
}

static const char *why_not_simulated(struct extractor *extractor, const struct node *hop,
                                     const struct static_route *route)
{
    if (valid_child(hop, "not-simulated"))
        return extract_text(extractor, valid_text(hop, "not-simulated", NULL));
    if (text_equal(valid_text(hop, "special-next-hop", ""), "receive"))
        return STATIC_ROUTE_RECEIVES;
    if (valid_child(hop, "outgoing-interface") && !route->interface)
        return STATIC_ROUTE_INTERFACE_UNKNOWN;
    if (has_unread_child(hop) || !(route->discards || route->interface || route->has_next_hop))
        return STATIC_ROUTE_NEXT_HOP_UNREAD;
    return NULL;
}

/* An address may name its interface as a zone: fe80::1%eth0. */
static struct static_route read_next_hop(struct extractor *extractor, const struct node *hop,
                                         struct static_route route)
{
    const char *address =
        valid_text(hop, "next-hop-address", valid_text(hop, "other-family-address", ""));
    const char *zone = strchr(address, '%');
    const char *interface = valid_text(hop, "outgoing-interface", zone ? zone + 1 : NULL);
    if (zone)
        address = arena_strndup(extractor->arena, address, (size_t)(zone - address));
    route.distance = (uint8_t)valid_number(hop, "preference", STATIC_ROUTE_USUAL_DISTANCE);
    route.interface = interface ? router_find_interface(extractor->router, interface) : NULL;
    route.has_next_hop = prefix_parse(address, &route.next_hop);
    route.discards = valid_flag(hop, "discards", false) ||
                     !text_equal(valid_text(hop, "special-next-hop", "receive"), "receive");
    route.is_recursive = route.has_next_hop && !interface && valid_flag(hop, "recursive", true);
    route.not_simulated = why_not_simulated(extractor, hop, &route);
    return route;
}

static void read_routes(struct extractor *extractor, const struct node *entry,
                        static_route_vec *routes)
{
    for (; entry; entry = valid_next(entry)) {
        struct static_route route = {0};
        if (!valid_prefix(entry, "destination-prefix", &route.prefix))
            continue;
        route.prefix = prefix_network(route.prefix);
        route.place = extract_place(extractor, valid_child(entry, "destination-prefix"));
        struct node *hop = valid_child(entry, "next-hop/next-hop-list/next-hop");
        if (!hop)
            vec_push(routes, read_next_hop(extractor, valid_child(entry, "next-hop"), route));
        for (; hop; hop = valid_next(hop)) {
            route.place = extract_place(extractor, hop);
            vec_push(routes, read_next_hop(extractor, hop, route));
        }
    }
}

static int by_prefix_and_distance(const void *left, const void *right)
{
    const struct static_route *a = left, *b = right;
    int order = prefix_compare(a->prefix, b->prefix);
    order = order ? order : ORDER(a->distance, b->distance);
    return order ? order : place_compare(a->place, b->place);
}

void extract_static_routes(struct extractor *extractor)
{
    static_route_vec routes = {0};
    for (const struct node *protocol = extractor->first_protocol; protocol;
         protocol = valid_next(protocol)) {
        read_routes(extractor, valid_child(protocol, "static-routes/ipv4/route"), &routes);
        read_routes(extractor, valid_child(protocol, "static-routes/ipv6/route"), &routes);
    }
    vec_sort(&routes, by_prefix_and_distance);
    array_copy(&extractor->router->static_routes, extractor->arena, &routes);
    vec_free(&routes);
}
