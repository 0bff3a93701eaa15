/* /ospf/areas/area/database and /ospf/database. */
#include "base/text.h"
#include "read/dump/ietf/ietf.h"

/* The position of an enum in the NULL-terminated names, which are those of the numbers from 0. */
static uint32_t enum_value(const struct node *node, const char *const *names)
{
    for (uint32_t value = 0; names[value]; value++)
        if (*names[value] && dump_node_has(node, names[value]))
            return value;
    return dump_node_number(node).value;
}

static struct lsa_link link_of(const struct node *entry)
{
    static const char *const types[] = {
        "",  "point-to-point-link", "transit-network-link", "stub-network-link", "virtual-link",
        NULL};
    return (struct lsa_link){enum_value(dump_node(entry, "type"), types),
                             dump_node_value(entry, "link-id"), dump_node_value(entry, "link-data"),
                             dump_node_value(entry, "topologies/topology/metric"), entry->start};
}

static void read_prefix_sids(struct dump_prefix *prefix, const struct node *parent)
{
    FOR_EACH_NODE(entry, parent, "prefix-sid-sub-tlvs/prefix-sid-sub-tlv") {
        struct sid_fields sid;
        if (ietf_read_sid(entry,
                          ietf_flags(dump_node(entry, "prefix-sid-flags"), ",np,m,e,v vi,l lo"),
                          OSPF_SID_V, &sid))
            lsa_add_prefix_sid(prefix, sid);
    }
}

static void read_prefix(struct dump *dump, struct dump_lsp *lsa, const struct node *entry)
{
    static const char *const route_types[] = {"unspecified", "intra-area", "",     "inter-area", "",
                                              "external",    "",           "nssa", NULL};
    struct prefix prefix = dump_node_prefix(dump_node(entry, "prefix"));
    if (!prefix.length)
        dump_add_gap(dump, entry->start, NULL, "a prefix here cannot be read, and is left out");
    else if (dump_node(entry, "range-size"))
        read_prefix_sids(
            lsa_add_prefix_range(lsa, prefix, dump_node_value(entry, "range-size"), entry->start),
            entry);
    else
        read_prefix_sids(lsa_add_extended_prefix(
                             lsa, prefix, enum_value(dump_node(entry, "route-type"), route_types),
                             ietf_flags(dump_node(entry, "flags"), "a,node"), entry->start),
                         entry);
}

static void read_adjacency_sids(struct dump *dump, struct dump_link *link, const struct node *first)
{
    for (const struct node *entry = first; entry; entry = dump_node_next(entry)) {
        const struct node *flags = dump_node(entry, "adj-sid-flags");
        struct sid_fields sid;
        flags = flags ? flags : dump_node(entry, "lan-adj-sid-flags");
        if (!ietf_read_sid(entry, ietf_flags(flags, "b,v vi,l lg lo,g"), OSPF_ADJACENCY_V, &sid))
            continue;
        sid.neighbor = dump_node_text(dump, dump_node(entry, "neighbor-router-id"));
        lsa_add_adjacency_sid(link, sid);
    }
}

static void read_opaque(struct dump *dump, struct dump_lsp *lsa, const struct node *opaque)
{
    const struct node *information = dump_node(opaque, "ri-opaque");
    lsa->host_name = dump_node_text(dump, dump_node(information, "dynamic-hostname-tlv/hostname"));
    ietf_read_algorithms(lsa, dump_node(information, "sr-algorithm-tlv/sr-algorithm"));
    ietf_read_ranges(lsa, GLOBAL_BLOCK, dump_node(information, "sid-range-tlvs/sid-range-tlv"));
    ietf_read_ranges(lsa, LOCAL_BLOCK, dump_node(information, "local-block-tlvs/local-block-tlv"));
    ietf_read_msd(&lsa->msd, dump_node(information, "node-msd-tlv/node-msds"));
    FOR_EACH_NODE(entry, opaque, "extended-prefix-opaque/extended-prefix-tlv") {
        read_prefix(dump, lsa, entry);
    }
    FOR_EACH_NODE(entry, opaque,
                  "extended-prefix-opaque/extended-prefix-range-tlvs/extended-prefix-range-tlv") {
        read_prefix(dump, lsa, entry);
    }
    FOR_EACH_NODE(entry, opaque, "extended-link-opaque/extended-link-tlv") {
        struct dump_link *link = lsa_add_link_details(dump, lsa, link_of(entry));
        if (!link)
            continue;
        read_adjacency_sids(dump, link, dump_node(entry, "adj-sid-sub-tlvs/adj-sid-sub-tlv"));
        read_adjacency_sids(dump, link,
                            dump_node(entry, "lan-adj-sid-sub-tlvs/lan-adj-sid-sub-tlv"));
    }
}

static void read_body(struct dump *dump, struct dump_lsp *lsa, const struct node *body)
{
    const struct node *route = dump_node(body, "summary");
    route = route ? route : dump_node(body, "external");
    FOR_EACH_NODE(entry, body, "router/links/link") {
        lsa_add_router_link(dump, lsa, link_of(entry));
    }
    if (lsa->pseudonode)
        lsa->network.length =
            (uint8_t)dump_mask_length(dump_node_value(body, "network/network-mask"));
    FOR_EACH_NODE(entry, body, "network/attached-routers/attached-router") {
        lsa_add_attached_router(dump, lsa, dump_node_number(entry).value, entry->start);
    }
    if (route)
        lsa_add_route(lsa, dump_mask_length(dump_node_value(route, "network-mask")),
                      dump_node_value(route, "topologies/topology/metric"),
                      dump_node_has(dump_node(route, "topologies/topology/flags"), "E"),
                      route->start);
    read_opaque(dump, lsa, dump_node(body, "opaque"));
}

/* `first` is the first of the entries that each hold the LSAs of one type. */
static void read_lsas(struct dump *dump, struct lsa_header header, const struct node *first,
                      const char *path)
{
    for (const struct node *of_type = first; of_type; of_type = dump_node_next(of_type)) {
        header.type = dump_node_value(of_type, "lsa-type");
        FOR_EACH_NODE(node, of_type, path) {
            const struct node *body = dump_node(node, "ospfv2/body");
            header.id = dump_node_value(node, "lsa-id");
            header.router = dump_node_value(node, "adv-router");
            header.age = dump_node(node, "ospfv2/header/maxage")
                             ? LSA_MAX_AGE
                             : dump_node_value(node, "ospfv2/header/age");
            header.sequence = dump_node_number(dump_node(node, "ospfv2/header/seq-num"));
            struct dump_lsp *lsa =
                dump_node(node, "ospfv3") ? NULL : lsa_begin(dump, &header, node->start);
            if (lsa && (!body || dump_node_has(dump_node(node, "decode-completed"), "false")))
                dump_add_gap(dump, node->start, NULL, "the router did not decode all of this LSA");
            if (lsa)
                read_body(dump, lsa, body);
        }
    }
}

void ietf_read_ospf(struct dump *dump, const struct node *ospf, const char *instance)
{
    FOR_EACH_NODE(area, ospf, "areas/area") {
        read_lsas(dump, (struct lsa_header){instance, .area = dump_node_value(area, "area-id")},
                  dump_node(area, "database/area-scope-lsa-type"),
                  "area-scope-lsas/area-scope-lsa");
    }
    read_lsas(dump, (struct lsa_header){instance, .area = 0},
              dump_node(ospf, "database/as-scope-lsa-type"), "as-scope-lsas/as-scope-lsa");
}
