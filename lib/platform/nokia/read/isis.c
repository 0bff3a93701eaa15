/* IS-IS levels and metrics. */
#include "platform/nokia/read/igp.h"
#include "read/cli/lookup.h"
#include "read/lower/interfaces.h"
#include "read/lower/redistribution.h"

enum { MOST_NARROW_METRIC = 63, MOST_WIDE_METRIC = 16777214 };

const struct form nokia_isis_interface_level[] = {
    READ("metric <metric:0-16777215>"),
    READ("ipv6-unicast-metric <metric:0-16777215>"),
    FLAG("passive"),
    HARMLESS_LEAVES("priority"),
    OTHERS_UNREAD,
};

unsigned nokia_levels(const struct statement *capability, unsigned fallback)
{
    const char *text = statement_word(capability, "levels").text;
    return !text ? fallback
                 : (strchr(text, '1') ? LEVEL_BIT(LEVEL_1) : 0) |
                       (strchr(text, '2') ? LEVEL_BIT(LEVEL_2) : 0);
}

unsigned nokia_protected_levels(const struct statement *instance)
{
    unsigned levels = 0;
    for (enum level level = 0; level < LEVEL_COUNT; level++)
        if (!nokia_on(lookup_level(instance, level), "loopfree-alternate-exclude").text)
            levels |= LEVEL_BIT(level);
    return levels;
}

struct word nokia_isis_preference(struct word written, enum level level, struct word at)
{
    return word_or(written, word_at(level == LEVEL_1 ? "15" : "18", at));
}

void nokia_lower_attached_bit(struct lowering *lowering, const struct lowered_instance *isis,
                              struct word suppresses, struct word ignores)
{
    lower_attached_bit(lowering, isis, word_at(suppresses.text ? "never" : NULL, suppresses),
                       ignores);
}

void nokia_check_repair_depth(struct lowering *lowering, struct word labels)
{
    enum { USUAL_LABELS = 2 };
    if (word_number(labels, USUAL_LABELS) < USUAL_LABELS)
        lower_not_simulated(lowering, labels, BACKUP_LIMITS_ARE_NOT_SIMULATED);
}

static struct word read_metric(struct lowering *lowering, const struct statement *interface,
                               struct word name, const struct default_metrics *defaults,
                               enum family family, enum level level)
{
    const struct lowered_interface *known = lower_find_interface(lowering, name.text);
    struct word metric =
        statement_value(lookup_level(interface, level),
                        family == FAMILY_IPV4 ? "metric" : "ipv6-unicast-metric", "metric");
    if (!word_number(metric, 0))
        metric = known && known->is_loopback ? word_at("0", name)
                 : defaults->reference       ? lower_auto_cost(lowering, name, defaults->reference,
                                                               defaults->usual_speed, MOST_WIDE_METRIC)
                                             : defaults->written[family][level];
    bool is_cut = family == FAMILY_IPV4 && defaults->is_narrow[level] &&
                  word_number(metric, 0) > MOST_NARROW_METRIC;
    return is_cut ? lower_number(lowering, MOST_NARROW_METRIC, metric) : metric;
}

/* The model has one `passive` for both levels. */
static void read_passive_levels(struct lowering *lowering, const struct statement *interface,
                                struct isis_circuit_settings *settings)
{
    unsigned passive = 0;
    struct word at = {0};
    for (enum level level = 0; level < LEVEL_COUNT; level++) {
        struct word own = nokia_on(lookup_level(interface, level), "passive");
        passive |= own.text ? LEVEL_BIT(level) & settings->levels : 0;
        at = word_or(at, own);
    }
    if (passive && passive == settings->levels) {
        settings->passive = at;
    } else if (passive) {
        settings->levels &= ~passive;
        lower_not_simulated(lowering, at, PASSIVE_LEVELS_ARE_LEFT_OUT);
    }
}

void nokia_read_isis_interface(struct lowering *lowering, const struct statement *interface,
                               const struct default_metrics *defaults,
                               struct isis_circuit_settings *settings)
{
    settings->shutdown = nokia_disabled(interface);
    settings->passive = nokia_on(interface, "passive");
    if (!settings->passive.text)
        read_passive_levels(lowering, interface, settings);
    for (enum family family = 0; family < FAMILY_COUNT; family++)
        for (enum level level = 0; level < LEVEL_COUNT; level++)
            if (settings->levels & LEVEL_BIT(level))
                settings->metric[family][level] =
                    read_metric(lowering, interface, settings->name, defaults, family, level);
}
