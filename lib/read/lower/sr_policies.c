#include "read/lower/sr_policies.h"

struct node *lower_segment_list(struct lowering *lowering, struct word name)
{
    return lower_entry(lowering, lower_routing(lowering, name),
                       EXTENSIONS_MODULE ":sr-policies/segment-list", "name", name);
}

void lower_segment(struct lowering *lowering, struct node *list,
                   const struct segment_settings *settings)
{
    const struct {
        const char *leaf;
        struct word value;
    } leaves[] = {{"label", settings->label},
                  {"prefix", settings->prefix},
                  {"local-address", settings->local_address},
                  {"remote-address", settings->remote_address},
                  {"address", settings->address},
                  {"not-simulated", settings->not_simulated}};
    struct node *segment = NULL;
    for (size_t i = 0; i < COUNT_OF(leaves); i++) {
        if (!segment && leaves[i].value.text)
            segment = settings->index.text
                          ? lower_entry(lowering, list, "segment", "index", settings->index)
                          : lower_next_entry(lowering, list, "segment", "index", leaves[i].value);
        lower_leaf(lowering, segment, leaves[i].leaf, leaves[i].value);
    }
    if (settings->prefix.text)
        lower_leaf(lowering, segment, "algorithm", settings->algorithm);
}

struct node *lower_sr_policy(struct lowering *lowering, const struct sr_policy_settings *settings)
{
    struct node *policy =
        lower_entry(lowering, lower_routing(lowering, settings->name),
                    EXTENSIONS_MODULE ":sr-policies/policy", "name", settings->name);
    lower_leaf(lowering, policy, "color", settings->color);
    lower_leaf(lowering, policy, "endpoint", settings->endpoint);
    lower_switch(lowering, policy, "enabled", false, settings->shutdown);
    lower_leaf(lowering, policy, "binding-sid", settings->binding_sid);
    lower_switch(lowering, policy, "binding-sid-fallback", true, settings->binding_sid_fallback);
    lower_switch(lowering, policy, "drop-upon-invalid", true, settings->drop_upon_invalid);
    return policy;
}

struct node *lower_candidate_path(struct lowering *lowering, struct node *policy, struct word at,
                                  struct word preference, struct word binding_sid)
{
    struct node *candidate =
        lower_next_entry(lowering, policy, "candidate-path", "discriminator", at);
    lower_leaf(lowering, candidate, "preference", preference);
    lower_leaf(lowering, candidate, "binding-sid", binding_sid);
    return candidate;
}

void lower_explicit_path(struct lowering *lowering, struct node *candidate, struct word list,
                         struct word weight)
{
    if (list.text)
        lower_leaf(lowering, lower_entry(lowering, candidate, "segment-list", "name", list),
                   "weight", weight);
}

struct node *lower_dynamic_path(struct lowering *lowering, struct node *candidate, struct word at,
                                struct word algorithm, struct word max_segments)
{
    struct node *dynamic = lower_container(lowering, candidate, "dynamic", at);
    lower_leaf(lowering, dynamic, "algorithm", algorithm);
    lower_leaf(lowering, dynamic, "max-segments", max_segments);
    return dynamic;
}

void lower_controller_path(struct lowering *lowering, struct node *candidate, struct word at)
{
    lower_flag(lowering, candidate, "controller", true, at);
}
