/* IOS XR's flexible algorithms, and the attributes of links that they go by. */
#include "model/interface_names.h"
#include "platform/iosxr/read/read.h"
#include "read/cli/lookup.h"
#include "read/lower/interfaces.h"
#include "read/lower/te.h"

static const struct form colours[] = {
    READ("[color] (<NAME>)*"),
    OTHERS_UNREAD,
};

static const struct form auto_cost[] = {
    READ("reference-bandwidth <kilobits:number>"),
    READ("granularity <kilobits:number>"),
    READ("group-mode"),
    OTHERS_UNREAD,
};

static const struct form flex_algo[] = {
    READ("advertise-definition"),
    READ("priority <priority:0-255>"),
    READ("metric-type (<type:igp|delay|te|bandwidth> | generic [type] <type:128-255>)"),
    BLOCK("affinity [<REVERSE:reverse>] <KIND:exclude-any|include-any|include-all>", colours),
    BLOCK("srlg exclude-any", colours),
    READ("minimum-bandwidth <kilobits:number>"),
    READ("maximum-delay <microseconds:number>"),
    BLOCK("auto-cost", auto_cost),
    READ("prefix-metric"),
    READ("fast-reroute disable"),
    HARMLESS("microloop | data-plane segment-routing | ucmp disable"),
    NOT_SIMULATED("data-plane ip", "flexible algorithms for plain IP are not simulated"),
    SKIPPED("address-family"),
    OTHERS_UNREAD,
};

const struct form iosxr_flex_algos[] = {
    BLOCK("flex-algo <ALGORITHM:128-255>", flex_algo),
    READ("affinity-map <NAME> bit-position <bit:0-255>"),
    OTHERS_UNREAD,
};

const struct form iosxr_link_colours[] = {
    BLOCK("affinity flex-algo", colours),
    SKIPPED("affinity flex-algo anomaly"),
    OTHERS_UNREAD,
};

const struct form iosxr_link_metrics[] = {
    READ("te-metric flex-algo <metric:number> [level <level:1-2>]"),
    READ("bandwidth-metric flex-algo <metric:number> [level <level:1-2>]"),
    READ("generic-metric flex-algo type <TYPE:128-255> <metric:number> [level <level:1-2>]"),
    OTHERS_UNREAD,
};

static const struct form delay_measurement[] = {
    READ("advertise-delay <microseconds:number>"),
    OTHERS_HARMLESS,
};

static const struct form measured_interface[] = {
    BLOCK("delay-measurement", delay_measurement),
    OTHERS_HARMLESS,
};

const struct form iosxr_performance_measurement[] = {
    BLOCK("interface <NAME:interface>", measured_interface),
    OTHERS_HARMLESS,
};

struct link_settings iosxr_measured_attributes(struct lowering *lowering,
                                               const struct statement *top, struct word name)
{
    const struct lowered_interface *interface = lower_find_interface(lowering, name.text);
    const struct statement *delay =
        statement_find(lookup_named(lowering, top, "performance-measurement/interface", name),
                       "delay-measurement");
    struct word advertised = statement_value(delay, "advertise-delay", "microseconds");
    return (struct link_settings){.min_delay = advertised,
                                  .measures_delay = statement_start(advertised.text ? NULL : delay),
                                  .bandwidth =
                                      interface && interface->kilobits
                                          ? lower_number(lowering, interface->kilobits, name)
                                          : (struct word){0}};
}

void iosxr_lower_colours(struct lowering *lowering, const struct statement *statement,
                         struct node *parent, const char *list)
{
    for (size_t i = 0; i < statement->words.count; i++)
        if (statement->words.at[i].role && text_equal(statement->words.at[i].role, "NAME"))
            lower_admin_group(lowering, parent, list, statement->words.at[i]);
}

void iosxr_lower_flex_algo_link(struct lowering *lowering, struct node *circuit,
                                const struct statement *interface, const struct statement *metrics)
{
    const struct statement *process = interface->parent;
    struct word name = statement_word(interface, "NAME");
    while (process->parent->parent)
        process = process->parent;
    if (!statement_find(process, "flex-algo") || interface_is_named_like_a_loopback(name.text))
        return;
    struct link_settings attributes = iosxr_measured_attributes(lowering, process->parent, name);
    attributes.te_metric = statement_value(metrics, "te-metric flex-algo", "metric");
    struct node *link = lower_flex_algo_link(lowering, circuit, name, &attributes);
    struct word bandwidth_metric = statement_value(metrics, "bandwidth-metric flex-algo", "metric");
    lower_generic_metric(lowering, link, word_at("3", bandwidth_metric), bandwidth_metric);
    FOR_EACH_STATEMENT(metric, metrics, "generic-metric flex-algo type")
        lower_generic_metric(lowering, link, statement_word(metric, "TYPE"),
                             statement_word(metric, "metric"));
    FOR_EACH_STATEMENT(names, interface, "affinity flex-algo/")
        iosxr_lower_colours(lowering, names, link, "admin-group");
}

static void lower_excluded_srlgs(struct lowering *lowering, const struct statement *names,
                                 struct node *definition)
{
    const struct statement *srlg = statement_find(statement_top(names), "srlg");
    for (size_t i = 0; i < names->words.count; i++)
        lower_excluded_srlg(
            lowering, definition,
            statement_word(iosxr_find_srlg(lowering, srlg, "name", names->words.at[i]), "value"));
}

static void lower_algorithm(struct lowering *lowering, const struct lowered_instance *instance,
                            const struct statement *block)
{
    struct word type = statement_value(block, "metric-type", "type");
    struct node *definition = lower_flex_algo(
        lowering, instance,
        &(struct flex_algo_settings){
            .algorithm = statement_word(block, "ALGORITHM"),
            .participates = true,
            .no_fast_reroute = statement_place(block, "fast-reroute disable"),
            .advertises_definition = statement_place(block, "advertise-definition"),
            .priority = statement_value(block, "priority", "priority"),
            .prefix_metric = statement_place(block, "prefix-metric"),
            .reference_bandwidth =
                statement_value(block, "auto-cost/reference-bandwidth", "kilobits"),
            .granularity = statement_value(block, "auto-cost/granularity", "kilobits"),
            .group_mode = statement_place(block, "auto-cost/group-mode"),
            .constraints = {.metric_type = lower_metric_type(type),
                            .min_bandwidth =
                                statement_value(block, "minimum-bandwidth", "kilobits"),
                            .max_delay = statement_value(block, "maximum-delay", "microseconds")}});
    FOR_EACH_STATEMENT(affinity, block, "affinity")
        FOR_EACH_STATEMENT(names, affinity, "")
            iosxr_lower_colours(lowering, names, definition,
                                lower_text(lowering, "%s%s", statement_word(affinity, "KIND").text,
                                           statement_has(affinity, "reverse") ? "-reverse" : ""));
    FOR_EACH_STATEMENT(names, block, "srlg exclude-any/")
        lower_excluded_srlgs(lowering, names, definition);
}

void iosxr_lower_flex_algos(struct lowering *lowering, const struct lowered_instance *instance,
                            const struct statement *process)
{
    FOR_EACH_STATEMENT(name, process, "affinity-map")
        lower_admin_group_name(lowering, statement_word(name, "NAME"), statement_word(name, "bit"));
    FOR_EACH_STATEMENT(block, process, "flex-algo")
        lower_algorithm(lowering, instance, block);
}
