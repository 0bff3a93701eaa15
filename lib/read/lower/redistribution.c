#include "read/lower/redistribution.h"

#include "base/text.h"
#include "read/lower/igp.h"

/* Both levels are the default, and need no leaf. */
static void lower_level(struct lowering *lowering, struct node *parent, const char *leaf,
                        unsigned levels, struct word at)
{
    for (enum level level = 0; level < LEVEL_COUNT; level++)
        if (levels == LEVEL_BIT(level))
            lower_leaf(lowering, parent, leaf, word_at(level_digit(level), at));
}

struct word lower_source_protocol(struct word keyword)
{
    static const char *const known[] = {"connected", "static", "bgp", "isis", "ospf", NULL};
    return !keyword.text || text_is_one_of(keyword.text, known) ? keyword
                                                                : word_at("other", keyword);
}

void lower_redistribution(struct lowering *lowering, const struct lowered_instance *instance,
                          const struct redistribution_settings *settings)
{
    struct word at = settings->protocol;
    struct node *entry =
        lower_next_entry(lowering, instance->entry, EXTENSIONS_MODULE ":redistribute", "index", at);
    lower_leaf(lowering, entry, "protocol", settings->protocol);
    lower_leaf(lowering, entry, "instance", settings->instance);
    for (enum family family = 0; family < FAMILY_COUNT; family++)
        if (settings->families == FAMILY_BIT(family))
            lower_leaf(lowering, entry, "address-family", word_at(family_word(family), at));
    lower_level(lowering, entry, "from-level", settings->from_levels, at);
    lower_level(lowering, entry, "to-level", settings->to_levels, at);
    lower_leaf(lowering, entry, "metric", settings->metric);
    lower_leaf(lowering, entry, "metric-type", settings->metric_type);
    lower_leaf(lowering, entry, "tag", settings->tag);
    lower_switch(lowering, entry, "keeps-sids", false, settings->drops_sids);
    if (settings->rejects_by_default.text)
        lower_leaf(lowering, entry, "default-action",
                   word_at("reject", settings->rejects_by_default));
    if (settings->not_simulated.text)
        lower_leaf(lowering,
                   lower_next_entry(lowering, entry, "term", "index", settings->not_simulated),
                   "not-simulated", settings->not_simulated);
    lower_chain_use(lowering, entry, settings->chain);
}

struct policy_route lower_offered_route(const struct lowered_instance *instance,
                                        const struct redistribution_settings *settings)
{
    const char *protocol = settings->protocol.text;
    return (struct policy_route){
        .properties = {
            [PROPERTY_PROTOCOL] = protocol,
            [PROPERTY_INSTANCE] = settings->instance.text ? settings->instance.text : "",
            [PROPERTY_FROM_LEVEL] =
                text_equal(protocol, "isis")
                    ? policy_level_property(PROTOCOL_ISIS, settings->from_levels)
                    : "",
            [PROPERTY_TO_PROTOCOL] = instance->protocol == PROTOCOL_ISIS ? "isis" : "ospf",
            [PROPERTY_TO_INSTANCE] = instance->name.text,
            [PROPERTY_TO_LEVEL] = policy_level_property(instance->protocol, settings->to_levels)}};
}

void lower_circuit_tag(struct lowering *lowering, struct node *circuit, struct word tag)
{
    if (circuit)
        lower_leaf(lowering, circuit, EXTENSIONS_MODULE ":tag", tag);
}

void lower_default_route(struct lowering *lowering, const struct lowered_instance *instance,
                         enum family family, struct word at)
{
    if (at.text)
        lower_entry(lowering, instance->entry, EXTENSIONS_MODULE ":default-route", NULL,
                    word_at(family_word(family), at));
}

void lower_isis_summary(struct lowering *lowering, const struct lowered_instance *isis,
                        struct word prefix, unsigned levels)
{
    for (enum level level = LEVEL_1; prefix.text && level < LEVEL_COUNT; level++) {
        if (!(levels & LEVEL_BIT(level)))
            continue;
        struct node *entry = lower_compound_entry(
            lowering, isis->node, EXTENSIONS_MODULE ":summary",
            word_at(lower_text(lowering, "%s %s", prefix.text, level_digit(level)), prefix));
        lower_leaf(lowering, entry, "prefix", prefix);
        lower_leaf(lowering, entry, "level", word_at(level_digit(level), prefix));
    }
}

void lower_attached_bit(struct lowering *lowering, const struct lowered_instance *isis,
                        struct word sends, struct word ignores)
{
    lower_leaf(lowering, isis->node, EXTENSIONS_MODULE ":attached-bit", sends);
    lower_switch(lowering, isis->node, EXTENSIONS_MODULE ":ignores-attached-bit", true, ignores);
}
