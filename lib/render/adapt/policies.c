/* A candidate path is written whole or not at all: with a list or a segment missing, it would take
 * another way. */
#include "base/map.h"
#include "render/adapt/adapt.h"
#include "render/policy_config.h"

enum { HIGHEST_SEGMENT_INDEX = 65535 };

struct adapter {
    struct vendor_config *config;
    const struct policy_dialect *dialect;
    const struct sr_policies *all;
    struct policy_config result;
    struct map names;              /* of the lists, and of the policies */
    struct written_list **by_list; /* by position among the router's; NULL until it is used */
};

static bool can(const struct adapter *adapter, enum policy_feature feature)
{
    return adapter->dialect->features & feature;
}

/* Its own name if that can stand in a command, and else one such as "list-1". */
static const char *choose_name(struct adapter *adapter, const char *name, const char *kind)
{
    struct snippet *out = adapter->config->out;
    const char *chosen = name;
    if (name_is_word(name, adapter->dialect->longest_name))
        return name;
    for (size_t i = 1; map_find(&adapter->names, NULL, chosen); i++)
        chosen = snippet_text(out, "%s-%zu", kind, i);
    *map_slot(&adapter->names, NULL, chosen) = adapter;
    snippet_remark(out, "the %s '%s' is called %s", kind, name, chosen);
    return chosen;
}

static const struct written_list *use_list(struct adapter *adapter, const struct segment_list *list)
{
    struct arena *arena = &adapter->config->out->arena;
    struct written_list **known = &adapter->by_list[list - adapter->all->lists.at];
    if (*known)
        return *known;
    struct written_list *written = *known = arena_alloc(arena, 1, sizeof *written);
    bool keeps_indexes =
        list->segments.at[0].index && vec_last(&list->segments)->index <= HIGHEST_SEGMENT_INDEX;
    written->place = list->place;
    if (!can(adapter, POLICY_LISTS_ARE_INLINE))
        written->name = choose_name(adapter, list->name, "list");
    array_copy(&written->segments, arena, &list->segments);
    for (size_t i = 0; !keeps_indexes && i < list->segments.count; i++)
        written->segments.at[i].index = (uint32_t)(10 * (i + 1));
    *array_add(&adapter->result.lists) = written;
    return written;
}

/* These return what no command is known for, or NULL. */

static const char *find_list_gap(const struct adapter *adapter,
                                 const struct weighted_list *weighted)
{
    const struct policy_dialect *dialect = adapter->dialect;
    const struct segment_list *list = weighted->list;
    if (!list || !list->segments.count || !weighted->weight)
        return "a segment list that is undefined, is empty or has weight 0";
    if (dialect->most_segments && list->segments.count > dialect->most_segments)
        return snippet_text(adapter->config->out, "over %zu segments", dialect->most_segments);
    for (size_t i = 0; i < list->segments.count; i++) {
        const struct sr_segment *segment = &list->segments.at[i];
        if (segment->type != SR_SEGMENT_LABEL &&
            (segment->type == SR_SEGMENT_NOT_SIMULATED || !dialect->takes_segment ||
             !dialect->takes_segment(list, i)))
            return snippet_text(adapter->config->out, "segment %u of '%s', which is no label",
                                segment->index, list->name);
        if (segment->type == SR_SEGMENT_LABEL &&
            (segment->label < LABEL_FIRST_UNRESERVED || segment->label > LABEL_MAX))
            return snippet_text(adapter->config->out, "label %u in a list", segment->label);
    }
    return NULL;
}

static bool is_secondary(const struct written_policy *written,
                         const struct candidate_path *candidate)
{
    return written->candidates.count &&
           (!written->policy->has_color ||
            vec_last(&written->candidates)->preference == candidate->preference);
}

static const char *find_candidate_gap(const struct adapter *adapter,
                                      const struct written_policy *written,
                                      const struct candidate_path *candidate)
{
    const char *gap = NULL;
    if (!candidate->lists.count)
        return "a path that is not an explicit one";
    if (!interval_contains(adapter->dialect->preferences, candidate->preference))
        return "that preference";
    if (candidate->lists.count > 1 && !can(adapter, POLICY_WEIGHTS))
        return "several lists in one path";
    if (is_secondary(written, candidate) && !can(adapter, POLICY_TUNNELS))
        return "two paths of one preference";
    if (is_secondary(written, candidate) &&
        (vec_last(&written->candidates)->is_secondary || candidate->lists.count > 1))
        return "more than one secondary list";
    for (size_t i = 0; !gap && i < candidate->lists.count; i++)
        gap = find_list_gap(adapter, &candidate->lists.at[i]);
    return gap;
}

static const char *find_policy_gap(const struct adapter *adapter, const struct sr_policy *policy)
{
    if (!adapter->dialect)
        return "SR policies";
    if (!policy->has_endpoint || !policy->candidates.count)
        return "a policy without an endpoint or a path";
    if (policy->has_color ? !policy->color : !can(adapter, POLICY_TUNNELS))
        return "a policy without a colour";
    if (policy->endpoint.family == FAMILY_IPV6 && !can(adapter, POLICY_IPV6))
        return "an IPv6 endpoint";
    for (size_t i = 0; policy->has_color && i < adapter->result.policies.count; i++) {
        const struct sr_policy *other = adapter->result.policies.at[i].policy;
        if (other->has_color && other->color == policy->color &&
            prefix_equal(other->endpoint, policy->endpoint))
            return "a second policy of one colour and endpoint";
    }
    return policy->enabled || can(adapter, POLICY_SHUTDOWN) ? NULL : "a policy that is shut down";
}

/* The platforms have one binding SID for a whole policy: that of its first path. */
static void take_binding_sid(struct adapter *adapter, struct written_policy *written,
                             const struct binding_sid *sid)
{
    struct snippet *out = adapter->config->out;
    bool is_label = sid && sid->label >= LABEL_FIRST_UNRESERVED && sid->label <= LABEL_MAX;
    if (!written->candidates.count && is_label)
        written->binding_sid = sid;
    else if (sid && (!written->binding_sid || written->binding_sid->label != sid->label))
        warn_of_no_command(adapter->config, sid->place,
                           snippet_text(out, "the binding SID %u of policy '%s'", sid->label,
                                        written->policy->name),
                           is_label ? "a path's own binding SID" : "that label");
}

static void add_candidate(struct adapter *adapter, struct written_policy *written,
                          const struct candidate_path *candidate)
{
    struct snippet *out = adapter->config->out;
    const char *gap = find_candidate_gap(adapter, written, candidate);
    if (gap) {
        warn_of_no_command(adapter->config, candidate->place,
                           snippet_text(out, "the path of preference %u of policy '%s'",
                                        candidate->preference, written->policy->name),
                           gap);
        return;
    }
    struct written_candidate result = {candidate->preference,
                                       .is_secondary = is_secondary(written, candidate)};
    take_binding_sid(adapter, written, candidate->binding_sid);
    array_init(&result.shares, &out->arena, candidate->lists.count);
    for (size_t i = 0; i < candidate->lists.count; i++)
        *array_add(&result.shares) = (struct written_share){
            use_list(adapter, candidate->lists.at[i].list), candidate->lists.at[i].weight};
    *array_add(&written->candidates) = result;
}

static void warn_of_settings(struct adapter *adapter, const struct written_policy *written)
{
    const struct sr_policy *policy = written->policy;
    struct snippet *out = adapter->config->out;
    if (policy->drops_upon_invalid && !can(adapter, POLICY_DROP))
        warn_of_no_command(adapter->config, policy->place,
                           snippet_text(out, "drop-upon-invalid of policy '%s'", policy->name),
                           "it");
    if (policy->binding_sid_falls_back && written->binding_sid)
        snippet_caution(out, policy->place,
                        "the fallback of policy '%s' to a dynamic binding SID is left out",
                        policy->name);
}

static void add_policy(struct adapter *adapter, const struct sr_policy *policy)
{
    struct snippet *out = adapter->config->out;
    struct written_policy written = {.policy = policy};
    const char *gap = find_policy_gap(adapter, policy);
    if (gap) {
        warn_of_no_command(adapter->config, policy->place,
                           snippet_text(out, "the policy '%s'", policy->name), gap);
        return;
    }
    array_init(&written.candidates, &out->arena, policy->candidates.count);
    for (size_t i = 0; i < policy->candidates.count; i++)
        add_candidate(adapter, &written, &policy->candidates.at[i]);
    if (!written.candidates.count)
        return;
    if (!can(adapter, POLICY_NAME_IS_OPTIONAL) ||
        name_is_word(policy->name, adapter->dialect->longest_name))
        written.name = choose_name(adapter, policy->name, "policy");
    else
        snippet_remark(out, "the policy '%s' goes without its name", policy->name);
    warn_of_settings(adapter, &written);
    *array_add(&adapter->result.policies) = written;
}

void write_policies(struct vendor_config *config)
{
    const struct sr_policies *all = config->platform.router->sr_policies;
    struct arena *arena = &config->out->arena;
    if (!all)
        return;
    struct adapter adapter = {config, config->dialect->policies, all, .result.router = config,
                              .by_list = arena_alloc(arena, all->lists.count, sizeof(void *))};
    array_init(&adapter.result.lists, arena, all->lists.count);
    array_init(&adapter.result.policies, arena, all->policies.count);
    for (size_t i = 0; i < all->lists.count; i++)
        *map_slot(&adapter.names, NULL, all->lists.at[i].name) = &adapter;
    for (size_t i = 0; i < all->policies.count; i++)
        *map_slot(&adapter.names, NULL, all->policies.at[i].name) = &adapter;
    for (size_t i = 0; i < all->policies.count; i++)
        add_policy(&adapter, &all->policies.at[i]);
    if (adapter.result.policies.count)
        adapter.dialect->write(config->out, &adapter.result);
    map_free(&adapter.names);
}

struct prefix sr_segment_address(const struct sr_segment *segment)
{
    if (segment->type != SR_SEGMENT_ADJACENCY)
        return segment->prefix;
    return segment->has_remote ? segment->remote : segment->local;
}

const char *weight_suffix(struct snippet *out, uint32_t weight)
{
    return weight == 1 ? "" : snippet_text(out, " weight %u", weight);
}

void caution_of_binding_sid(struct snippet *out, const struct written_policy *policy,
                            struct interval labels, const char *name)
{
    const struct binding_sid *sid = policy->binding_sid;
    if (sid && !interval_contains(labels, sid->label))
        snippet_caution(out, sid->place, "the binding SID %u must be in the %s, which is %s",
                        sid->label, name, interval_text(labels).text);
}
