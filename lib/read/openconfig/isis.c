/* What OpenConfig's IS-IS means. */
#include "read/cli/lookup.h"
#include "read/lower/igp.h"
#include "read/lower/interfaces.h"
#include "read/lower/redistribution.h"
#include "read/lower/sr.h"
#include "read/lower/te.h"
#include "read/openconfig/openconfig.h"

static const struct statement *find_family(const struct statement *parent, enum family family)
{
    return lookup_family(parent, "family", family);
}

/* Those that are listed and not disabled; without a list, all. */
static unsigned families_of(const struct statement *parent)
{
    unsigned families = 0;
    for (enum family family = 0; family < FAMILY_COUNT; family++)
        if (find_family(parent, family) && !statement_find(find_family(parent, family), "shutdown"))
            families |= FAMILY_BIT(family);
    return statement_find(parent, "family") ? families : ALL_FAMILIES;
}

/* Those that are enabled. Where none says so, all that are not disabled. */
static unsigned levels_of(const struct statement *entry)
{
    unsigned enabled = 0, disabled = 0;
    for (enum level level = 0; level < LEVEL_COUNT; level++) {
        enabled |= statement_find(lookup_level(entry, level), "enabled") ? LEVEL_BIT(level) : 0;
        disabled |= statement_find(lookup_level(entry, level), "shutdown") ? LEVEL_BIT(level) : 0;
    }
    return enabled ? enabled : ALL_LEVELS & ~disabled;
}

/* Where the interface has a setting, or else each of its levels has. */
static struct word in_all_levels(struct lowering *lowering, const struct statement *entry,
                                 const char *name, unsigned levels)
{
    struct word at = statement_place(entry, name), in_level = {0};
    unsigned set = 0;
    for (enum level level = 0; !at.text && level < LEVEL_COUNT; level++) {
        struct word own = statement_place(lookup_level(entry, level), name);
        if (own.text && (levels & LEVEL_BIT(level))) {
            set |= LEVEL_BIT(level);
            in_level = own;
        }
    }
    if (set && set != levels)
        lower_not_simulated(
            lowering, in_level,
            lower_text(lowering, "'%s' in only one IS-IS level is not simulated", name));
    return set == levels ? word_or(at, in_level) : at;
}

static void read_level_family(const struct statement *entry, enum level level, enum family family,
                              struct isis_circuit_settings *settings)
{
    const struct statement *own = find_family(lookup_level(entry, level), family),
                           *inherited = find_family(entry->parent, family);
    settings->metric[family][level] = word_or(statement_value(own, "metric", "metric"),
                                              statement_value(inherited, "metric", "metric"));
    if (!(settings->levels & LEVEL_BIT(level)))
        return;
    if (!statement_find(own, "shutdown"))
        settings->families |= FAMILY_BIT(family);
    if (statement_find(own, "suppress") ||
        (statement_find(inherited, "suppress") && !settings->passive.text))
        settings->hidden_families |= FAMILY_BIT(family);
}

static struct sid_settings read_sid(const struct statement *sid)
{
    return (struct sid_settings){.prefix = statement_word(sid, "PREFIX"),
                                 .value = statement_word(sid, "label"),
                                 .is_absolute = true,
                                 .algorithm = word_number(statement_word(sid, "ALGORITHM"), 0),
                                 .last_hop = statement_has(sid, "explicit-null")
                                                 ? LAST_HOP_EXPLICIT_NULL
                                             : statement_has(sid, "no-php") ? LAST_HOP_NO_PHP
                                                                            : LAST_HOP_PHP,
                                 .has_no_node_flag = true};
}

/* `seen` has the interface's SIDs of an earlier level, by their identity. */
static void lower_sids(struct lowering *lowering, const struct lowered_instance *isis,
                       struct node *circuit, const struct statement *family, struct map *seen)
{
    FOR_EACH_STATEMENT(statement, family, "prefix-sid") {
        struct sid_settings sid = read_sid(statement);
        void **earlier = map_slot(seen, NULL, statement->identity);
        if (!*earlier) {
            *earlier = statement;
            lower_prefix_sid(lowering, isis, &sid);
        } else if (!word_is(statement_word(*earlier, "label"), sid.value.text)) {
            lower_unread_warning(lowering, sid.value,
                                 "%s has the SID %s in the other level, so this one is left out",
                                 sid.prefix.text, statement_word(*earlier, "label").text);
        }
    }
    FOR_EACH_STATEMENT(sid, family, "adjacency-sid")
        lower_adjacency_sid(
            lowering, isis, circuit,
            &(struct adjacency_sid_settings){statement_word(sid, "LABEL"),
                                             .protection = statement_keyword(sid, "protected")});
}

/* In a file without addresses, a SID's prefix shows one. */
static void imply_addresses(struct lowering *lowering, const struct statement *entry)
{
    struct lowered_interface *interface = openconfig_imply_interface(lowering, entry);
    FOR_EACH_STATEMENT(level, interface ? entry : NULL, "level")
        FOR_EACH_STATEMENT(family, level, "family")
            FOR_EACH_STATEMENT(sid, family, "prefix-sid")
                lower_address(lowering, interface, statement_word(sid, "PREFIX"), (struct word){0});
}

static void lower_isis_interface(struct lowering *lowering, struct lowered_instance *isis,
                                 const struct statement *entry, const struct isis_settings *process)
{
    struct isis_circuit_settings settings = {.name = openconfig_interface_of(lowering, entry),
                                             .point_to_point =
                                                 statement_place(entry, "point-to-point"),
                                             .levels = levels_of(entry) & process->levels};
    if (!statement_find(entry, "enabled")) /* the model's default */
        settings.shutdown = settings.name;
    settings.passive = in_all_levels(lowering, entry, "passive", settings.levels);
    settings.authentication = in_all_levels(lowering, entry, "authentication", settings.levels);
    for (enum family family = 0; family < FAMILY_COUNT; family++)
        for (enum level level = 0; level < LEVEL_COUNT; level++)
            read_level_family(entry, level, family, &settings);
    settings.families &= families_of(entry) & process->families;
    imply_addresses(lowering, entry);
    struct node *circuit = lower_isis_circuit(lowering, isis, &settings);
    struct map seen = {0};
    FOR_EACH_STATEMENT(level, entry, "level")
        FOR_EACH_STATEMENT(family, level, "family")
            lower_sids(lowering, isis, circuit, family, &seen);
    map_free(&seen);
}

/* The first instance that runs SR gives the router its blocks. */
static void lower_blocks(struct lowering *lowering, const struct statement *protocol,
                         struct instance_settings *settings)
{
    const struct statement *first_with_sr = statement_find(protocol->parent, "isis");
    struct word first, last;
    while (!statement_find(first_with_sr, "segment-routing"))
        first_with_sr = statement_next(first_with_sr);
    const struct statement *srgb = openconfig_find_block(lowering, protocol, "srgb");
    if (first_with_sr == protocol) {
        FOR_EACH_STATEMENT(range, srgb, "label-block")
            if (openconfig_read_range(lowering, range, &first, &last))
                lower_srgb(lowering, first, last);
        FOR_EACH_STATEMENT(range, openconfig_find_block(lowering, protocol, "srlb"), "label-block")
            if (openconfig_read_range(lowering, range, &first, &last))
                lower_srlb(lowering, first, last);
        return;
    }
    const struct statement *range = statement_find(srgb, "label-block");
    if (!range || srgb == openconfig_find_block(lowering, first_with_sr, "srgb"))
        return;
    if (openconfig_read_range(lowering, range, &first, &last)) {
        settings->srgb_first = first;
        settings->srgb_last = last;
    }
    lower_not_simulated(lowering, statement_start(statement_next(range)),
                        "of a second instance's own SRGB, only the first range is simulated");
}

static void lower_flex_algos(struct lowering *lowering, const struct lowered_instance *isis,
                             const struct statement *protocol)
{
    FOR_EACH_STATEMENT(binding, protocol, "flex-algo") {
        struct word advertised = statement_keyword(binding, "advertised");
        lower_flex_algo(
            lowering, isis,
            &(struct flex_algo_settings){
                statement_word(binding, "ALGORITHM"), statement_has(binding, "participate"),
                .advertises_definition = advertised,
                .constraints.not_simulated =
                    word_at(advertised.text ? "unknown to OpenConfig" : NULL, advertised)});
    }
}

static struct isis_settings read_settings(const struct statement *protocol)
{
    struct word only = statement_value(protocol, "only level", "level");
    struct isis_settings settings = {
        .instance = {.name = statement_word(protocol, "NAME"),
                     .shutdown = statement_place(protocol, "shutdown"),
                     .max_paths = word_or(
                         statement_value(find_family(protocol, FAMILY_IPV4), "paths", "paths"),
                         statement_value(protocol, "paths", "paths")),
                     .max_metric = statement_place(protocol, "max-metric"),
                     .sr = statement_place(protocol, "segment-routing")},
        .levels = levels_of_digit(only, ALL_LEVELS),
        .families = families_of(protocol),
        .multi_topology = statement_place(find_family(protocol, FAMILY_IPV6), "multi-topology"),
        .overload = statement_place(protocol, "overload")};
    for (enum level level = 0; level < LEVEL_COUNT; level++) {
        const struct statement *block = lookup_level(protocol, level);
        settings.narrow_metrics[level] = statement_place(block, "narrow");
        settings.instance.distance =
            word_or(statement_value(block, "distance", "distance"), settings.instance.distance);
    }
    return settings;
}

void openconfig_lower_isis(struct lowering *lowering, const struct statement *protocol)
{
    struct isis_settings settings = read_settings(protocol);
    struct word suppresses = statement_place(protocol, "suppress-attached");
    if (settings.instance.sr.text)
        lower_blocks(lowering, protocol, &settings.instance);
    struct lowered_instance *isis = lower_isis(lowering, &settings);
    FOR_EACH_STATEMENT(net, protocol, "net")
        lower_isis_net(lowering, isis, statement_word(net, "NET"));
    lower_isis_require_net(lowering, isis);
    lower_attached_bit(lowering, isis, word_at(suppresses.text ? "never" : NULL, suppresses),
                       statement_place(protocol, "ignore-attached"));
    lower_flex_algos(lowering, isis, protocol);
    openconfig_lower_redistribution(lowering, isis, protocol);
    FOR_EACH_STATEMENT(leak, protocol, "leak")
        lower_redistribution(
            lowering, isis,
            &(struct redistribution_settings){word_at("isis", statement_start(leak)), isis->name,
                                              .from_levels = LEVEL_BIT(LEVEL_2),
                                              .to_levels = LEVEL_BIT(LEVEL_1)});
    FOR_EACH_STATEMENT(entry, protocol, "interface")
        lower_isis_interface(lowering, isis, entry, &settings);
}
