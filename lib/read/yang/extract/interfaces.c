/* Interfaces with their addresses, and the MSDs of the router and its links. */
#include "base/text.h"
#include "model/interface_names.h"
#include "read/yang/extract/te.h"

static bool read_address(const struct node *entry, struct prefix *address)
{
    struct prefix mask;
    if (!valid_prefix(entry, "ip", address))
        return false;
    uint32_t length = valid_number(entry, "prefix-length", UINT32_MAX);
    if (length == UINT32_MAX && valid_prefix(entry, "netmask", &mask))
        length = (uint32_t)__builtin_clzll(~mask.high);
    address->length = (uint8_t)length;
    return length != UINT32_MAX;
}

static void read_addresses(struct extractor *extractor, const struct node *entry,
                           struct interface *interface)
{
    const struct node *families[] = {valid_child(entry, "ipv4"), valid_child(entry, "ipv6")};
    array_init(&interface->addresses, extractor->arena,
               valid_count(valid_child(families[FAMILY_IPV4], "address")) +
                   valid_count(valid_child(families[FAMILY_IPV6], "address")));
    for (enum family family = 0; family < FAMILY_COUNT; family++) {
        bool is_on = families[family] ? valid_flag(families[family], "enabled", true)
                                      : family == FAMILY_IPV4 || !extractor->lists_ipv6_links;
        if (!is_on) {
            interface->families &= (uint8_t)~FAMILY_BIT(family);
            continue;
        }
        interface->mtu[family] = valid_number(families[family], "mtu", 0);
        if (families[family])
            interface->shown_families |= (uint8_t)FAMILY_BIT(family);
        for (struct node *node = valid_child(families[family], "address"); node;
             node = valid_next(node)) {
            struct prefix address;
            if (read_address(node, &address))
                *array_add(&interface->addresses) = address;
            else
                mark_router_incomplete(node);
        }
    }
}

static bool is_loopback(const struct node *entry, const char *name)
{
    const char *type = valid_text(entry, "type", "");
    return text_equal(type, "iana-if-type:softwareLoopback") ||
           (!strstr(type, "ethernet") && interface_is_named_like_a_loopback(name));
}

/* IPv6 needs no address on a link, so its absence counts only in a file that shows it on others. */
static bool lists_ipv6_links(const struct node *entry)
{
    for (; entry; entry = valid_next(entry))
        if (valid_child(entry, "ipv6") && !is_loopback(entry, valid_text(entry, "name", "")))
            return true;
    return false;
}

static void read_link(struct extractor *extractor, const struct node *entry,
                      struct interface *interface)
{
    struct prefix subnet;
    interface->link = extract_text(extractor, valid_text(entry, "link", NULL));
    if (interface->link && valid_prefix(entry, "link-subnet", &subnet))
        interface->subnet = arena_copy(extractor->arena, &subnet, 1, sizeof subnet);
}

static struct interface read_interface(struct extractor *extractor, const struct node *entry,
                                       struct node *name)
{
    struct interface interface = {.name = extract_text(extractor, name->value),
                                  .type = extract_text(extractor, valid_text(entry, "type", NULL)),
                                  .families = ALL_FAMILIES,
                                  .enabled = valid_flag(entry, "enabled", true),
                                  .is_loopback = is_loopback(entry, name->value),
                                  .is_listed = entry != NULL,
                                  .place = extract_place(extractor, name)};
    text_to_number(valid_text(entry, "speed", ""), UINT64_MAX, &interface.speed);
    read_link(extractor, entry, &interface);
    if (entry)
        read_addresses(extractor, entry, &interface);
    interface.is_unnumbered =
        valid_flag(entry, "ipv4/unnumbered", false) || valid_flag(entry, "ipv6/unnumbered", false);
    interface.te = extract_link_attributes(extractor, valid_child(entry, "traffic-engineering"));
    number_array srlgs = valid_numbers(entry, "srlgs/srlg", extractor->arena);
    interface.srlgs.at = srlgs.at;
    interface.srlgs.count = srlgs.count;
    return interface;
}

static int by_name(const void *left, const void *right)
{
    const struct interface *a = left, *b = right;
    int order = strcmp(a->name, b->name);
    return order ? order : ORDER(a->place.line, b->place.line);
}

/* Without a valid interface list, the interfaces are those that the rest of the file names. */
static void add_unlisted(struct extractor *extractor)
{
    struct router *router = extractor->router;
    VEC(struct interface) all = {0};
    for (size_t i = 0; i < extractor->binder->references.count; i++) {
        struct node *name = extractor->binder->references.at[i];
        const struct lysc_node *target = ((const struct schema_notes *)name->schema->priv)->target;
        if (!name->is_faulty && text_equal(target->module->name, "ietf-interfaces") &&
            !router_find_interface(router, name->value))
            vec_push(&all, read_interface(extractor, NULL, name));
    }
    if (!all.count)
        return;
    for (size_t i = 0; i < router->interfaces.count; i++)
        vec_push(&all, router->interfaces.at[i]);
    vec_sort(&all, by_name);
    array_init(&router->interfaces, extractor->arena, all.count);
    for (size_t i = 0; i < all.count; i++)
        if (i == 0 || !text_equal(all.at[i].name, all.at[i - 1].name))
            *array_add(&router->interfaces) = all.at[i];
    vec_free(&all);
}

static void read_msd(const struct node *parent, const char *path, struct msd *msd)
{
    if (valid_child(parent, path))
        *msd = (struct msd){.known = true, .depth = (uint8_t)valid_number(parent, path, 0)};
}

static void read_imposition_msd(const struct node *entry, struct msd *msd)
{
    for (; entry; entry = valid_next(entry))
        if (strstr(valid_text(entry, "msd-type", ""), ":base-mpls-imposition-msd"))
            read_msd(entry, "msd-value", msd);
}

/* The interface that a leaf of `entry` names, or else `spare`. */
static struct interface *named_interface(struct router *router, const struct node *entry,
                                         const char *leaf, struct interface *spare)
{
    const char *name = valid_text(entry, leaf, NULL);
    const struct interface *found = name ? router_find_interface(router, name) : NULL;
    return found ? &router->interfaces.at[found - router->interfaces.at] : spare;
}

/* The draft's MSDs are configured, and so override those that the router reports. */
static void read_mpls(struct extractor *extractor)
{
    struct router *router = extractor->router;
    const struct node *mpls = valid_child(extractor->routing, "mpls");
    const struct node *draft = valid_child(extractor->routing, "segment-routing/msd");
    struct interface spare;
    read_imposition_msd(valid_child(mpls, "node-msds/node-msd"), &router->msd);
    for (const struct node *entry = valid_child(mpls, "interfaces/interface"); entry;
         entry = valid_next(entry)) {
        struct interface *interface = named_interface(router, entry, "name", &spare);
        read_imposition_msd(valid_child(entry, "link-msds/link-msd"), &interface->msd);
        interface->refuses_mpls = !valid_flag(entry, "mpls-enabled", true);
    }
    read_msd(extractor->routing, "node-msd", &router->msd);
    read_msd(draft, "node-msd", &router->msd);
    for (const struct node *entry = valid_child(draft, "link-msd/link-msds"); entry;
         entry = valid_next(entry))
        read_msd(entry, "msd", &named_interface(router, entry, "interface", &spare)->msd);
}

void extract_interfaces(struct extractor *extractor)
{
    struct router *router = extractor->router;
    const struct node *entry =
        valid_child(&extractor->binder->document->root, "interfaces/interface");
    extractor->lists_ipv6_links = lists_ipv6_links(entry);
    array_init(&router->interfaces, extractor->arena, valid_count(entry));
    for (; entry; entry = valid_next(entry)) {
        struct node *name = valid_child(entry, "name");
        if (name)
            *array_add(&router->interfaces) = read_interface(extractor, entry, name);
    }
    vec_sort(&router->interfaces, by_name);
    add_unlisted(extractor);
    read_mpls(extractor);
}
