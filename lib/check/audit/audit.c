/* Pairs routers and instances, and compares what an instance has one of. */
#include "check/audit/audit.h"

#include "base/text.h"
#include "read/live/match.h"

const char *drift_kind_name(enum drift_kind kind)
{
    static const char *const names[] = {"router",   "srgb", "srlb",   "sid",
                                        "last-hop", "link", "metric", "overload"};
    return names[kind];
}

static int compare_texts(const char *a, const char *b)
{
    return a && b ? strverscmp(a, b) : ORDER(a != NULL, b != NULL);
}

void audit_add(struct audit *audit, struct drift drift)
{
    if (compare_texts(drift.intended, drift.live))
        vec_push(&audit->drifts, drift);
}

const struct area_instance *audit_counterpart(const struct topology *topology,
                                              const struct instance *other,
                                              const struct area_instance *area_instance)
{
    const struct instance_view *view = other ? topology_view(topology, other) : NULL;
    for (size_t i = 0; view && i < view->area_instances.count; i++) {
        const struct area_instance *candidate = &view->area_instances.at[i];
        if (candidate->level == area_instance->level &&
            (!candidate->area || candidate->area->id == area_instance->area->id))
            return candidate;
    }
    return NULL;
}

static const char *text_of_block(struct audit *audit, const struct block *block)
{
    return block->ranges.count ? block_text(block, &audit->arena) : NULL;
}

static void compare_block(struct audit *audit, struct drift drift, const struct block *intended,
                          const struct block *live)
{
    if (!intended->damaged && block_compare(intended, live) != 0) {
        drift.intended = text_of_block(audit, intended);
        drift.live = text_of_block(audit, live);
        vec_push(&audit->drifts, drift);
    }
}

/* A file without a block leaves it to the platform, and not every router advertises its SRLB. */
static void compare_blocks(struct audit *audit, const struct instance *intended,
                           const struct instance *live, const char *igp)
{
    static const struct block none;
    const struct router *router = intended->router;
    const struct block *srgb = intended->sr_enabled ? instance_srgb(intended) : &none,
                       *live_srgb = live->sr_enabled ? instance_srgb(live) : &none;
    if (live->router->is_incomplete && !live_srgb->ranges.count)
        return;
    if (srgb->ranges.count || !intended->sr_enabled)
        compare_block(audit, (struct drift){router->name, DRIFT_SRGB, .subject = igp}, srgb,
                      live_srgb);
    else if (!live->sr_enabled)
        audit_add(audit, (struct drift){router->name, DRIFT_SRGB, igp, .intended = "default"});
    if (intended->sr_enabled && live->sr_enabled && router->srlb.ranges.count &&
        live->router->srlb.ranges.count)
        compare_block(audit, (struct drift){router->name, DRIFT_SRLB, .subject = igp},
                      &router->srlb, &live->router->srlb);
}

static void compare_instance(struct audit *audit, const struct instance *intended,
                             const struct instance *live)
{
    const char *name = intended->router->name,
               *igp = audit_text(audit, "%s %s", protocol_name(intended->protocol), intended->name);
    if (intended->id && instance_known_id(live))
        audit_add(audit,
                  (struct drift){name, DRIFT_ROUTER,
                                 intended->protocol == PROTOCOL_ISIS ? "system ID" : "router ID",
                                 intended->id, .live = live->id});
    compare_blocks(audit, intended, live, igp);
    audit_add(audit,
              (struct drift){name, DRIFT_OVERLOAD, igp, intended->overloaded ? "set" : "clear",
                             .live = live->overloaded ? "set" : "clear"});
    /* With SR off on one side, the SRGB's row says it all. */
    if (intended->sr_enabled && live->sr_enabled)
        audit_sids(audit, intended, live);
    FOR_EACH_AREA_OF(own, audit->intended, intended) {
        const struct area_instance *other = audit_counterpart(audit->live, live, own);
        if (other)
            audit_links(audit, own, other);
    }
}

static router_list list_routers(const struct network *network)
{
    router_list routers = {0};
    for (size_t i = 0; i < network->routers.count; i++)
        vec_push(&routers, &network->routers.at[i]);
    return routers;
}

/* An instance that is down on either side has no counterpart. */
static void pair_instances(struct audit *audit, const struct router *intended,
                           const struct router *live)
{
    FOR_EACH_IN(struct instance, own, intended->instances) {
        const struct instance *other = match_instance(own, intended, live);
        if (other && own->enabled && other->enabled) {
            audit->live_of[own->number] = other;
            audit->intended_of[other->number] = own;
        }
    }
}

static const struct router **pair_routers(struct audit *audit)
{
    router_list intended = list_routers(audit->intended->network),
                live = list_routers(audit->live->network);
    size_t *matches = match_routers(&intended, &live);
    const struct router **pairs = arena_alloc(&audit->arena, intended.count, sizeof *pairs);
    for (size_t i = 0; i < intended.count; i++) {
        if (matches[i] >= live.count) /* NO_MATCH */
            continue;
        pairs[i] = live.at[matches[i]];
        pair_instances(audit, intended.at[i], pairs[i]);
        audit->compared++;
    }
    free(matches);
    vec_free(&intended);
    vec_free(&live);
    return pairs;
}

static int by_row(const void *left, const void *right)
{
    const struct drift *a = left, *b = right;
    int order = strcmp(a->router, b->router);
    order = order ? order : ORDER(a->kind, b->kind);
    order = order ? order : compare_texts(a->subject, b->subject);
    order = order ? order : compare_texts(a->intended, b->intended);
    return order ? order : compare_texts(a->live, b->live);
}

void audit_run(struct audit *audit, struct progress progress)
{
    const struct network *network = audit->intended->network;
    size_t kept = 0;
    audit->live_of = arena_alloc(&audit->arena, network->instance_count, sizeof *audit->live_of);
    audit->intended_of = arena_alloc(&audit->arena, audit->live->network->instance_count,
                                     sizeof *audit->intended_of);
    audit_presence(audit, pair_routers(audit));
    for (size_t i = 0; i < network->routers.count; i++) {
        FOR_EACH_IN(struct instance, instance, network->routers.at[i].instances)
            if (audit->live_of[instance->number])
                compare_instance(audit, instance, audit->live_of[instance->number]);
        progress_report(progress, i + 1, network->routers.count);
    }
    /* A link in both levels is looked at twice. */
    vec_sort(&audit->drifts, by_row);
    for (size_t i = 0; i < audit->drifts.count; i++)
        if (!kept || by_row(&audit->drifts.at[kept - 1], &audit->drifts.at[i]))
            audit->drifts.at[kept++] = audit->drifts.at[i];
    audit->drifts.count = kept;
}

void audit_free(struct audit *audit)
{
    vec_free(&audit->drifts);
    arena_free(&audit->arena);
}
