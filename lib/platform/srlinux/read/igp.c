/* What an IS-IS or OSPF instance of SR Linux means. */
#include "platform/srlinux/read/read.h"
#include "read/cli/lookup.h"
#include "read/lower/interfaces.h"

enum { USUAL_OSPF_REFERENCE_KILOBITS = 400000000 };

static const char *const family_blocks[] = {"ipv4-unicast", "ipv6-unicast"};

static struct instance_settings read_instance(const struct srlinux_router *router,
                                              const struct statement *process)
{
    struct word name = statement_word(process, "NAME");
    return (struct instance_settings){
        name, word_or(nokia_not_enabled(process), nokia_disabled(router->instance)),
        .max_paths =
            word_or(statement_value(process, "max-ecmp-paths", "paths"), word_at("1", name))};
}

static struct default_metrics read_reference(const struct statement *process, const char *name,
                                             uint64_t fallback)
{
    const char *text = statement_value(process, name, "kilobits").text;
    return (struct default_metrics){text ? strtoull(text, NULL, 10) : fallback,
                                    .usual_speed = SRLINUX_USUAL_SPEED};
}

static unsigned families_of(const struct statement *block)
{
    unsigned families = 0;
    for (enum family family = 0; family < FAMILY_COUNT; family++)
        if (!nokia_disabled(statement_find(block, family_blocks[family])).text)
            families |= FAMILY_BIT(family);
    return families;
}

/* What is known of a scope's hellos. */
struct hello_key {
    struct word key, off;
};

/* What the instance gives to each of its interfaces. */
struct process {
    struct lowered_instance *isis;
    struct isis_settings settings;
    struct default_metrics metrics;
    struct fast_reroute_settings fast_reroute;
    struct hello_key keys[LEVEL_COUNT];
};

/* An instance or interface overrides `key`, and its level overrides that. */
static struct hello_key read_key(const struct statement *scope, enum level level,
                                 struct hello_key key)
{
    const struct statement *scopes[] = {scope, lookup_level(scope, level)};
    for (size_t i = 0; i < COUNT_OF(scopes); i++) {
        const struct statement *block = statement_find(scopes[i], "authentication");
        struct word off = word_or(nokia_off(block, "hello-authentication generate"),
                                  nokia_off(block, "hello-authentication"));
        key.key = word_or(
            word_or(statement_place(block, "keychain"), statement_place(block, "key")), key.key);
        if (off.text || nokia_on(block, "hello-authentication generate").text)
            key.off = off;
    }
    return key;
}

static struct fast_reroute_settings read_fast_reroute(const struct statement *process)
{
    const struct statement *lfa = statement_find(process, "loopfree-alternate");
    unsigned levels = nokia_enabled(lfa).text ? nokia_protected_levels(process) : 0;
    struct word node_protection = nokia_enabled(statement_find(lfa, "ti-lfa/node-protect"));
    return (struct fast_reroute_settings){
        .at = statement_start(lfa),
        .lfa = levels,
        .remote_lfa = nokia_enabled(statement_find(lfa, "remote-lfa")).text ? levels : 0,
        .ti_lfa = nokia_enabled(statement_find(lfa, "ti-lfa")).text ? levels : 0,
        .remote_lfa_uses_sr = statement_find(process, "segment-routing mpls") != NULL,
        .node_protection = word_at(node_protection.text ? "1" : NULL, node_protection)};
}

static void lower_sids(struct lowering *lowering, const struct lowered_instance *isis,
                       struct node *circuit, const char *interface, const struct statement *sids)
{
    static const char *const node_sids[] = {"ipv4-node-sid index", "ipv6-node-sid index"},
                             *const adjacency_sids[] = {"ipv4-adjacency-sid", "ipv6-adjacency-sid"};
    for (enum family family = 0; family < FAMILY_COUNT; family++) {
        const struct statement *adjacency = statement_find(sids, adjacency_sids[family]);
        nokia_lower_sid(
            lowering, isis, interface, family,
            (struct sid_settings){.value = statement_value(sids, node_sids[family], "index")});
        if (word_is(statement_value(adjacency, "assignment", "kind"), "static"))
            lower_adjacency_sid(lowering, isis, circuit,
                                &(struct adjacency_sid_settings){
                                    .value = statement_value(adjacency, "static", "label")});
    }
}

static void lower_isis_interface(const struct srlinux_router *router, const struct process *process,
                                 const struct statement *interface)
{
    struct lowering *lowering = router->lowering;
    struct isis_circuit_settings settings = {
        srlinux_subinterface(router, interface),
        .point_to_point =
            statement_keyword(statement_find(interface, "circuit-type"), "point-to-point"),
        .levels = process->settings.levels,
        .families = process->settings.families & families_of(interface)};
    const struct lowered_interface *known = lower_find_interface(lowering, settings.name.text);
    for (enum level level = 0; level < LEVEL_COUNT; level++)
        if (nokia_on(lookup_level(interface, level), "disable").text)
            settings.levels &= ~LEVEL_BIT(level);
    nokia_read_isis_interface(lowering, interface, &process->metrics, &settings);
    if (known && !known->is_loopback && !settings.passive.text) {
        struct fast_reroute_settings repairs = process->fast_reroute;
        repairs.no_candidate = nokia_on(interface, "loopfree-alternate-exclude");
        settings.fast_reroute[FAMILY_IPV4] = settings.fast_reroute[FAMILY_IPV6] = repairs;
        enum level level = settings.levels & LEVEL_BIT(LEVEL_2) ? LEVEL_2 : LEVEL_1;
        struct hello_key key = read_key(interface, level, process->keys[level]);
        settings.authentication = key.off.text ? (struct word){0} : key.key;
    }
    lower_sids(lowering, process->isis, lower_isis_circuit(lowering, process->isis, &settings),
               settings.name.text, statement_find(interface, "segment-routing mpls"));
}

static struct word read_sr(struct lowering *lowering, const struct statement *process)
{
    struct word sr = statement_place(process, "segment-routing mpls");
    if (!sr.text || statement_find(process->parent, "dynamic-label-block"))
        return sr;
    lower_remark(lowering, RULE_INSTANCE_DOWN, sr,
                 "IS-IS has no dynamic-label-block, so SR does not start")
        ->hint = "name a dynamic label range under protocols isis dynamic-label-block";
    return (struct word){0};
}

static struct isis_settings read_isis(const struct srlinux_router *router,
                                      const struct statement *process,
                                      struct default_metrics *metrics)
{
    const struct statement *overload = statement_find(process, "overload");
    struct isis_settings settings = {
        read_instance(router, process),
        .levels = nokia_levels(statement_find(process, "level-capability"), LEVEL_BIT(LEVEL_2)),
        .families = families_of(process),
        .multi_topology = nokia_on(statement_find(process, "ipv6-unicast"), "multi-topology")};
    settings.instance.sr = read_sr(router->lowering, process);
    settings.instance.max_metric = nokia_on(overload, "immediate max-metric");
    if (!settings.instance.max_metric.text)
        settings.overload = nokia_on(overload, "immediate set-bit");
    for (enum level level = 0; level < LEVEL_COUNT; level++) {
        const struct statement *block = lookup_level(process, level);
        if (!(settings.levels & LEVEL_BIT(level)))
            continue;
        settings.narrow_metrics[level] =
            statement_keyword(statement_find(block, "metric-style"), "narrow");
        metrics->is_narrow[level] = settings.narrow_metrics[level].text != NULL;
        settings.instance.distance =
            nokia_isis_preference(statement_value(block, "route-preference internal", "preference"),
                                  level, settings.instance.name);
    }
    return settings;
}

void srlinux_lower_isis(const struct srlinux_router *router, const struct statement *process)
{
    struct lowering *lowering = router->lowering;
    struct process common = {.metrics = read_reference(process, "auto-cost reference-bandwidth", 0),
                             .fast_reroute = read_fast_reroute(process)};
    common.settings = read_isis(router, process, &common.metrics);
    for (enum level level = 0; level < LEVEL_COUNT; level++)
        common.keys[level] = read_key(process, level, (struct hello_key){0});
    const struct statement *sr = statement_find(process, "segment-routing mpls"),
                           *srlb = srlinux_label_range(
                               router, statement_value(sr, "static-label-block", "name"));
    struct lowered_instance *isis = common.isis = lower_isis(lowering, &common.settings);
    FOR_EACH_STATEMENT(net, process, "net")
        lower_isis_net(lowering, isis, statement_word(net, "NET"));
    lower_isis_require_net(lowering, isis);
    lower_srlb(lowering, statement_value(srlb, "start-label", "first"),
               statement_value(srlb, "end-label", "last"));
    lower_msd(lowering, statement_value(sr, "maximum-sid-depth override-bmi", "depth"));
    nokia_check_repair_depth(
        lowering,
        statement_value(process, "loopfree-alternate/ti-lfa/max-sr-policy-lfa-labels", "labels"));
    nokia_lower_attached_bit(lowering, isis, nokia_on(process, "attached-bit suppress"),
                             nokia_on(process, "attached-bit ignore"));
    FOR_EACH_STATEMENT(summary, process,
                       "inter-level-propagation-policies level1-to-level2 summary-address")
        lower_isis_summary(lowering, isis, statement_word(summary, "PREFIX"), LEVEL_BIT(LEVEL_2));
    FOR_EACH_STATEMENT(interface, process, "interface")
        lower_isis_interface(router, &common, interface);
}

void srlinux_lower_ospf(const struct srlinux_router *router, const struct statement *process)
{
    struct lowering *lowering = router->lowering;
    const struct default_metrics metrics =
        read_reference(process, "reference-bandwidth", USUAL_OSPF_REFERENCE_KILOBITS);
    struct ospf_settings settings = {read_instance(router, process),
                                     word_or(statement_value(process, "router-id", "id"),
                                             statement_value(router->instance, "router-id", "id"))};
    settings.instance.distance = nokia_ospf_preference(process);
    settings.instance.max_metric = nokia_on(statement_find(process, "overload"), "active");
    struct lowered_instance *ospf = lower_ospf(lowering, &settings);
    FOR_EACH_STATEMENT(area, process, "area") {
        struct node *node = nokia_lower_ospf_area(lowering, ospf, area);
        FOR_EACH_STATEMENT(interface, area, "interface") {
            struct ospf_circuit_settings circuit = nokia_read_ospf_interface(
                lowering, interface, srlinux_subinterface(router, interface), &metrics);
            circuit.authentication = statement_place(interface, "authentication keychain");
            lower_ospf_circuit(lowering, ospf, node, &circuit);
        }
    }
}
