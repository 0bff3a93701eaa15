/* Links, their metrics and static adjacency SIDs. A dump names no interfaces, so a router's ends
 * are paired by their neighbours; and parallel ones by subnet, then by metric. */
#include "check/audit/audit.h"

struct side {
    const struct link_end *end;
    /* A neighbour that both networks have, as the files have it; NULL if there is none. On a LAN,
     * the first. */
    const struct instance *neighbor;
    struct side *pair;
};

typedef ARRAY(struct side) side_array;

struct comparison {
    struct audit *audit;
    const struct area_instance *intended, *live;
    side_array ours, theirs;
};

/* The intended instance at an end of either network, if both have it in that level or area. */
static const struct instance *common_instance(const struct comparison *comparison,
                                              const struct link_end *end, bool is_live)
{
    const struct audit *audit = comparison->audit;
    const struct instance *instance = end->circuit->instance,
                          *other =
                              (is_live ? audit->intended_of : audit->live_of)[instance->number];
    if (!audit_counterpart(is_live ? audit->intended : audit->live, other, end->area_instance))
        return NULL;
    return is_live ? other : instance;
}

static side_array list_sides(const struct comparison *comparison,
                             const struct area_instance *area_instance, bool is_live)
{
    side_array sides = {xcalloc(area_instance->ends.count, sizeof *sides.at), 0};
    for (size_t i = 0; i < area_instance->ends.count; i++) {
        struct side side = {.end = area_instance->ends.at[i]};
        for (size_t j = 0; !side.neighbor && j < side.end->link->ends.count; j++)
            if (side.end->link->ends.at[j].area_instance != area_instance)
                side.neighbor = common_instance(comparison, &side.end->link->ends.at[j], is_live);
        if (side.neighbor)
            *array_add(&sides) = side;
    }
    return sides;
}

static bool is_on_link(const struct instance *instance, const struct link *link)
{
    for (size_t i = 0; i < link->ends.count; i++)
        if (link->ends.at[i].circuit->instance == instance)
            return true;
    return false;
}

static bool share_a_neighbor(const struct audit *audit, const struct side *ours,
                             const struct side *theirs)
{
    return is_on_link(theirs->neighbor, ours->end->link) ||
           is_on_link(audit->live_of[ours->neighbor->number], theirs->end->link);
}

static bool share_a_subnet(const struct interface *intended, const struct interface *live)
{
    for (size_t i = 0; i < intended->addresses.count; i++) {
        struct prefix address = intended->addresses.at[i];
        if (live->subnet && prefix_equal(prefix_network(address), *live->subnet))
            return true;
        for (size_t j = 0; j < live->addresses.count; j++)
            if (prefix_equal(prefix_host(address), prefix_host(live->addresses.at[j])))
                return true;
    }
    return false;
}

static bool is_lan(const struct link_end *end)
{
    return end->circuit->type == CIRCUIT_BROADCAST || end->circuit->type == CIRCUIT_NON_BROADCAST ||
           end->link->ends.count > 2;
}

enum { SAME_METRIC = 1, SAME_KIND = 2, SAME_SUBNET = 4, MOST_ALIKE = 7 };

static unsigned likeness(const struct link_end *ours, const struct link_end *theirs)
{
    return (link_end_metric(ours) == link_end_metric(theirs) ? SAME_METRIC : 0U) |
           (is_lan(ours) == is_lan(theirs) ? SAME_KIND : 0U) |
           (share_a_subnet(ours->circuit->interface, theirs->circuit->interface) ? SAME_SUBNET
                                                                                 : 0U);
}

static void pair_sides(struct comparison *comparison)
{
    side_array ours = comparison->ours, theirs = comparison->theirs;
    for (int wanted = MOST_ALIKE; wanted >= 0; wanted--) {
        for (struct side *a = ours.at; a < vec_end(&ours); a++) {
            for (struct side *b = theirs.at; !a->pair && b < vec_end(&theirs); b++) {
                if (!b->pair && share_a_neighbor(comparison->audit, a, b) &&
                    likeness(a->end, b->end) >= (unsigned)wanted) {
                    a->pair = b;
                    b->pair = a;
                }
            }
        }
    }
}

static const char *subject_of(struct audit *audit, const struct side *side)
{
    const char *name = side->end->circuit->interface->name;
    return side->end->link->ends.count > 2
               ? audit_text(audit, "%s to a LAN", name)
               : audit_text(audit, "%s to %s", name, side->neighbor->router->name);
}

static const char *metric_text(struct audit *audit, const struct link_end *end, enum mt_id mt_id)
{
    return end->in_mt[mt_id]
               ? audit_text(audit, "%u", MIN(end->metric[mt_id], (uint32_t)ISIS_MAX_METRIC))
               : NULL;
}

static void compare_metrics(const struct comparison *comparison, const struct side *side)
{
    struct audit *audit = comparison->audit;
    const struct link_end *ours = side->end, *theirs = side->pair->end;
    const uint32_t *by_level = ours->circuit->metric[FAMILY_IPV4];
    bool names_level =
        ours->circuit->levels == ALL_LEVELS && by_level[LEVEL_1] != by_level[LEVEL_2];
    for (enum mt_id mt_id = 0; mt_id < MT_COUNT; mt_id++)
        if (ours->in_mt[mt_id] != theirs->in_mt[mt_id] ||
            (ours->in_mt[mt_id] && ours->metric[mt_id] != theirs->metric[mt_id]))
            audit_add(
                audit,
                (struct drift){
                    comparison->intended->instance->router->name, DRIFT_METRIC,
                    audit_text(audit, "%s%s%s%s", subject_of(audit, side),
                               mt_id == MT_IPV6 ? ", IPv6" : "", names_level ? ", " : "",
                               names_level ? area_instance_text(ours->area_instance).text : ""),
                    metric_text(audit, ours, mt_id), .live = metric_text(audit, theirs, mt_id)});
}

/* A dump does not tell static labels from dynamic ones, so only a missing one counts. */
static void compare_adjacency_sids(const struct comparison *comparison, const struct side *side)
{
    struct audit *audit = comparison->audit;
    const struct circuit *ours = side->end->circuit, *theirs = side->pair->end->circuit;
    for (size_t i = 0;
         theirs->adjacency_sids.count && circuit_runs_sr(ours) && i < ours->adjacency_sids.count;
         i++) {
        const struct adjacency_sid *sid = &ours->adjacency_sids.at[i];
        bool is_live = false;
        for (size_t j = 0; j < theirs->adjacency_sids.count; j++)
            is_live |= theirs->adjacency_sids.at[j].value == sid->value;
        if (!is_live)
            audit_add(audit,
                      (struct drift){ours->instance->router->name, DRIFT_SID,
                                     audit_text(audit, "adjacency on %s", subject_of(audit, side)),
                                     .intended = audit_text(audit, "%u", sid->value)});
    }
}

/* Whether the files may have a link there that subnets do not reveal. */
static bool hides_links(const struct audit *audit, const struct instance *instance)
{
    const struct instance_view *view = topology_view(audit->intended, instance);
    FOR_EACH_IN(struct circuit, circuit, instance->circuits) {
        bool is_placed = !circuit_is_active(circuit) ||
                         interface_subnet_address(circuit->interface, FAMILY_IPV4) ||
                         interface_subnet_address(circuit->interface, FAMILY_IPV6);
        for (size_t i = 0; !is_placed && i < view->area_instances.count; i++)
            for (size_t j = 0; j < view->area_instances.at[i].ends.count; j++)
                is_placed |= view->area_instances.at[i].ends.at[j]->circuit == circuit;
        if (!is_placed)
            return true;
    }
    return false;
}

/* Both ends of a link between two routers miss it, and the first by name has the row. */
static void report_unpaired(const struct comparison *comparison, const struct side *side,
                            bool is_live)
{
    struct audit *audit = comparison->audit;
    const struct instance *own = comparison->intended->instance;
    const struct link *link = side->end->link;
    size_t common = 0;
    for (size_t i = 0; i < link->ends.count; i++)
        common += common_instance(comparison, &link->ends.at[i], is_live) != NULL;
    if (common == 2 && own->router > side->neighbor->router)
        return;
    if (is_live ? hides_links(audit, own) || (common == 2 && hides_links(audit, side->neighbor))
                : comparison->live->instance->router->is_incomplete ||
                      audit->live_of[side->neighbor->number]->router->is_incomplete)
        return;
    audit_add(audit, (struct drift){own->router->name, DRIFT_LINK, subject_of(audit, side),
                                    is_live ? NULL : "up", is_live ? "up" : NULL,
                                    side->neighbor->router->name});
}

void audit_links(struct audit *audit, const struct area_instance *intended,
                 const struct area_instance *live)
{
    struct comparison comparison = {audit, intended, .live = live};
    comparison.ours = list_sides(&comparison, intended, false);
    comparison.theirs = list_sides(&comparison, live, true);
    pair_sides(&comparison);
    for (size_t i = 0; i < comparison.ours.count; i++) {
        if (comparison.ours.at[i].pair) {
            compare_metrics(&comparison, &comparison.ours.at[i]);
            compare_adjacency_sids(&comparison, &comparison.ours.at[i]);
        } else {
            report_unpaired(&comparison, &comparison.ours.at[i], false);
        }
    }
    for (size_t i = 0; i < comparison.theirs.count; i++)
        if (!comparison.theirs.at[i].pair)
            report_unpaired(&comparison, &comparison.theirs.at[i], true);
    free(comparison.ours.at);
    free(comparison.theirs.at);
}
