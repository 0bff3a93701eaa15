/* Routers that only one side has, in a level or area that the dump covers. */
#include "base/map.h"
#include "base/text.h"
#include "check/audit/audit.h"
#include "read/live/live.h"

struct dump_coverage {
    bool *has_scope;  /* by the intended flooding scope's number: some of its routers are there */
    struct map kinds; /* the levels and areas that the dump has, by kind_of() */
    bool is_whole;    /* the dump names no router that it lacks */
};

/* What tells a level or area from others, where links do not. */
static const char *kind_of(struct audit *audit, const struct area_instance *area_instance)
{
    const struct instance *instance = area_instance->instance;
    bool has_area = area_instance->level == LEVEL_1 && instance->area_addresses.count;
    return audit_text(audit, "%d %s %s", instance->protocol, area_instance_text(area_instance).text,
                      has_area ? instance->area_addresses.at[0] : "");
}

static bool sees_all_neighbors(const struct router *router)
{
    FOR_EACH_IN(struct interface, interface, router->interfaces)
        if (interface->link && text_starts_with(interface->link, LINK_TO_UNSEEN))
            return false;
    return !router->is_incomplete;
}

static const struct area_instance *live_counterpart(const struct audit *audit,
                                                    const struct area_instance *intended)
{
    return audit_counterpart(audit->live, audit->live_of[intended->instance->number], intended);
}

static struct dump_coverage find_coverage(struct audit *audit)
{
    const struct topology *intended = audit->intended, *live = audit->live;
    struct dump_coverage coverage = {
        arena_alloc(&audit->arena, intended->scopes.count, sizeof(bool)), .is_whole = true};
    for (size_t i = 0; i < intended->scopes.count; i++)
        for (size_t j = 0; j < intended->scopes.at[i].area_instances.count; j++)
            coverage.has_scope[i] |=
                live_counterpart(audit, intended->scopes.at[i].area_instances.at[j]) != NULL;
    FOR_EACH_IN(struct flooding_scope, scope, live->scopes)
        *map_slot(&coverage.kinds, NULL, kind_of(audit, scope->area_instances.at[0])) = audit;
    FOR_EACH_IN(struct router, router, live->network->routers)
        coverage.is_whole &= sees_all_neighbors(router);
    return coverage;
}

/* Whether a neighbour by the files is in the dump, and has no link there that could lead to it. */
static bool is_missed_by_a_neighbor(const struct audit *audit, const struct area_instance *absent)
{
    for (size_t i = 0; i < absent->ends.count; i++) {
        const struct link *link = absent->ends.at[i]->link;
        FOR_EACH_IN(struct link_end, end, link->ends) {
            const struct area_instance *live = live_counterpart(audit, end->area_instance);
            if (live && link->ends.count == 2 && sees_all_neighbors(live->instance->router))
                return true;
        }
    }
    return false;
}

static bool should_be_in_the_dump(struct audit *audit, const struct dump_coverage *coverage,
                                  const struct area_instance *intended)
{
    if (!coverage->is_whole)
        return is_missed_by_a_neighbor(audit, intended);
    /* An instance may be set to run both levels, and have neighbours in only one. */
    if (topology_view(audit->intended, intended->instance)->is_linked)
        return intended->ends.count && coverage->has_scope[intended->scope->number];
    return !audit->live_of[intended->instance->number] &&
           map_find(&coverage->kinds, NULL, kind_of(audit, intended));
}

static const char *scope_name(struct audit *audit, const struct area_instance *area_instance)
{
    return audit_text(audit, "%s %s", protocol_name(area_instance->instance->protocol),
                      area_instance_text(area_instance).text);
}

static bool is_stale(const struct router *live, enum protocol protocol)
{
    for (size_t i = 0; live && i < live->instances.count; i++)
        if (live->instances.at[i].protocol == protocol && !live->instances.at[i].enabled)
            return true;
    return false;
}

/* A router that is missing altogether has one row. */
static void find_missing(struct audit *audit, const struct dump_coverage *coverage,
                         const struct router *router, const struct router *live)
{
    FOR_EACH_AREA_INSTANCE(intended, audit->intended, router) {
        if (live_counterpart(audit, intended) || !should_be_in_the_dump(audit, coverage, intended))
            continue;
        bool is_unreachable = is_stale(live, intended->instance->protocol);
        audit_add(audit, (struct drift){router->name, DRIFT_ROUTER, scope_name(audit, intended),
                                        "present", .live = is_unreachable ? "unreachable" : NULL});
        if (!live || is_unreachable)
            return;
    }
}

/* `intended` may be NULL. A file without an IGP says nothing of one. */
static void find_unintended(struct audit *audit, const struct router *live,
                            const struct router *intended)
{
    if (intended ? router_is_sr_only(intended) : audit->is_partial)
        return;
    FOR_EACH_AREA_INSTANCE(found, audit->live, live) {
        if (audit_counterpart(audit->intended, audit->intended_of[found->instance->number], found))
            continue;
        audit_add(audit, (struct drift){(intended ? intended : live)->name, DRIFT_ROUTER,
                                        scope_name(audit, found), .live = "present"});
        if (!intended)
            return;
    }
}

void audit_presence(struct audit *audit, const struct router *const *routers)
{
    const struct network *intended = audit->intended->network, *live = audit->live->network;
    const struct router **files = arena_alloc(&audit->arena, live->routers.count, sizeof *files);
    struct dump_coverage coverage = find_coverage(audit);
    for (size_t i = 0; i < intended->routers.count; i++) {
        find_missing(audit, &coverage, &intended->routers.at[i], routers[i]);
        if (routers[i])
            files[routers[i]->number] = &intended->routers.at[i];
    }
    for (size_t i = 0; i < live->routers.count; i++)
        find_unintended(audit, &live->routers.at[i], files[i]);
    map_free(&coverage.kinds);
}
