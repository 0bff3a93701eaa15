/* Each instance's route policies, summaries and default routes. */
#include "model/redistribution.h"
#include "base/text.h"
#include "read/yang/extract/extract.h"

static const char *const protocols[] = {"connected", "static", "bgp", "isis",
                                        "ospf",      "other",  NULL};

struct indexed_entry {
    uint32_t index;
    struct node *node;
};

typedef VEC(struct indexed_entry) indexed_entry_vec;

static int by_index(const void *left, const void *right)
{
    return ORDER(((const struct indexed_entry *)left)->index,
                 ((const struct indexed_entry *)right)->index);
}

static indexed_entry_vec list_by_index(const struct node *parent, const char *name)
{
    indexed_entry_vec entries = {0};
    for (struct node *entry = valid_child(parent, name); entry; entry = valid_next(entry))
        vec_push(&entries, (struct indexed_entry){valid_number(entry, "index", 0), entry});
    vec_sort(&entries, by_index);
    return entries;
}

static struct route_setting read_setting(const struct node *parent, const char *name)
{
    return (struct route_setting){valid_child(parent, name) != NULL, valid_number(parent, name, 0)};
}

static uint8_t read_levels(const struct node *parent, const char *name, unsigned fallback)
{
    uint32_t number = valid_number(parent, name, 0);
    return (uint8_t)(number ? LEVEL_BIT(number == 1 ? LEVEL_1 : LEVEL_2) : fallback);
}

static void read_prefixes(struct extractor *extractor, const struct node *node,
                          struct route_policy_term *term)
{
    indexed_entry_vec entries = list_by_index(node, "prefix-range");
    array_init(&term->prefixes, extractor->arena, entries.count);
    for (size_t i = 0; i < entries.count; i++) {
        const struct node *entry = entries.at[i].node;
        struct prefix prefix;
        if (!valid_prefix(entry, "prefix", &prefix))
            continue;
        uint8_t least = (uint8_t)valid_number(entry, "min-length", prefix.length);
        *array_add(&term->prefixes) = (struct prefix_list_entry){
            prefix_network(prefix), least, (uint8_t)valid_number(entry, "max-length", least),
            valid_flag(entry, "deny", false)};
    }
    vec_free(&entries);
}

static struct route_policy_term read_term(struct extractor *extractor, struct node *node,
                                          const struct instance *instance)
{
    static const char *const actions[] = {"accept", "reject", NULL};
    struct node *unknown = valid_child(node, "not-simulated");
    struct route_policy_term term = {
        .instance = instance,
        .from_levels = read_levels(node, "from-level", 0),
        .to_levels = read_levels(node, "to-level", 0),
        .not_simulated = unknown            ? extract_text(extractor, unknown->value)
                         : node->is_damaged ? "an error"
                                            : NULL,
        .tag = read_setting(node, "set-tag"),
        .metric = read_setting(node, "set-metric"),
        .index = read_setting(node, "set-index"),
        .action = valid_choice(node, "action", actions, TERM_CONTINUE),
        .place = extract_place(extractor, unknown ? unknown : node),
        .index_place = extract_place(extractor, valid_child(node, "set-index"))};
    number_array tags = valid_numbers(node, "tag", extractor->arena);
    term.tags.at = tags.at;
    term.tags.count = tags.count;
    for (const struct node *entry = valid_child(node, "protocol"); entry; entry = valid_next(entry))
        for (unsigned i = 0; protocols[i]; i++)
            term.protocols |= (uint8_t)(text_equal(entry->value, protocols[i]) << i);
    read_prefixes(extractor, node, &term);
    return term;
}

static bool may_accept(const struct redistribution_source *source)
{
    for (size_t i = 0; i < source->terms.count; i++)
        if (source->terms.at[i].action == TERM_ACCEPT || source->terms.at[i].not_simulated)
            return true;
    return source->accepts_by_default;
}

static struct redistribution_source read_source(struct extractor *extractor, struct node *node,
                                                const struct instance *instance)
{
    static const char *const types[] = {"", "internal", "external", NULL};
    struct node *protocol = valid_child(node, "protocol");
    struct redistribution_source source = {
        .protocol = valid_choice(node, "protocol", protocols, FROM_OTHER),
        .instance = extract_text(extractor, valid_text(node, "instance", NULL)),
        .families = valid_families(node, "address-family", ALL_FAMILIES),
        .from_levels = read_levels(node, "from-level", ALL_LEVELS),
        .to_levels = read_levels(node, "to-level", ALL_LEVELS),
        .tag = read_setting(node, "tag"),
        .metric = read_setting(node, "metric"),
        .type = valid_choice(node, "metric-type", types, EXTERNAL_TYPE_2),
        .keeps_sids = valid_flag(node, "keeps-sids", true),
        .accepts_by_default = !text_equal(valid_text(node, "default-action", ""), "reject"),
        .place = extract_place(extractor, protocol)};
    indexed_entry_vec terms = list_by_index(node, "term");
    array_init(&source.terms, extractor->arena, terms.count);
    for (size_t i = 0; i < terms.count; i++)
        *array_add(&source.terms) = read_term(extractor, terms.at[i].node, instance);
    vec_free(&terms);
    bool has_known_routes = source.protocol == FROM_CONNECTED || source.protocol == FROM_ISIS ||
                            source.protocol == FROM_OSPF;
    if (!has_known_routes && may_accept(&source))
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
    indexed_entry_vec sources = list_by_index(protocol, "redistribute");
    array_init(&all.sources, extractor->arena, sources.count);
    for (size_t i = 0; i < sources.count; i++)
        *array_add(&all.sources) = read_source(extractor, sources.at[i].node, instance);
    vec_free(&sources);
    read_summaries(extractor, isis, &all);
    return arena_copy(extractor->arena, &all, 1, sizeof all);
}
