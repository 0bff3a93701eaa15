/* Walks the destinations of all an instance's floods in step, and picks each one's best paths. */
#include "route/routes.h"

#include <string.h>

/* Preference comes before cost. IS-IS: RFC 5302, 3.2. OSPF: RFC 2328, 11. */
enum preference { PREFER_OWN, PREFER_NEAR, PREFER_FAR, PREFER_NEVER };

struct chooser {
    struct routes *routes;
    const struct lsdb *lsdb;
    const struct instance_view *view;
    enum routes_wanted wanted;
    bool is_border;
    struct route best;
    enum preference preference;
};

const struct spf *routes_tree(struct routes *routes, const struct instance_view *view,
                              const struct member *member, enum plane plane)
{
    struct spf *tree = &routes->trees.at[(size_t)(member - view->members.at) * PLANE_COUNT + plane];
    if (!tree->root)
        spf_run(tree, member, plane);
    return tree;
}

static enum preference preference_of(const struct chooser *chooser, const struct member *member,
                                     const struct advert *advert)
{
    if (advert->vertex == member->vertex)
        return advert->is_propagated ? PREFER_NEVER : PREFER_OWN;
    if (!member->area && member->level == LEVEL_1)
        return PREFER_NEAR;
    if (member->area && !advert->is_propagated)
        return PREFER_NEAR;
    /* RFC 2328, 16.2: a border reads only the backbone's summaries. */
    bool is_read = !member->area || !chooser->is_border || member->area->id == 0;
    return is_read && chooser->wanted == ROUTES_ALL ? PREFER_FAR : PREFER_NEVER;
}

static void add_hops(struct routes *routes, const struct spf *tree,
                     const struct destination *destination)
{
    for (size_t word = 0; word < tree->words; word++)
        for (uint64_t bits = routes->hop_set.at[word]; bits; bits &= bits - 1)
            vec_push(
                &routes->hops,
                (struct next_hop){tree->adjacencies.at[word * 64 + (size_t)__builtin_ctzll(bits)],
                                  destination});
}

static void consider(struct chooser *chooser, const struct member *member,
                     const struct destination *destination)
{
    struct routes *routes = chooser->routes;
    enum plane plane =
        member_plane(member, chooser->lsdb->targets.at[destination->target].prefix.family);
    const struct spf *tree = NULL;
    bool has_hops = false;
    for (size_t i = 0; i < destination->adverts.count; i++) {
        const struct advert *advert = &destination->adverts.at[i];
        enum preference preference = preference_of(chooser, member, advert);
        if (advert->plane != plane || preference == PREFER_NEVER ||
            preference > chooser->preference)
            continue;
        tree = routes_tree(routes, chooser->view, member, plane);
        uint64_t distance = tree->distances.at[advert->vertex], cost = distance + advert->metric;
        if (distance == UNREACHABLE ||
            (preference == chooser->preference && cost > chooser->best.cost))
            continue;
        if (preference < chooser->preference || cost < chooser->best.cost) {
            chooser->preference = preference;
            routes->hops.count = chooser->best.first_hop;
            has_hops = false;
            chooser->best =
                (struct route){.target = destination->target,
                               .cost = cost,
                               .is_own = preference == PREFER_OWN,
                               .is_inter_area = member->area && preference == PREFER_FAR,
                               .member = member,
                               .destination = destination,
                               .advert = advert,
                               .first_hop = routes->hops.count};
        }
        vec_reserve(&routes->hop_set, tree->words);
        for (size_t word = 0; word < tree->words; word++)
            routes->hop_set.at[word] =
                (has_hops ? routes->hop_set.at[word] : 0) | spf_hops(tree, advert->vertex)[word];
        has_hops = true;
    }
    if (has_hops)
        add_hops(routes, tree, destination);
}

/* The next destination of the member, if it has one left. */
static const struct destination *peek(const struct chooser *chooser, size_t member)
{
    const struct flood_database *database =
        lsdb_of(chooser->lsdb, &chooser->view->members.at[member]);
    size_t at = chooser->routes->cursors.at[member];
    return at < database->destinations.count ? &database->destinations.at[at] : NULL;
}

static bool choose_next(struct chooser *chooser)
{
    struct routes *routes = chooser->routes;
    const struct instance_view *view = chooser->view;
    uint32_t target = UINT32_MAX;
    for (size_t i = 0; i < view->members.count; i++)
        if (peek(chooser, i))
            target = MIN(target, peek(chooser, i)->target);
    if (target == UINT32_MAX)
        return false;
    bool is_routed = view->members.at[0].instance->families &
                     FAMILY_BIT(chooser->lsdb->targets.at[target].prefix.family);
    chooser->preference = PREFER_NEVER;
    chooser->best.first_hop = routes->hops.count;
    for (size_t i = 0; i < view->members.count; i++) {
        const struct destination *destination = peek(chooser, i);
        if (!destination || destination->target != target)
            continue;
        routes->cursors.at[i]++;
        if (is_routed)
            consider(chooser, &view->members.at[i], destination);
    }
    chooser->best.hop_count = routes->hops.count - chooser->best.first_hop;
    if (chooser->preference != PREFER_NEVER)
        vec_push(&routes->list, chooser->best);
    return true;
}

void routes_compute(struct routes *routes, const struct lsdb *lsdb, const struct instance *instance,
                    enum routes_wanted wanted)
{
    const struct instance_view *view = topology_view(lsdb->topology, instance);
    struct chooser chooser = {.routes = routes,
                              .lsdb = lsdb,
                              .view = view,
                              .wanted = wanted,
                              .is_border = instance_is_border(view)};
    routes->list.count = routes->hops.count = routes->cursors.count = 0;
    while (routes->trees.count < view->members.count * PLANE_COUNT)
        vec_push(&routes->trees, (struct spf){0});
    for (size_t i = 0; i < routes->trees.count; i++)
        routes->trees.at[i].root = NULL;
    while (routes->cursors.count < view->members.count)
        vec_push(&routes->cursors, 0);
    while (choose_next(&chooser))
        continue;
}

void routes_free(struct routes *routes)
{
    for (size_t i = 0; i < routes->trees.count; i++)
        spf_free(&routes->trees.at[i]);
    vec_free(&routes->list);
    vec_free(&routes->hops);
    vec_free(&routes->trees);
    vec_free(&routes->cursors);
    vec_free(&routes->hop_set);
}
