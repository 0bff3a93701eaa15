#include "read/yang/draft.h"

#include "base/text.h"

#define IETF_NAMESPACE "urn:ietf:params:xml:ns:yang:"

static const char *space_of(const struct document *document, const char *module)
{
    if (document->encoding == ENCODING_JSON)
        return module;
    return text_equal(module, DRAFT_MODULE)
               ? "urn:srkit:yang:" DRAFT_MODULE
               : arena_printf(document->arena, IETF_NAMESPACE "%s", module);
}

static bool is_in(const struct node *node, const char *module)
{
    const char *space = node->space;
    return text_equal(
        text_starts_with(space, IETF_NAMESPACE) ? space + strlen(IETF_NAMESPACE) : space, module);
}

static void move_to_space(struct node *node, const char *from, const char *to)
{
    if (text_equal(node->space, from))
        node->space = to;
    for (struct node *child = node->first; child; child = child->next)
        move_to_space(child, from, to);
}

/* The draft splits each list by address family. `names` are its entries' names, by family. */
static void merge_families(struct document *document, struct node *parent,
                           const char *const names[2], const char *container_name, const char *name)
{
    struct node *container = container_name ? NULL : parent;
    for (struct node *family = node_take_children(parent), *next; family; family = next) {
        next = family->next;
        bool is_ipv6 = text_equal(family->name, "ipv6");
        if ((!is_ipv6 && !text_equal(family->name, "ipv4")) || family->in_array) {
            node_append(parent, family);
            continue;
        }
        if (!container)
            container = document_add(document, parent, container_name);
        for (struct node *entry = node_take_children(family), *after; entry; entry = after) {
            after = entry->next;
            if (text_equal(entry->name, names[is_ipv6]))
                entry->name = name;
            node_append(container, entry);
        }
    }
}

static void upgrade_bindings(struct document *document, const struct node *bindings)
{
    static const char *const mapped[] = {"mapping-entry", "mapping-entry"};
    static const char *const connected[] = {"ipv4-prefix-sid", "ipv6-prefix-sid"};
    static const char *const local[] = {"ipv4-prefix-sid-local", "ipv6-prefix-sid-local"};
    for (struct node *child = bindings->first; child; child = child->next) {
        if (text_equal(child->name, "connected-prefix-sid-map"))
            merge_families(document, child, connected, NULL, "connected-prefix-sid");
        else if (text_equal(child->name, "local-prefix-sid"))
            merge_families(document, child, local, NULL, "local-prefix-sid");
        else if (text_equal(child->name, "mapping-server"))
            for (struct node *policy = child->first; policy; policy = policy->next)
                merge_families(document, policy, mapped, "entries", "mapping-entry");
    }
}

/* The draft's identities are an enumeration in the module that stands in for it. */
static void strip_identity_module(struct node *leaf)
{
    const char *colon = strchr(leaf->text, ':');
    const char *module = leaf->shape == SHAPE_ELEMENT ? leaf->text_space : leaf->text;
    if (colon && module && strstr(module, "ietf-segment-routing-common"))
        leaf->text = colon + 1;
}

static const struct node *upgrade_layout(struct document *document, struct node *top)
{
    static const char *const moved[] = {"global-srgb", "srlb", "bindings", "label-blocks", NULL};
    static const char *const kept[] = {"transport-type", "msd", "node-capabilities", "sid-list",
                                       NULL};
    const struct node *first = NULL;
    struct node *sr_mpls = node_find(top, "sr-mpls");
    for (struct node *child = node_take_children(top), *next; child; child = next) {
        next = child->next;
        bool moves = is_in(child, "ietf-segment-routing") && text_is_one_of(child->name, moved);
        bool stays = is_in(child, "ietf-segment-routing") && text_is_one_of(child->name, kept);
        if (moves && !sr_mpls) {
            sr_mpls = document_add(document, top, "sr-mpls");
            sr_mpls->space = space_of(document, "ietf-segment-routing-mpls");
        }
        if (moves && text_equal(child->name, "bindings"))
            upgrade_bindings(document, child);
        if (moves && text_equal(child->name, "global-srgb"))
            child->name = "srgb";
        if (stays && text_equal(child->name, "transport-type"))
            strip_identity_module(child);
        if (moves || stays) {
            move_to_space(child, child->space,
                          moves ? sr_mpls->space : space_of(document, DRAFT_MODULE));
            first = first ? first : child;
        }
        node_append(moves ? sr_mpls : top, child);
    }
    return first;
}

static void upgrade_igp_nodes(struct document *document, struct node *parent,
                              const struct node **first)
{
    for (struct node *node = parent->first; node; node = node->next) {
        bool is_isis = is_in(node, "ietf-isis-sr");
        if (is_isis || is_in(node, "ietf-ospf-sr")) {
            node->space = space_of(document, is_isis ? "ietf-isis-sr-mpls" : "ietf-ospf-sr-mpls");
            if (text_equal(node->name, "enable") && text_equal(parent->name, "ti-lfa"))
                node->name = "enabled";
            *first = *first ? *first : node;
        }
        upgrade_igp_nodes(document, node, first);
    }
}

/* The draft has no switch for each area: SR covers them all. */
static void enable_areas(struct document *document, const struct node *ospf)
{
    const struct node *areas = node_find(ospf, "areas");
    for (struct node *area = areas ? areas->first : NULL; area; area = area->next)
        if (area->first && !node_find(area, "segment-routing"))
            document_add(document, area, "segment-routing")->space =
                space_of(document, "ietf-ospf-sr-mpls");
}

struct draft_use draft_upgrade(struct document *document)
{
    struct draft_use use = {0};
    const struct node *routing = document->root.first;
    while (routing && !(text_equal(routing->name, "routing") && is_in(routing, "ietf-routing")))
        routing = routing->next;
    struct node *top = node_find(routing, "segment-routing");
    if (top)
        use.layout = upgrade_layout(document, top);

    const struct node *protocols = node_find(routing, "control-plane-protocols");
    for (struct node *entry = protocols ? protocols->first : NULL; entry; entry = entry->next) {
        const struct node *ospf = node_find(entry, "ospf"),
                          *sr = node_find(ospf, "segment-routing");
        const struct node *enabled = node_find(sr, "enabled");
        if (enabled && is_in(sr, "ietf-ospf-sr") && strstr(enabled->text, "true"))
            enable_areas(document, ospf);
        upgrade_igp_nodes(document, entry, &use.igp_module);
    }
    return use;
}
