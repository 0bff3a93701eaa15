/* Lowers IS-IS to RFC 9130. */
#include "base/text.h"
#include "read/lower/igp.h"
#include "read/lower/interfaces.h"

#include <ctype.h>

enum { SYSTEM_ID_DIGITS = 12, SELECTOR_DIGITS = 2, MOST_AREA_DIGITS = 26 };

static void lower_levels(struct lowering *lowering, struct node *parent, unsigned levels,
                         struct word at)
{
    if (levels != ALL_LEVELS)
        lower_leaf(lowering, parent, "level-type",
                   word_at(levels == LEVEL_BIT(LEVEL_1) ? "level-1" : "level-2", at));
}

static void lower_families(struct lowering *lowering, struct node *parent, unsigned families,
                           struct word at)
{
    for (enum family family = 0; family < FAMILY_COUNT; family++)
        if (families & FAMILY_BIT(family))
            lower_entry(lowering, parent, "address-families/address-family-list", "address-family",
                        word_at(family_word(family), at));
}

static void list_families(struct lowering *lowering, struct node *parent, const char *path,
                          unsigned families, struct word at)
{
    for (enum family family = 0; family < FAMILY_COUNT; family++)
        if (families & FAMILY_BIT(family))
            lower_entry(lowering, parent, path, NULL, word_at(family_word(family), at));
}

/* A topology is named after a RIB. */
static struct node *lower_ipv6_topology(struct lowering *lowering, struct node *parent,
                                        struct word at)
{
    return lower_entry(lowering, parent, "topologies/topology", "name", word_at("ipv6", at));
}

struct lowered_instance *lower_isis(struct lowering *lowering, const struct isis_settings *settings)
{
    static const char *const styles[] = {"metric-type/level-1/value", "metric-type/level-2/value"};
    struct lowered_instance *isis = lower_instance(lowering, PROTOCOL_ISIS, &settings->instance);
    struct word name = isis->name;
    if (!settings->levels || !settings->families)
        lower_flag(lowering, isis->node, "enabled", false, name);
    else
        lower_levels(lowering, isis->node, settings->levels, name);
    lower_families(lowering, isis->node, settings->families, name);
    if (isis->runs_sr && settings->sr_families && (settings->families & ~settings->sr_families))
        list_families(lowering, isis->node, EXTENSIONS_MODULE ":sr-address-family",
                      settings->sr_families, isis->sr_at);
    for (enum level level = 0; level < LEVEL_COUNT; level++) {
        if (settings->narrow_metrics[level].text)
            lower_leaf(lowering, isis->node, styles[level],
                       word_at("old-only", settings->narrow_metrics[level]));
        else if (settings->both_metrics[level].text)
            lower_leaf(lowering, isis->node, styles[level],
                       word_at("both", settings->both_metrics[level]));
    }
    if (settings->overload.text)
        lower_flag(lowering, isis->node, "overload/status", true, settings->overload);
    if (settings->instance.max_metric.text)
        lower_leaf(lowering, isis->node, "overload-max-metric/timeout",
                   word_at("infinity", settings->instance.max_metric));
    isis->is_multi_topology =
        settings->multi_topology.text && (settings->families & FAMILY_BIT(FAMILY_IPV6));
    if (isis->is_multi_topology) {
        struct word at = settings->multi_topology;
        struct node *rib = lower_entry(lowering, lower_routing(lowering, at), "ribs/rib", "name",
                                       word_at("ipv6", at));
        lower_leaf(lowering, rib, "address-family", word_at("ietf-routing:ipv6", at));
        lower_ipv6_topology(lowering, isis->node, at);
    }
    return isis;
}

/* Groups of four digits, after a first of `first`. */
static const char *dotted(struct lowering *lowering, const char *digits, size_t count, size_t first)
{
    struct buffer text = {0};
    for (size_t i = 0; i < count; i++) {
        if (i >= first && (i - first) % 4 == 0)
            buffer_add_char(&text, '.');
        buffer_add_char(&text, digits[i]);
    }
    return buffer_finish(&text, lowering->document->arena);
}

/* The number of hex digits; 0 if there is anything else but dots, or too many. */
static size_t read_digits(const char *text, char *digits, size_t room)
{
    size_t count = 0;
    for (; *text; text++) {
        if (*text != '.' && (!isxdigit((unsigned char)*text) || count == room))
            return 0;
        if (*text != '.')
            digits[count++] = (char)tolower((unsigned char)*text);
    }
    return count;
}

/* The module has no way to write an area of an even number of bytes, so that gets one more. */
static const char *area_address(struct lowering *lowering, const char *digits, size_t count)
{
    const char *text = dotted(lowering, digits, count, 2);
    return count % 4 ? text : lower_text(lowering, "%sff", text);
}

void lower_isis_identity(struct lowering *lowering, struct lowered_instance *isis,
                         struct word system_id, struct word area)
{
    char digits[MOST_AREA_DIGITS];
    size_t count = area.text ? read_digits(area.text, digits, sizeof digits) : 0;
    lower_leaf(lowering, isis->node, "system-id", system_id);
    if (area.text)
        lower_entry(lowering, isis->node, "area-address", NULL,
                    count && count % 2 == 0 ? word_at(area_address(lowering, digits, count), area)
                                            : area);
}

void lower_isis_net(struct lowering *lowering, struct lowered_instance *isis, struct word net)
{
    char digits[MOST_AREA_DIGITS + SYSTEM_ID_DIGITS + SELECTOR_DIGITS];
    size_t count = net.text ? read_digits(net.text, digits, sizeof digits) : 0;
    if (net.text && (count % 2 || count < 2 + SYSTEM_ID_DIGITS + SELECTOR_DIGITS)) {
        lower_remark(lowering, RULE_SCHEMA, net,
                     "'%.60s' is not a NET such as 49.0001.0000.0000.0001.00", net.text);
        lower_isis_identity(lowering, isis, (struct word){0}, word_at("00", net));
    } else if (net.text) {
        size_t area = count - SYSTEM_ID_DIGITS - SELECTOR_DIGITS;
        lower_isis_identity(lowering, isis,
                            word_at(dotted(lowering, digits + area, SYSTEM_ID_DIGITS, 4), net),
                            word_at(dotted(lowering, digits, area, 2), net));
    }
}

void lower_isis_require_net(struct lowering *lowering, struct lowered_instance *isis)
{
    if (node_find(isis->node, "area-address"))
        return;
    /* The module demands an area even of an instance that is off. */
    lower_isis_identity(lowering, isis, (struct word){0}, word_at("00", isis->name));
    if (node_find(isis->node, "enabled"))
        return;
    lower_flag(lowering, isis->node, "enabled", false, isis->name);
    lower_remark(lowering, RULE_INSTANCE_DOWN, isis->name,
                 "IS-IS '%s' has no NET, so it forms no adjacency", isis->name.text)
        ->hint = "give it a NET with a system ID of its own";
}

static void lower_metrics(struct lowering *lowering, struct node *parent,
                          const struct word metric[LEVEL_COUNT], unsigned levels)
{
    struct word first = metric[LEVEL_1], second = metric[LEVEL_2];
    if (levels != ALL_LEVELS ||
        (first.text && second.text && text_equal(first.text, second.text))) {
        lower_leaf(lowering, parent, "metric/value", levels == LEVEL_BIT(LEVEL_1) ? first : second);
        return;
    }
    lower_leaf(lowering, parent, "metric/level-1/value", first);
    lower_leaf(lowering, parent, "metric/level-2/value", second);
}

static bool has_method(const struct fast_reroute_settings *settings)
{
    return settings->lfa | settings->remote_lfa | settings->ti_lfa;
}

/* The module has one setting for all families. */
static void lower_reroute_by_family(struct lowering *lowering, const struct lowered_instance *isis,
                                    struct node *circuit,
                                    const struct isis_circuit_settings *settings, unsigned families)
{
    const struct fast_reroute_settings *ipv4 = &settings->fast_reroute[FAMILY_IPV4],
                                       *ipv6 = &settings->fast_reroute[FAMILY_IPV6];
    unsigned protected = families & ((has_method(ipv4) ? FAMILY_BIT(FAMILY_IPV4) : 0) |
                                     (has_method(ipv6) ? FAMILY_BIT(FAMILY_IPV6) : 0));
    const struct fast_reroute_settings *chosen =
        (protected ? protected : families) & FAMILY_BIT(FAMILY_IPV4) ? ipv4 : ipv6;
    lower_fast_reroute(lowering, isis, circuit, chosen);
    if (protected && protected != families)
        list_families(lowering, circuit, EXTENSIONS_MODULE ":fast-reroute-address-family",
                      protected, chosen->at);
    if (protected == ALL_FAMILIES && (ipv4->ti_lfa != ipv6->ti_lfa ||
                                      !ipv4->node_protection.text != !ipv6->node_protection.text ||
                                      !ipv4->srlg_disjoint.text != !ipv6->srlg_disjoint.text))
        lower_not_simulated(
            lowering, ipv6->at,
            "where fast reroute differs between IPv4 and IPv6, IPv4's is simulated for both");
}

struct node *lower_isis_circuit(struct lowering *lowering, struct lowered_instance *isis,
                                const struct isis_circuit_settings *settings)
{
    struct word name = settings->name;
    struct node *circuit = lower_circuit(lowering, isis, isis->node, name);
    if (!circuit)
        return NULL;
    const struct lowered_interface *interface = lower_find_interface(lowering, name.text);
    unsigned families = settings->families & interface->families, levels = settings->levels;
    if (settings->shutdown.text || !families || !levels)
        lower_flag(lowering, circuit, "enabled", false, word_or(settings->shutdown, name));
    if (levels)
        lower_levels(lowering, circuit, levels, name);
    if (!settings->inherits_families)
        lower_families(lowering, circuit, families, name);
    if (settings->passive.text)
        lower_flag(lowering, circuit, "passive", true, settings->passive);
    if (settings->point_to_point.text)
        lower_leaf(lowering, circuit, "interface-type",
                   word_at("point-to-point", settings->point_to_point));
    if (settings->authentication.text)
        lower_flag(lowering, circuit, EXTENSIONS_MODULE ":authenticated", true,
                   settings->authentication);
    list_families(lowering, circuit, EXTENSIONS_MODULE ":suppressed-address-family",
                  settings->hidden_families & families, name);

    bool has_ipv6 = families & FAMILY_BIT(FAMILY_IPV6);
    lower_metrics(lowering, circuit, settings->metric[FAMILY_IPV4], levels);
    if (isis->is_multi_topology && has_ipv6) {
        const struct word *own = settings->metric[FAMILY_IPV6], usual = word_at("10", name);
        lower_metrics(lowering, lower_ipv6_topology(lowering, circuit, name),
                      (struct word[]){word_or(own[LEVEL_1], usual), word_or(own[LEVEL_2], usual)},
                      levels);
    }
    lower_reroute_by_family(lowering, isis, circuit, settings, families);
    return circuit;
}
