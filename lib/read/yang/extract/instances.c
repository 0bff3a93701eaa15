/* The IGP instances, with the SR settings that IS-IS and OSPF spell alike. */
#include "base/text.h"
#include "read/yang/extract/te.h"

static int name_against_policy(const void *name, const void *policy)
{
    return strcmp(name, ((const struct mapping_policy *)policy)->name);
}

static void read_sr(struct extractor *extractor, struct node *igp, struct instance *instance)
{
    const struct router *router = extractor->router;
    const struct node *sr = valid_child(igp, "segment-routing");
    const struct node *name = valid_child(sr, "bindings/advertise/policies");
    instance->sr_enabled = valid_flag(sr, "enabled", false);
    instance->sr_place = extract_place(extractor, valid_child(sr, "enabled"));
    instance->receives_mappings = valid_flag(sr, "bindings/receive", true);
    extract_block(extractor, igp, "protocol-srgb", "srgb", &instance->protocol_srgb);
    array_init(&instance->advertised_policies, extractor->arena, valid_count(name));
    for (; name; name = valid_next(name)) {
        const struct mapping_policy *policy =
            bsearch(name->value, router->mapping_policies.at, router->mapping_policies.count,
                    sizeof *policy, name_against_policy);
        if (policy)
            *array_add(&instance->advertised_policies) = policy;
    }
}

struct protocol_entry {
    enum protocol protocol;
    struct node *entry, *name;
};

static int by_protocol(const void *left, const void *right)
{
    const struct protocol_entry *a = left, *b = right;
    return a->protocol != b->protocol ? ORDER(a->protocol, b->protocol)
                                      : strverscmp(a->name->value, b->name->value);
}

/* node-flag false on every interface, links too, is the default spelt out. */
static void forget_default_node_flags(struct instance *instance)
{
    bool has_link = false;
    for (size_t i = 0; i < instance->circuits.count; i++) {
        if (instance->circuits.at[i].node_flag != NODE_FLAG_CLEAR)
            return;
        has_link |= !instance->circuits.at[i].interface->is_loopback;
    }
    for (size_t i = 0; has_link && i < instance->circuits.count; i++)
        instance->circuits.at[i].node_flag = NODE_FLAG_UNWRITTEN;
}

/* Those that only this instance advertises. */
static void read_own_sids(struct extractor *extractor, const struct node *entry,
                          const struct instance *instance)
{
    prefix_sid_array own =
        extract_prefix_sids(extractor, valid_child(entry, "prefix-sids/prefix-sid"));
    for (size_t i = 0; i < own.count; i++)
        own.at[i].only_in = instance;
    extract_add_connected_sids(extractor, own);
}

static void read_instance(struct extractor *extractor, struct protocol_entry from,
                          struct instance *instance)
{
    struct node *igp = valid_child(from.entry, from.protocol == PROTOCOL_ISIS ? "isis" : "ospf");
    *instance =
        (struct instance){.router = extractor->router,
                          .name = extract_text(extractor, from.name->value),
                          .protocol = from.protocol,
                          .enabled = valid_flag(igp, "enabled", true),
                          .sr_families = valid_families(igp, "sr-address-family", ALL_FAMILIES),
                          .max_paths = (uint16_t)valid_number(igp, "spf-control/paths", 0),
                          .place = extract_place(extractor, from.name)};
    read_own_sids(extractor, from.entry, instance);
    instance->flex_algos = extract_instance_flex_algos(extractor, from.entry, instance);
    instance->redistribution = extract_instance_redistribution(extractor, from.entry, instance);
    read_sr(extractor, igp, instance);
    if (from.protocol == PROTOCOL_ISIS)
        extract_isis(extractor, igp, instance);
    else
        extract_ospf(extractor, igp, instance);
    forget_default_node_flags(instance);
}

void extract_instances(struct extractor *extractor)
{
    static const char *const types[] = {"ietf-isis:isis", "ietf-ospf:ospfv2", "ietf-ospf:ospfv3",
                                        NULL};
    VEC(struct protocol_entry) found = {0};
    for (struct node *entry = extractor->first_protocol; entry; entry = valid_next(entry)) {
        struct node *name = valid_child(entry, "name");
        if (name && text_is_one_of(valid_text(entry, "type", ""), types))
            vec_push(&found,
                     (struct protocol_entry){valid_choice(entry, "type", types, 0), entry, name});
        else if (entry->is_damaged)
            mark_router_incomplete(entry);
        if (!valid_flag(entry, "static-routes/from-config", false))
            extract_unsimulated(extractor, valid_child(entry, "static-routes"),
                                "static routes are not simulated");
    }
    vec_sort(&found, by_protocol);
    array_init(&extractor->router->instances, extractor->arena, found.count);
    for (size_t i = 0; i < found.count; i++)
        read_instance(extractor, found.at[i], array_add(&extractor->router->instances));
    vec_free(&found);
}

struct instance *extract_find_instance(struct extractor *extractor, const struct node *entry)
{
    const struct router *router = extractor->router;
    bool is_isis = text_equal(valid_text(entry, "type", ""), "ietf-isis:isis");
    for (size_t i = 0; i < router->instances.count; i++) {
        struct instance *instance = &router->instances.at[i];
        if ((instance->protocol == PROTOCOL_ISIS) == is_isis &&
            text_equal(instance->name, valid_text(entry, "name", "")))
            return instance;
    }
    return NULL;
}
