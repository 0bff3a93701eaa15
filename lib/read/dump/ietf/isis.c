/* /isis/database/levels/lsp. */
#include "base/text.h"
#include "read/dump/ietf/ietf.h"
#include "read/dump/scan.h"

static struct dump_word word_of(struct dump *dump, const struct node *node)
{
    const char *text = dump_node_text(dump, node);
    return (struct dump_word){text, text ? strlen(text) : 0};
}

static bool is_true(const struct node *parent, const char *name)
{
    return dump_node_has(dump_node(parent, name), "true");
}

static void read_prefix_sids(struct dump_prefix *prefix, const struct node *parent)
{
    FOR_EACH_NODE(entry, parent, "prefix-sid-sub-tlvs/prefix-sid-sub-tlv") {
        struct sid_fields sid;
        if (ietf_read_sid(entry, ietf_flags(dump_node(entry, "prefix-sid-flags"), "r,n,p,e,v,l"),
                          ISIS_SID_V, &sid))
            lsp_add_prefix_sid(prefix, sid);
    }
}

static struct dump_number metric_of(const struct node *entry, bool *is_narrow)
{
    const struct node *narrow = dump_node(entry, "default-metric/metric");
    *is_narrow = narrow != NULL;
    return dump_node_number(narrow ? narrow : dump_node(entry, "metric"));
}

static void read_prefix(struct dump *dump, struct dump_lsp *lsp, const struct node *entry)
{
    struct prefix address = dump_node_prefix(dump_node(entry, "ip-prefix"));
    struct dump_number length = dump_node_number(dump_node(entry, "prefix-len"));
    if (!address.length || !length.is_known || length.value > address.length) {
        dump_add_gap(dump, entry->start, NULL, "a prefix here cannot be read, and is left out");
        return;
    }
    struct dump_prefix *prefix = dump_add_prefix(lsp, entry->start);
    prefix->prefix = address;
    prefix->prefix.length = (uint8_t)length.value;
    prefix->mt_id = (uint16_t)dump_node_value(entry, "mt-id");
    prefix->metric = metric_of(entry, &prefix->is_narrow).value;
    if (is_true(entry, "up-down"))
        prefix->kind = DUMP_LEAKED;
    else if (is_true(entry, "external-prefix-flag") || strstr(entry->parent->name, "external"))
        prefix->kind = DUMP_EXTERNAL;
    prefix->has_flags = dump_node(entry, "node-flag") || dump_node(entry, "readvertisement-flag");
    prefix->is_node = is_true(entry, "node-flag");
    prefix->is_readvertised = is_true(entry, "readvertisement-flag");
    read_prefix_sids(prefix, entry);
}

static void read_binding(struct dump *dump, struct dump_lsp *lsp, const struct node *entry)
{
    struct prefix first = dump_node_prefix(dump_node(entry, "prefix"));
    if (!first.length) {
        dump_add_gap(dump, entry->start, NULL, "a binding here cannot be read, and is left out");
        return;
    }
    struct dump_prefix *binding =
        lsp_add_binding(lsp, first, ietf_flags(dump_node(entry, "sid-binding-flags"), "af,m"),
                        dump_node_value(entry, "range"), entry->start);
    if (!binding)
        return;
    binding->mt_id = (uint16_t)dump_node_value(entry, "mt-id");
    read_prefix_sids(binding, entry);
    /* RFC 9902 has a list around them */
    FOR_EACH_NODE(holder, entry, "prefix-sid-sub-tlvs") {
        read_prefix_sids(binding, holder);
    }
}

static void read_link(struct dump *dump, struct dump_link *link, const struct node *entry)
{
    link->metric = metric_of(entry, &link->is_narrow).value;
    link->local_address[FAMILY_IPV4] =
        dump_node_prefix(dump_node(entry, "local-if-ipv4-addrs/local-if-ipv4-addr"));
    link->remote_address[FAMILY_IPV4] =
        dump_node_prefix(dump_node(entry, "remote-if-ipv4-addrs/remote-if-ipv4-addr"));
    ietf_read_link_attributes(link, entry);
    ietf_read_msd(&link->msd, dump_node(entry, "link-msd-sub-tlv/link-msds"));
    FOR_EACH_NODE(sub, entry, "adj-sid-sub-tlvs/adj-sid-sub-tlv") {
        struct sid_fields sid;
        if (!ietf_read_sid(sub, ietf_flags(dump_node(sub, "adj-sid-flags"), "f,b,v vi,l lg,s"),
                           ISIS_ADJACENCY_V, &sid))
            continue;
        sid.neighbor = dump_node_text(dump, dump_node(sub, "neighbor-id"));
        lsp_add_adjacency_sid(link, sid);
    }
}

/* Parallel links are instances of one neighbour. */
static void read_neighbor(struct dump *dump, struct dump_lsp *lsp, const struct node *neighbor)
{
    struct dump_word id = word_of(dump, dump_node(neighbor, "neighbor-id"));
    uint16_t mt_id = (uint16_t)dump_node_value(neighbor, "mt-id");
    FOR_EACH_NODE(entry, neighbor, "instances/instance") {
        struct dump_link *link = dump_begin_link(dump, lsp, id, entry->start);
        if (!link) {
            dump_add_gap(dump, entry->start, NULL, "a link here cannot be read, and is left out");
            return;
        }
        link->mt_id = mt_id;
        read_link(dump, link, entry);
    }
}

static void read_srlgs(struct dump *dump, struct dump_lsp *lsp, const struct node *entry)
{
    struct dump_link *link =
        dump_begin_link(dump, lsp, word_of(dump, dump_node(entry, "neighbor-id")), entry->start);
    if (!link)
        return;
    struct prefix address = dump_node_prefix(dump_node(entry, "link-local-id"));
    link->is_only_sids = true;
    link->local_address[address.family] = address;
    FOR_EACH_NODE(srlg, entry, "srlgs/srlg") {
        vec_push(&link->srlgs, dump_node_number(srlg).value);
    }
}

static void read_capability(struct dump *dump, struct dump_lsp *lsp, const struct node *entry)
{
    const struct node *families = dump_node(entry, "sr-capability/sr-capability-flag");
    (void)dump;
    if (dump_node_has(dump_node(entry, "flags/router-capability-flags"),
                      "router-capability-down-flag"))
        return;
    if (!lsp->srgb.count) {
        ietf_read_ranges(lsp, GLOBAL_BLOCK,
                         dump_node(entry, "sr-capability/global-blocks/global-block"));
        lsp->sr_families =
            (uint8_t)((dump_node_has(families, "mpls-ipv4") ? FAMILY_BIT(FAMILY_IPV4) : 0) |
                      (dump_node_has(families, "mpls-ipv6") ? FAMILY_BIT(FAMILY_IPV6) : 0));
    }
    if (!lsp->srlb.count)
        ietf_read_ranges(lsp, LOCAL_BLOCK, dump_node(entry, "local-blocks/local-block"));
    ietf_read_algorithms(lsp, dump_node(entry, "sr-algorithms/sr-algorithm"));
    ietf_read_msd(&lsp->msd, dump_node(entry, "node-msd-tlv/node-msds"));
    ietf_read_definitions(lsp, entry);
}

static void read_topology(struct dump *dump, struct dump_lsp *lsp, const struct node *entry)
{
    (void)dump;
    if (dump_node_value(entry, "mt-id") != MT_ID_IPV6)
        return;
    lsp->has_ipv6_topology = true;
    lsp->is_ipv6_overloaded =
        dump_node_has(dump_node(entry, "attributes/flags"), "tlv229-overload-flag");
}

static void read_area_address(struct dump *dump, struct dump_lsp *lsp, const struct node *entry)
{
    const char *address = dump_node_text(dump, entry);
    if (address)
        vec_push(&lsp->area_addresses, address);
}

static void read_nlpid(struct dump *dump, struct dump_lsp *lsp, const struct node *entry)
{
    (void)dump;
    lsp_add_nlpid(lsp, dump_node_number(entry).value);
}

static const struct {
    const char *path;
    void (*read)(struct dump *dump, struct dump_lsp *lsp, const struct node *entry);
} lists[] = {
    {"area-addresses", read_area_address}, /* not in RFC 9130, but holo adds it */
    {"protocol-supported", read_nlpid},
    {"mt-entries/topology", read_topology},
    {"router-capabilities/router-capability", read_capability},
    {"is-neighbor/neighbor", read_neighbor},
    {"extended-is-neighbor/neighbor", read_neighbor},
    {"mt-is-neighbor/neighbor", read_neighbor},
    {"links-srlgs/links", read_srlgs},
    {"ipv4-internal-reachability/prefixes", read_prefix},
    {"ipv4-external-reachability/prefixes", read_prefix},
    {"extended-ipv4-reachability/prefixes", read_prefix},
    {"mt-extended-ipv4-reachability/prefixes", read_prefix},
    {"ipv6-reachability/prefixes", read_prefix},
    {"mt-ipv6-reachability/prefixes", read_prefix},
    {"sid-binding-tlvs/sid-binding-tlv", read_binding},
    {"mt-sid-binding-tlvs/mt-sid-binding-tlv", read_binding},
};

static struct dump_lsp *read_lsp(struct dump *dump, const struct node *node)
{
    const struct node *flags = dump_node(node, "attributes/lsp-flags");
    struct dump_number lifetime = dump_node_number(dump_node(node, "remaining-lifetime"));
    struct dump_lsp *lsp =
        dump_begin_lsp(dump, word_of(dump, dump_node(node, "lsp-id")), node->start);
    if (!lsp || dump_node_has(dump_node(node, "decoded-completed"), "false"))
        dump_add_gap(dump, node->start, NULL,
                     lsp ? "the router did not decode all of this LSP" : "this LSP has no ID");
    if (!lsp)
        return NULL;
    lsp->sequence = dump_node_number(dump_node(node, "sequence"));
    lsp->is_purged = lifetime.is_known && !lifetime.value;
    lsp->is_overloaded = dump_node_has(flags, "lsp-overload-flag");
    lsp->is_attached = dump_node_has(flags, "lsp-attached-default-metric-flag");
    lsp->host_name = dump_node_text(dump, dump_node(node, "dynamic-hostname"));
    lsp->router_id = dump_node_text(dump, dump_node(node, "ipv4-te-routerid"));
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        FOR_EACH_NODE(entry, node, lists[i].path) {
            lists[i].read(dump, lsp, entry);
        }
    }
    return lsp;
}

void ietf_read_isis(struct dump *dump, const struct node *isis, const char *instance)
{
    const struct node *own_area = dump_node(isis, "area-address");
    FOR_EACH_NODE(host, isis, "hostnames/hostname") {
        vec_push(&dump->hosts,
                 (struct dump_host){dump_node_text(dump, dump_node(host, "system-id")),
                                    dump_node_text(dump, dump_node(host, "hostname"))});
    }
    FOR_EACH_NODE(database, isis, "database/levels") {
        enum level level = dump_node_value(database, "level") == 1 ? LEVEL_1 : LEVEL_2;
        FOR_EACH_NODE(node, database, "lsp") {
            struct dump_lsp *lsp = read_lsp(dump, node);
            if (!lsp)
                continue;
            lsp->instance = instance;
            lsp->level = level;
            if (level == LEVEL_1 && !lsp->area_addresses.count) /* level 1 is the router's area */
                read_area_address(dump, lsp, own_area);
        }
    }
}
