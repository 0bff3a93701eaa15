/* What IS-IS and OSPF spell alike. */
#include "read/lower/igp.h"

#include "read/lower/interfaces.h"
#include "read/lower/sr.h"

unsigned levels_of_digit(struct word digit, unsigned fallback)
{
    return digit.text ? LEVEL_BIT(*digit.text == '1' ? LEVEL_1 : LEVEL_2) : fallback;
}

static void lower_instance_sr(struct lowering *lowering, struct lowered_instance *instance,
                              const struct instance_settings *settings)
{
    if (settings->srgb_first.text)
        lower_label_range(lowering,
                          lower_container(lowering, instance->node,
                                          SR_PATH(instance, "protocol-srgb"), settings->srgb_first),
                          "srgb", settings->srgb_first, settings->srgb_last);
    if (!settings->sr.text)
        return;
    struct node *sr = lower_container(lowering, instance->node,
                                      SR_PATH(instance, "segment-routing"), settings->sr);
    instance->runs_sr = true;
    instance->sr_at = settings->sr;
    lower_flag(lowering, sr, "enabled", true, settings->sr);
    if (settings->ignores_mappings.text)
        lower_flag(lowering, sr, "bindings/receive", false, settings->ignores_mappings);
    lower_advertised_mappings(
        lowering, instance,
        word_at(settings->advertises_mappings.text ? ONLY_MAPPING_POLICY : NULL,
                settings->advertises_mappings));
}

struct lowered_instance *lower_instance(struct lowering *lowering, enum protocol protocol,
                                        const struct instance_settings *settings)
{
    const char *type = protocol == PROTOCOL_ISIS ? "ietf-isis:isis" : "ietf-ospf:ospfv2";
    struct word name = settings->name;
    struct lowered_instance *instance = arena_alloc(lowering->document->arena, 1, sizeof *instance);
    instance->protocol = protocol;
    instance->name = name;
    instance->entry = lower_compound_entry(
        lowering, lower_routing(lowering, name), "control-plane-protocols/control-plane-protocol",
        word_at(lower_text(lowering, "%s %s", type, name.text), name));
    lower_leaf(lowering, instance->entry, "type", word_at(type, name));
    lower_leaf(lowering, instance->entry, "name", name);
    instance->node =
        lower_container(lowering, instance->entry,
                        protocol == PROTOCOL_ISIS ? "ietf-isis:isis" : "ietf-ospf:ospf", name);
    if (settings->shutdown.text)
        lower_flag(lowering, instance->node, "enabled", false, settings->shutdown);
    lower_leaf(lowering, instance->node,
               protocol == PROTOCOL_ISIS ? "preference/default" : "preference/all",
               settings->distance);
    lower_leaf(lowering, instance->node, "spf-control/paths", settings->max_paths);
    lower_instance_sr(lowering, instance, settings);
    vec_push(&lowering->instances, instance);
    return instance;
}

struct node *lower_circuit(struct lowering *lowering, struct lowered_instance *instance,
                           struct node *parent, struct word name)
{
    if (!lower_find_interface(lowering, name.text))
        return NULL;
    struct node *circuit = lower_entry(lowering, parent, "interfaces/interface", "name", name);
    *map_slot(&lowering->interfaces_by_name, instance, name.text) = circuit;
    return circuit;
}

static void lower_methods(struct lowering *lowering, const struct lowered_instance *instance,
                          struct node *lfa, const struct fast_reroute_settings *settings,
                          unsigned levels)
{
    bool has_remote = (settings->remote_lfa & levels) == levels;
    if (has_remote || (settings->lfa & levels) == levels)
        lower_flag(lowering, lfa, "enabled", true, settings->at);
    if (has_remote)
        lower_flag(lowering, lfa, "remote-lfa/enabled", true, settings->at);
    if ((settings->ti_lfa & levels) == levels)
        lower_flag(lowering, lfa, SR_PATH(instance, "ti-lfa/enabled"), true, settings->at);
}

static bool differs_by_level(unsigned levels)
{
    return levels && levels != ALL_LEVELS;
}

void lower_fast_reroute(struct lowering *lowering, const struct lowered_instance *instance,
                        struct node *circuit, const struct fast_reroute_settings *settings)
{
    if (settings->no_candidate.text)
        lower_flag(lowering, circuit, "fast-reroute/lfa/candidate-enabled", false,
                   settings->no_candidate);
    if (!(settings->lfa | settings->remote_lfa | settings->ti_lfa))
        return;
    struct node *lfa = lower_container(lowering, circuit, "fast-reroute/lfa", settings->at);
    bool is_by_level = instance->protocol == PROTOCOL_ISIS &&
                       (differs_by_level(settings->lfa) || differs_by_level(settings->remote_lfa) ||
                        differs_by_level(settings->ti_lfa));
    for (enum level level = 0; is_by_level && level < LEVEL_COUNT; level++)
        lower_methods(
            lowering, instance,
            lower_container(lowering, lfa, level == LEVEL_1 ? "level-1" : "level-2", settings->at),
            settings, LEVEL_BIT(level));
    if (!is_by_level)
        lower_methods(lowering, instance, lfa, settings, ALL_LEVELS);
    if (settings->remote_lfa && settings->remote_lfa_uses_sr)
        lower_flag(lowering, lower_container(lowering, lfa, "remote-lfa", settings->at),
                   SR_PATH(instance, "use-segment-routing-path"), true, settings->at);
    if (!settings->ti_lfa)
        return;
    lower_leaf(lowering, lfa,
               SR_PATH(instance, "ti-lfa/selection-tie-breakers/node-protection/priority"),
               settings->node_protection);
    lower_leaf(lowering, lfa,
               SR_PATH(instance, "ti-lfa/selection-tie-breakers/srlg-disjoint/priority"),
               settings->srlg_disjoint);
}
