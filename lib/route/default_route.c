#include "route/default_route.h"

#include "base/text.h"
#include "route/spf.h"
#include "sid/borders.h"

static bool is_in_another_area(const struct instance *own, const struct instance *other)
{
    for (size_t i = 0; i < own->area_addresses.count; i++)
        for (size_t j = 0; j < other->area_addresses.count; j++)
            if (text_equal(own->area_addresses.at[i], other->area_addresses.at[j]))
                return false;
    return own != other;
}

bool area_instance_sets_attached_bit(const struct topology *topology,
                                     const struct area_instance *area_instance)
{
    const struct instance *instance = area_instance->instance;
    const struct area_instance *level_2 =
        vec_last(&topology_view(topology, instance)->area_instances);
    struct spf tree = {0};
    bool is_attached = false;
    if (area_instance->area || level_2 == area_instance || instance->overloaded)
        return false;
    for (enum mt_id mt_id = 0; !is_attached && mt_id < MT_COUNT; mt_id++) {
        spf_run(&tree, level_2, mt_id);
        for (size_t i = 0; !is_attached && i < level_2->scope->area_instances.count; i++)
            is_attached =
                tree.distances.at[i] != UNREACHABLE &&
                is_in_another_area(instance, level_2->scope->area_instances.at[i]->instance);
    }
    spf_free(&tree);
    return is_attached;
}

/* RFC 2328, 12.4.3.1. An NSSA gets a default unasked only in place of summaries (RFC 3101, 2.7). */
static bool offers_default(const struct topology *topology, const struct area_instance *border)
{
    const struct area *area = border->area;
    if (!area)
        return area_instance_sets_attached_bit(topology, border);
    return (area->type == AREA_STUB || area->no_summaries) &&
           instance_is_border(topology_view(topology, border->instance));
}

static void add_hops(const struct topology *topology, const struct spf *tree, adjacency_vec *hops)
{
    const struct flooding_scope *scope = tree->root->scope;
    uint64_t nearest = UNREACHABLE, *hop_set = xcalloc(tree->words, sizeof *hop_set);
    for (uint32_t vertex = 0; vertex < scope->area_instances.count; vertex++) {
        uint64_t distance = tree->distances.at[vertex];
        if (distance == UNREACHABLE || distance > nearest ||
            !offers_default(topology, scope->area_instances.at[vertex]))
            continue;
        for (size_t i = 0; i < tree->words; i++)
            hop_set[i] = (distance == nearest ? hop_set[i] : 0) | spf_hops(tree, vertex)[i];
        nearest = distance;
    }
    for (size_t i = 0; i < tree->adjacencies.count; i++)
        if (hop_set[i / 64] >> i % 64 & 1)
            vec_push(hops, tree->adjacencies.at[i]);
    free(hop_set);
}

/* A router that offers a default is its own nearest border, and so has no hops. */
void default_route_list_hops(const struct topology *topology, const struct instance *instance,
                             enum family family, adjacency_vec *hops)
{
    const struct instance_view *view = topology_view(topology, instance);
    struct spf tree = {0};
    for (size_t i = 0; (instance->families & FAMILY_BIT(family)) && i < view->area_instances.count;
         i++) {
        const struct area_instance *member = &view->area_instances.at[i];
        if (area_instance_is_backbone(member) ||
            !area_instance_reads_summaries(member, instance_is_border(view)))
            continue;
        spf_run(&tree, member, area_instance_mt_id(member, family));
        add_hops(topology, &tree, hops);
    }
    spf_free(&tree);
}
