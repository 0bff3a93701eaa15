/* The router's own prefix SIDs: which prefixes they are for, and with which values. */
#include "render/adapt/adapt.h"
#include "route/lsdb.h"

static bool adapt_range(struct vendor_config *config, const struct prefix_sid *entry)
{
    if (prefix_sid_range_is_valid(entry))
        return true;
    snippet_refuse(config->out, entry->place, "the range of %s is not valid",
                   prefix_text(entry->prefix).text);
    return false;
}

bool adapt_value(struct vendor_config *config, const struct igp_process *process,
                 const struct prefix_sid *entry, bool keeps_labels, struct sid_value *value,
                 uint64_t *last_index)
{
    struct interval srgb = process->srgb.labels;
    struct interval values = {entry->value, (uint64_t)entry->value + entry->range - 1};
    struct prefix_text prefix = prefix_text(entry->prefix);
    if (!adapt_range(config, entry))
        return false;
    uint64_t base = entry->absolute ? srgb.first : 0;
    bool has_srgb = platform_block_exists(process->srgb);
    if (has_srgb ? values.first < base || values.last - base >= interval_size(srgb)
                 : entry->absolute || values.last > LABEL_MAX) {
        snippet_refuse(config->out, entry->place, "%s %s of %s does not fit the SRGB",
                       entry->absolute ? "label" : "index", interval_text(values).text,
                       prefix.text);
        return false;
    }
    *last_index = values.last - base;
    *value = (struct sid_value){entry->value, entry->absolute};
    if (entry->absolute && !keeps_labels) {
        *value = (struct sid_value){(uint32_t)(entry->value - base), false};
        snippet_remark(config->out, "label %u of %s is written as index %u", entry->value,
                       prefix.text, value->number);
    }
    return true;
}

/* A local prefix without a circuit stands for the whole range. */
static void add_local_prefix(struct vendor_config *config, struct igp_process *process,
                             own_sid_vec *sids, const struct local_prefix *local_prefix,
                             struct own_sid sid)
{
    bool expands = !local_prefix->circuit && !(process->dialect->sids & SID_RANGE);
    uint32_t first_value = sid.value.number, end = expands ? sid.entry->range : sid.offset + 1;
    sid.circuit = local_prefix->circuit;
    for (; sid.offset < end; sid.offset++) {
        prefix_advance(sid.entry->prefix, sid.offset, &sid.prefix);
        sid.value.number = first_value + sid.offset;
        sid.is_node = local_prefix_is_node(config->topology, local_prefix, sid.prefix);
        place_sid(config, process, sids, sid);
    }
}

typedef VEC(const struct local_prefix *) local_prefix_vec;

/* The prefixes for which the instance advertises the entry, each once. NULL is any instance. */
static local_prefix_vec list_local_prefixes(const struct vendor_config *config,
                                            const struct instance *instance,
                                            const struct prefix_sid *entry)
{
    const struct topology *topology = config->topology;
    local_prefix_vec found = {0};
    uint64_t offset;
    for (size_t i = topology_first_local_prefix(topology, entry->prefix);
         i < topology->local_prefixes.count &&
         prefix_sid_covers(entry, topology->local_prefixes.at[i].prefix, &offset);
         i++) {
        const struct local_prefix *each = &topology->local_prefixes.at[i];
        if (local_prefix_sid(each, entry->algorithm) == entry &&
            !(each->circuit && each->circuit->redistributed) &&
            (!instance || !each->instance || each->instance == instance) &&
            !(found.count && prefix_equal((*vec_last(&found))->prefix, each->prefix)))
            vec_push(&found, each);
    }
    return found;
}

static void add_entry(struct vendor_config *config, struct igp_process *process, own_sid_vec *sids,
                      const struct prefix_sid *entry)
{
    local_prefix_vec owned = list_local_prefixes(config, process->instance, entry);
    struct platform_gap gap = platform_sid_gap(&config->platform, process->instance, entry, false);
    struct own_sid sid = {.entry = entry, .last_hop = entry->last_hop};
    uint64_t last_index, offset;
    if (owned.count && !process_takes_part(process, entry->algorithm)) {
        snippet_warn(config->out, entry->place,
                     "%s is left out: the snippet does not make %s take part",
                     describe_sid(config, entry, entry->prefix), process->title);
    } else if (owned.count && gap.what) {
        warn_of_gap(config, entry->place, describe_sid(config, entry, entry->prefix), gap);
    } else if (owned.count &&
               adapt_value(config, process, entry, process->dialect->sids & SID_ABSOLUTE,
                           &sid.value, &last_index)) {
        platform_check_index(&config->platform, process->instance, last_index, false, entry->place);
        for (size_t i = 0; i < owned.count; i++) {
            prefix_sid_covers(entry, owned.at[i]->prefix, &offset);
            sid.offset = (uint32_t)offset;
            add_local_prefix(config, process, sids, owned.at[i], sid);
        }
    }
    vec_free(&owned);
}

static void warn_if_unadvertised(struct vendor_config *config, const struct prefix_sid *entry)
{
    local_prefix_vec owned = list_local_prefixes(config, NULL, entry);
    const char *subject = describe_sid(config, entry, entry->prefix);
    if (!owned.count && adapt_range(config, entry))
        snippet_warn(config->out, entry->place,
                     "%s is left out: no instance that runs SR advertises it", subject);
    else if (owned.count && owned.at[0]->circuit && owned.count < entry->range &&
             !(config->dialect->isis.sids & SID_RANGE))
        snippet_warn(config->out, entry->range_place,
                     "%s covers %u prefixes, and is written only for the %zu that the router has",
                     subject, entry->range, owned.count);
    vec_free(&owned);
}

static int by_prefix_and_algorithm(const void *left, const void *right)
{
    const struct own_sid *a = left, *b = right;
    int order = ORDER(a->entry->algorithm, b->entry->algorithm);
    order = order ? order : prefix_compare(a->prefix, b->prefix);
    return order ? order : ORDER(!a->loopback, !b->loopback);
}

/* Two instances with different SRGBs make different indexes of one label. */
static void share_sids(struct vendor_config *config)
{
    own_sid_vec all = {0};
    for (size_t i = 0; i < config->processes.count; i++)
        for (size_t j = 0; j < config->processes.at[i].sids.count; j++)
            vec_push(&all, config->processes.at[i].sids.at[j]);
    vec_sort(&all, by_prefix_and_algorithm);
    array_init(&config->sids, &config->out->arena, all.count);
    for (size_t i = 0; i < all.count; i++) {
        const struct own_sid *sid = &all.at[i];
        if (!i || sid[-1].entry != sid->entry || !prefix_equal(sid[-1].prefix, sid->prefix))
            *array_add(&config->sids) = *sid;
        else if (sid[-1].value.number != sid->value.number)
            snippet_refuse(config->out, sid->entry->place,
                           "%s has a different index in each instance, and %s takes one for all",
                           describe_sid(config, sid->entry, sid->prefix), config_title(config));
    }
    vec_free(&all);
}

void adapt_sids(struct vendor_config *config)
{
    const struct router *router = config->platform.router;
    for (size_t i = 0; i < router->connected_sids.count; i++)
        warn_if_unadvertised(config, &router->connected_sids.at[i]);
    for (size_t i = 0; i < config->processes.count; i++) {
        struct igp_process *process = &config->processes.at[i];
        own_sid_vec sids = {0};
        for (size_t j = 0; j < router->connected_sids.count; j++)
            add_entry(config, process, &sids, &router->connected_sids.at[j]);
        array_copy(&process->sids, &config->out->arena, &sids);
        vec_free(&sids);
        if (process->dialect->sids & SID_ANYCAST_BY_INTERFACE)
            warn_of_lost_node_flags(config, process);
    }
    if (config->dialect->isis.sids & SID_SHARED)
        share_sids(config);
}
