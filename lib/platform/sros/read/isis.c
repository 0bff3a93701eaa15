/* What an SR OS `isis` means. */
#include "platform/sros/read/read.h"
#include "read/cli/lookup.h"
#include "read/lower/interfaces.h"

struct process {
    const struct statement *block;
    struct isis_settings settings;
    struct default_metrics metrics;
    struct sros_process common;
    struct fast_reroute_settings fast_reroute;
    struct word authentication[LEVEL_COUNT];
    struct word advertises_passive_only;
};

static struct word first_of(const struct statement *block, const char *const *names)
{
    struct word found = {0};
    for (; *names; names++)
        found = word_or(found, statement_place(block, *names));
    return found;
}

/* A key of the instance or of a level serves hellos too, unless they are exempted. */
static struct word read_inherited_key(const struct statement *process, enum level level)
{
    static const char *const keys[] = {"authentication-key", "authentication-keychain",
                                       "auth-keychain", NULL};
    const struct statement *own = lookup_level(process, level);
    bool is_exempt = nokia_off(process, "hello-authentication").text ||
                     nokia_off(own, "hello-authentication").text;
    return is_exempt ? (struct word){0} : word_or(first_of(own, keys), first_of(process, keys));
}

static struct word read_key(const struct process *process, const struct statement *interface,
                            unsigned levels)
{
    static const char *const keys[] = {"hello-authentication-key", "hello-authentication-keychain",
                                       "hello-auth-keychain", NULL};
    struct word key = first_of(interface, keys);
    for (enum level level = 0; level < LEVEL_COUNT; level++)
        if (levels & LEVEL_BIT(level))
            key = word_or(key, word_or(first_of(lookup_level(interface, level), keys),
                                       process->authentication[level]));
    return nokia_off(interface, "hello-authentication").text ? (struct word){0} : key;
}

static void read_families(const struct statement *block, struct isis_settings *settings)
{
    struct word ipv6 = statement_value(block, "ipv6-routing", "kind");
    settings->families = (nokia_off(block, "ipv4-routing").text ? 0 : FAMILY_BIT(FAMILY_IPV4)) |
                         (ipv6.text && !word_is(ipv6, "false") ? FAMILY_BIT(FAMILY_IPV6) : 0);
    if (!word_is(ipv6, "mt"))
        return;
    settings->multi_topology = ipv6;
    if (!nokia_on(statement_find(block, "segment-routing/multi-topology"), "mt2").text)
        settings->sr_families = FAMILY_BIT(FAMILY_IPV4);
}

/* A level sends wide TLVs in any case, but its metrics fit the narrow ones until those are off. */
static void read_levels(struct process *process)
{
    struct isis_settings *settings = &process->settings;
    for (enum level level = 0; level < LEVEL_COUNT; level++) {
        const struct statement *block = lookup_level(process->block, level);
        process->metrics.is_narrow[level] = !nokia_on(block, "wide-metrics-only").text;
        process->metrics.written[FAMILY_IPV4][level] =
            statement_value(block, "default-metric", "metric");
        process->metrics.written[FAMILY_IPV6][level] =
            statement_value(block, "default-ipv6-unicast-metric", "metric");
        process->authentication[level] = read_inherited_key(process->block, level);
        if (!(settings->levels & LEVEL_BIT(level)))
            continue;
        if (process->metrics.is_narrow[level])
            settings->both_metrics[level] = settings->instance.name;
        settings->instance.distance = nokia_isis_preference(
            statement_value(block, "preference", "preference"), level, settings->instance.name);
    }
}

/* One with a timeout is over by the time that matters. */
static void read_overload(const struct statement *block, struct isis_settings *settings)
{
    const struct statement *overload = statement_find(block, "overload");
    if (statement_has(overload, "timeout"))
        return;
    if (statement_has(overload, "max-metric") && !statement_has(overload, "false"))
        settings->instance.max_metric = statement_start(overload);
    else
        settings->overload = statement_start(overload);
}

/* The router ID 10.0.0.1 gives 0100.0000.0001. */
static struct word read_system_id(const struct sros_router *router, const struct statement *block)
{
    struct word written = statement_value(block, "system-id", "id"),
                id = word_or(statement_value(block, "router-id", "id"), router->id);
    struct prefix address;
    if (written.text && !word_is(written, "0000.0000.0000"))
        return written;
    if (word_is(id, "0.0.0.0"))
        id = router->id;
    if (!id.text || !prefix_parse(id.text, &address))
        return (struct word){0};
    const char *digits = lower_text(router->lowering, "%03u%03u%03u%03u",
                                    (uint8_t)(address.high >> 56), (uint8_t)(address.high >> 48),
                                    (uint8_t)(address.high >> 40), (uint8_t)(address.high >> 32));
    return word_at(lower_text(router->lowering, "%.4s.%.4s.%.4s", digits, digits + 4, digits + 8),
                   id);
}

static word_array read_areas(struct lowering *lowering, const struct statement *block)
{
    word_array areas = nokia_values(lowering, block, "area-address");
    return areas.count ? areas : nokia_values(lowering, block, "area-id");
}

/* Level 2 runs without an area address, but level 1 cannot. */
static void require_area_in_level_1(struct lowering *lowering, struct isis_settings *settings)
{
    settings->levels &= LEVEL_BIT(LEVEL_2);
    if (!settings->levels && !settings->instance.shutdown.text)
        lower_remark(
            lowering, RULE_INSTANCE_DOWN, settings->instance.name,
            "IS-IS '%s' runs only level 1 and has no area address, so it forms no adjacency",
            settings->instance.name.text)
            ->hint = "give it an area-address (classic CLI: area-id)";
}

static void lower_isis_interface(const struct process *process, const struct statement *interface)
{
    struct lowering *lowering = process->common.router->lowering;
    struct word name = statement_word(interface, "NAME"),
                type = statement_value(interface, "interface-type", "type");
    const struct lowered_interface *known = lower_find_interface(lowering, name.text);
    struct isis_circuit_settings settings = {
        name, .point_to_point = word_is(type, "point-to-point") ? type : (struct word){0},
        .levels = process->settings.levels &
                  nokia_levels(statement_find(interface, "level-capability"), ALL_LEVELS),
        .families = process->settings.families};
    for (enum level level = 0; level < LEVEL_COUNT; level++)
        if (nokia_disabled(lookup_level(interface, level)).text)
            settings.levels &= ~LEVEL_BIT(level);
    if (nokia_off(interface, "ipv6-unicast").text ||
        nokia_on(interface, "ipv6-unicast-disable").text)
        settings.families &= ~FAMILY_BIT(FAMILY_IPV6);
    nokia_read_isis_interface(lowering, interface, &process->metrics, &settings);
    if (process->advertises_passive_only.text && !settings.passive.text)
        settings.hidden_families = ALL_FAMILIES;
    if (known && !known->is_loopback && !settings.passive.text) {
        settings.authentication = read_key(process, interface, settings.levels);
        struct fast_reroute_settings repairs = process->fast_reroute;
        repairs.no_candidate = sros_excluded_from_repairs(interface);
        settings.fast_reroute[FAMILY_IPV4] = settings.fast_reroute[FAMILY_IPV6] = repairs;
    }
    struct node *circuit = lower_isis_circuit(lowering, process->common.instance, &settings);
    sros_lower_circuit_sids(&process->common, circuit, interface);
    lower_circuit_tag(lowering, circuit, statement_value(interface, "tag", "tag"));
    const struct word *metric = settings.metric[FAMILY_IPV4];
    sros_lower_flex_algo_link(
        &process->common, circuit, name,
        word_or(word_or(metric[LEVEL_2], metric[LEVEL_1]), word_at("10", name)));
}

static void lower_borders(struct lowering *lowering, const struct lowered_instance *isis,
                          const struct statement *block)
{
    nokia_lower_attached_bit(lowering, isis, nokia_on(block, "suppress-attached-bit"),
                             nokia_on(block, "ignore-attached-bit"));
    FOR_EACH_STATEMENT(summary, block, "summary-address")
        lower_isis_summary(lowering, isis, statement_word(summary, "PREFIX"),
                           nokia_levels(statement_find(summary, ""), ALL_LEVELS));
}

void sros_lower_isis(const struct sros_router *router, const struct statement *block)
{
    struct lowering *lowering = router->lowering;
    word_array areas = read_areas(lowering, block);
    struct process process = {
        block,
        .settings = {sros_read_instance(router, block),
                     .levels = nokia_levels(statement_find(block, "level-capability"), ALL_LEVELS)},
        .metrics = {sros_reference_bandwidth(block, 0), .usual_speed = SROS_USUAL_SPEED},
        .fast_reroute = sros_read_fast_reroute(block, nokia_protected_levels(block)),
        .advertises_passive_only = nokia_on(block, "advertise-passive-only")};
    if (!areas.count)
        require_area_in_level_1(lowering, &process.settings);
    read_families(block, &process.settings);
    read_levels(&process);
    read_overload(block, &process.settings);
    struct lowered_instance *isis = lower_isis(lowering, &process.settings);
    /* The model demands an area. */
    lower_isis_identity(lowering, isis, read_system_id(router, block),
                        word_at(areas.count ? NULL : "00", isis->name));
    for (size_t i = 0; i < areas.count; i++)
        lower_isis_identity(lowering, isis, (struct word){0}, areas.at[i]);
    process.common = sros_lower_instance_sr(router, isis, block);
    lower_borders(lowering, isis, block);
    FOR_EACH_STATEMENT(interface, block, "interface")
        lower_isis_interface(&process, interface);
}
