/* The router's own prefix SIDs: which prefixes they are for, and with which values. */
#include "render/adapt/adapt.h"
#include "route/lsdb.h"

static bool fit_range(struct setup *setup, const struct prefix_sid *entry)
{
    if (prefix_sid_range_is_valid(entry))
        return true;
    snippet_refuse(setup->out, entry->place, "the range of %s is not valid",
                   prefix_text(entry->prefix).text);
    return false;
}

bool fit_value(struct setup *setup, const struct process *process, const struct prefix_sid *entry,
               bool keeps_labels, struct sid_value *value, uint64_t *last_index)
{
    struct interval srgb = process->srgb.labels;
    struct interval values = {entry->value, (uint64_t)entry->value + entry->range - 1};
    struct prefix_text prefix = prefix_text(entry->prefix);
    if (!fit_range(setup, entry))
        return false;
    uint64_t base = entry->absolute ? srgb.first : 0;
    bool has_srgb = platform_block_exists(process->srgb);
    if (has_srgb ? values.first < base || values.last - base >= interval_size(srgb)
                 : entry->absolute || values.last > LABEL_MAX) {
        snippet_refuse(setup->out, entry->place, "%s %s of %s does not fit the SRGB",
                       entry->absolute ? "label" : "index", interval_text(values).text,
                       prefix.text);
        return false;
    }
    *last_index = values.last - base;
    *value = (struct sid_value){entry->value, entry->absolute};
    if (entry->absolute && !keeps_labels) {
        *value = (struct sid_value){(uint32_t)(entry->value - base), false};
        snippet_remark(setup->out, "label %u of %s is written as index %u", entry->value,
                       prefix.text, value->number);
    }
    return true;
}

/* An ownership without a circuit stands for the whole range. */
static void add_ownership(struct setup *setup, struct process *process, own_sid_vec *sids,
                          const struct ownership *ownership, struct own_sid sid)
{
    bool expands = !ownership->circuit && !(process->dialect->sids & SID_RANGE);
    uint32_t first_value = sid.value.number, end = expands ? sid.entry->range : sid.offset + 1;
    sid.circuit = ownership->circuit;
    for (; sid.offset < end; sid.offset++) {
        prefix_advance(sid.entry->prefix, sid.offset, &sid.prefix);
        sid.value.number = first_value + sid.offset;
        sid.is_node = ownership_is_node(setup->topology, ownership, sid.prefix);
        place_sid(setup, process, sids, sid);
    }
}

typedef VEC(const struct ownership *) ownership_vec;

/* The prefixes for which the instance advertises the entry, each once. NULL is any instance. */
static ownership_vec list_ownerships(const struct setup *setup, const struct instance *instance,
                                     const struct prefix_sid *entry)
{
    const struct topology *topology = setup->topology;
    ownership_vec found = {0};
    uint64_t offset;
    for (size_t i = topology_first_ownership(topology, entry->prefix);
         i < topology->ownerships.count &&
         prefix_sid_covers(entry, topology->ownerships.at[i].prefix, &offset);
         i++) {
        const struct ownership *each = &topology->ownerships.at[i];
        if (each->sids[entry->algorithm] == entry &&
            (!instance || !each->instance || each->instance == instance) &&
            !(found.count && prefix_equal((*vec_last(&found))->prefix, each->prefix)))
            vec_push(&found, each);
    }
    return found;
}

static void add_entry(struct setup *setup, struct process *process, own_sid_vec *sids,
                      const struct prefix_sid *entry)
{
    ownership_vec owned = list_ownerships(setup, process->instance, entry);
    struct platform_gap gap = platform_sid_gap(&setup->platform, process->instance, entry, false);
    struct own_sid sid = {.entry = entry, .last_hop = entry->last_hop};
    uint64_t last_index, offset;
    if (owned.count && gap.what) {
        warn_of_gap(setup, entry->place, describe_sid(setup, entry, entry->prefix), gap);
    } else if (owned.count &&
               fit_value(setup, process, entry, process->dialect->sids & SID_ABSOLUTE, &sid.value,
                         &last_index)) {
        platform_check_index(&setup->platform, process->instance, last_index, false, entry->place);
        for (size_t i = 0; i < owned.count; i++) {
            prefix_sid_covers(entry, owned.at[i]->prefix, &offset);
            sid.offset = (uint32_t)offset;
            add_ownership(setup, process, sids, owned.at[i], sid);
        }
    }
    vec_free(&owned);
}

static void warn_if_unadvertised(struct setup *setup, const struct prefix_sid *entry)
{
    ownership_vec owned = list_ownerships(setup, NULL, entry);
    const char *subject = describe_sid(setup, entry, entry->prefix);
    if (!owned.count && fit_range(setup, entry))
        snippet_warn(setup->out, entry->place,
                     "%s is left out: no instance that runs SR advertises it", subject);
    else if (owned.count && owned.at[0]->circuit && owned.count < entry->range &&
             !(setup->dialect->isis.sids & SID_RANGE))
        snippet_warn(setup->out, entry->range_place,
                     "%s covers %u prefixes, and is written only for the %zu that the router has",
                     subject, entry->range, owned.count);
    vec_free(&owned);
}

static int by_prefix_and_algorithm(const void *left, const void *right)
{
    const struct own_sid *a = left, *b = right;
    int order = ORDER(a->entry->algorithm, b->entry->algorithm);
    order = order ? order : prefix_compare(a->prefix, b->prefix);
    return order ? order : ORDER(!a->carrier, !b->carrier);
}

/* Two instances with different SRGBs make different indexes of one label. */
static void share_sids(struct setup *setup)
{
    own_sid_vec all = {0};
    for (size_t i = 0; i < setup->processes.count; i++)
        for (size_t j = 0; j < setup->processes.at[i].sids.count; j++)
            vec_push(&all, setup->processes.at[i].sids.at[j]);
    vec_sort(&all, by_prefix_and_algorithm);
    array_init(&setup->sids, &setup->out->arena, all.count);
    for (size_t i = 0; i < all.count; i++) {
        const struct own_sid *sid = &all.at[i];
        if (!i || sid[-1].entry != sid->entry || !prefix_equal(sid[-1].prefix, sid->prefix))
            *array_add(&setup->sids) = *sid;
        else if (sid[-1].value.number != sid->value.number)
            snippet_refuse(setup->out, sid->entry->place,
                           "%s has a different index in each instance, and %s takes one for all",
                           describe_sid(setup, sid->entry, sid->prefix), setup_title(setup));
    }
    vec_free(&all);
}

void fit_sids(struct setup *setup)
{
    const struct router *router = setup->platform.router;
    for (size_t i = 0; i < router->connected_sids.count; i++)
        warn_if_unadvertised(setup, &router->connected_sids.at[i]);
    for (size_t i = 0; i < setup->processes.count; i++) {
        struct process *process = &setup->processes.at[i];
        own_sid_vec sids = {0};
        for (size_t j = 0; j < router->connected_sids.count; j++)
            add_entry(setup, process, &sids, &router->connected_sids.at[j]);
        array_copy(&process->sids, &setup->out->arena, &sids);
        vec_free(&sids);
        if (process->dialect->sids & SID_ANYCAST_BY_INTERFACE)
            warn_of_lost_node_flags(setup, process);
    }
    if (setup->dialect->isis.sids & SID_SHARED)
        share_sids(setup);
}
