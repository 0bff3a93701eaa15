/* What each instance redistributes, its summaries and its default routes. */
#include "model/redistribution.h"
#include "base/text.h"
#include "read/yang/extract/extract.h"

void extract_policy_names(struct extractor *extractor)
{
    static const char *const lists[] = {"routing-policy/defined-sets/prefix-sets/prefix-set",
                                        "routing-policy/policy-definitions/policy-definition"};
    extractor->policies = (struct policy_library){extractor->arena, .binder = extractor->binder};
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        for (struct node *entry = valid_child(&extractor->binder->document->root, lists[i]); entry;
             entry = valid_next(entry))
            policy_library_add(&extractor->policies, entry);
}

static struct route_setting read_setting(const struct node *parent, const char *name)
{
    return (struct route_setting){valid_child(parent, name) != NULL,
                                  .value = valid_number(parent, name, 0)};
}

static uint8_t read_levels(const struct node *parent, const char *name)
{
    uint32_t number = valid_number(parent, name, 0);
    return (uint8_t)(number ? LEVEL_BIT(number == 1 ? LEVEL_1 : LEVEL_2) : ALL_LEVELS);
}

static struct redistribution_source read_source(struct extractor *extractor, struct node *node)
{
    static const char *const types[] = {"", "internal", "external", NULL};
    struct node *protocol = valid_child(node, "protocol");
    struct redistribution_source source = {
        .protocol = valid_choice(node, "protocol", source_protocol_names, FROM_OTHER),
        .instance = extract_text(extractor, valid_text(node, "instance", NULL)),
        .families = valid_families(node, "address-family", ALL_FAMILIES),
        .from_levels = read_levels(node, "from-level"),
        .to_levels = read_levels(node, "to-level"),
        .tag = read_setting(node, "tag"),
        .metric = read_setting(node, "metric"),
        .type = valid_choice(node, "metric-type", types, EXTERNAL_TYPE_2),
        .keeps_sids = valid_flag(node, "keeps-sids", true),
        .accepts_by_default = !text_equal(valid_text(node, "default-action", ""), "reject"),
        .policy = extract_policy_chain(&extractor->policies, node),
        .place = extract_place(extractor, protocol)};
    bool has_known_routes = source.protocol == FROM_CONNECTED || source.protocol == FROM_ISIS ||
                            source.protocol == FROM_OSPF;
    if (!has_known_routes && (source.accepts_by_default || source.policy->may_accept))
        extract_unsimulated(extractor, protocol,
                            "routes that are redistributed from BGP, static routes or another "
                            "source outside IS-IS and OSPF are not simulated");
    return source;
}

static void read_summaries(struct extractor *extractor, const struct node *isis,
                           struct redistribution *all)
{
    const struct node *entry = valid_child(isis, "summary");
    struct prefix prefix;
    array_init(&all->summaries, extractor->arena, valid_count(entry));
    for (; entry; entry = valid_next(entry))
        if (valid_prefix(entry, "prefix", &prefix))
            *array_add(&all->summaries) = (struct isis_summary){
                prefix_network(prefix), valid_number(entry, "level", 2) == 1 ? LEVEL_1 : LEVEL_2,
                extract_place(extractor, valid_child(entry, "prefix"))};
}

struct redistribution *extract_instance_redistribution(struct extractor *extractor,
                                                       const struct node *protocol,
                                                       const struct instance *instance)
{
    static const char *const bits[] = {"always", "never", NULL};
    const struct node *isis = valid_child(protocol, "isis");
    struct redistribution all = {
        .default_families = valid_families(protocol, "default-route", 0),
        .attached_bit = valid_choice(isis, "attached-bit", bits, ATTACHED_BIT_IF_ATTACHED),
        .ignores_attached_bit = valid_flag(isis, "ignores-attached-bit", false)};
    if (!all.default_families && all.attached_bit == ATTACHED_BIT_IF_ATTACHED &&
        !all.ignores_attached_bit && !valid_child(protocol, "redistribute") &&
        !valid_child(isis, "summary"))
        return NULL;
    extractor->policies.instance = instance;
    extractor->policies.read.count = 0;
    node_vec sources = valid_entries_by_index(protocol, "redistribute");
    array_init(&all.sources, extractor->arena, sources.count);
    for (size_t i = 0; i < sources.count; i++)
        *array_add(&all.sources) = read_source(extractor, sources.at[i]);
    vec_free(&sources);
    array_copy(&all.policies, extractor->arena, &extractor->policies.read);
    read_summaries(extractor, isis, &all);
    return arena_copy(extractor->arena, &all, 1, sizeof all);
}
