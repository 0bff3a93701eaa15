#include "platform/ios/read/isis.h"

#include "platform/ios/read/interfaces.h"

#define LEVEL_TYPE "<levels:level-1|level-1-2|level-2|level-2-only>"

const struct form ios_isis[] = {
    READ("net <NET>"),
    READ("is-type " LEVEL_TYPE),
    READ("advertise passive-only"),
    READ("set-overload-bit [suppress (interlevel | external | prefixes)*]"),
    INCLUDE(ios_passive_interfaces),
    HARMLESS("set-overload-bit on-startup | router-id | log-adjacency-changes | authentication | "
             "spf-interval | max-lsp-lifetime | mpls ldp sync | hello padding"),
    OTHERS_UNREAD,
};

const struct form ios_isis_interface[] = {
    READ("circuit-type " LEVEL_TYPE),
    READ("network <type:point-to-point|broadcast>"),
    READ(IOS_METRIC),
    READ("ipv6 " IOS_METRIC),
    READ("authentication mode ..."),
    HARMLESS("authentication | bfd | ipv6 bfd | hello padding | hello-interval | hello-multiplier "
             "| priority | lsp-interval"),
    OTHERS_UNREAD,
};

unsigned ios_levels(struct word word, unsigned fallback)
{
    if (!word.text)
        return fallback;
    return word_is(word, "level-1")     ? LEVEL_BIT(LEVEL_1)
           : word_is(word, "level-1-2") ? ALL_LEVELS
                                        : LEVEL_BIT(LEVEL_2);
}

const struct statement *ios_find_at_level(const struct statement *parent, const char *name,
                                          enum level level)
{
    const struct statement *last = NULL;
    FOR_EACH_STATEMENT(each, parent, name)
        if ((ios_levels(statement_word(each, "LEVEL"), ALL_LEVELS) & LEVEL_BIT(level)) &&
            statement_start(each).offset >= statement_start(last).offset)
            last = each;
    return last;
}

unsigned ios_levels_with(const struct statement *parent, const char *name)
{
    return (ios_find_at_level(parent, name, LEVEL_1) ? LEVEL_BIT(LEVEL_1) : 0) |
           (ios_find_at_level(parent, name, LEVEL_2) ? LEVEL_BIT(LEVEL_2) : 0);
}

struct word ios_isis_metric(const struct statement *parent, const char *name, enum level level)
{
    const struct statement *metric = ios_find_at_level(parent, name, level);
    struct word maximum = statement_keyword(metric, "maximum");
    return maximum.text ? word_at("16777215", maximum) : statement_word(metric, "metric");
}

struct isis_settings ios_isis_settings(const struct statement *process, unsigned default_levels)
{
    return (struct isis_settings){
        .instance.name = statement_word(process, "NAME"),
        .levels = ios_levels(statement_value(process, "is-type", "levels"), default_levels),
        .overload = statement_place(process, "set-overload-bit")};
}

struct lowered_instance *ios_lower_isis(struct lowering *lowering, const struct statement *process,
                                        const struct isis_settings *settings)
{
    struct lowered_instance *isis = lower_isis(lowering, settings);
    FOR_EACH_STATEMENT(net, process, "net")
        lower_isis_net(lowering, isis, statement_word(net, "NET"));
    lower_isis_require_net(lowering, isis);
    return isis;
}

struct isis_circuit_settings ios_isis_circuit_settings(const struct statement *process,
                                                       const struct isis_settings *instance,
                                                       const struct statement *interface,
                                                       struct word passive)
{
    const struct statement *own = statement_find(interface, "isis");
    unsigned levels = ios_levels(statement_value(own, "circuit-type", "levels"), ALL_LEVELS);
    bool is_hidden = !passive.text && statement_find(process, "advertise passive-only");
    return (struct isis_circuit_settings){
        .name = statement_word(interface, "NAME"),
        .passive = passive,
        .point_to_point = statement_keyword(statement_find(own, "network"), "point-to-point"),
        .authentication = statement_place(own, "authentication mode"),
        .levels = instance->levels & levels,
        .hidden_families = is_hidden ? ALL_FAMILIES : 0};
}
