#include "read/live/overlay.h"

#include "base/map.h"
#include "base/text.h"
#include "read/live/match.h"

#include <strings.h>

/* A new router whose config was copied from a running one would hide behind it. */
static void warn_of_other_name(const struct overlay *overlay, const struct router *router,
                               const struct router *replaced)
{
    size_t length = MIN(strlen(router->name), strlen(replaced->name));
    for (size_t i = 0; i < replaced->instances.count; i++)
        if (replaced->instances.at[i].id &&
            text_equal(replaced->instances.at[i].id, replaced->name))
            return;
    if ((replaced->router_id && text_equal(replaced->router_id, replaced->name)) ||
        (strncasecmp(router->name, replaced->name, length) == 0 &&
         strchr(".", router->name[length]) && strchr(".", replaced->name[length])))
        return;
    vec_push(overlay->warnings,
             arena_printf(overlay->arena,
                          "%s has the ID of the live router %s, and takes its place; if it is "
                          "another router, give it an ID of its own",
                          router->name, replaced->name));
}

/* What a dump does not show, and neighbours must agree on, is as the files have it. */
struct settings {
    struct map areas;
    struct map ids; /* a replaced router's new one, by its old */
    uint8_t max_area_addresses;
};

static const char *area_key(struct arena *arena, const struct area *area)
{
    return arena_printf(arena, "%u", area->id);
}

static void learn_settings(const struct overlay *overlay, size_t position,
                           struct settings *settings)
{
    const struct router *router = overlay->configured->at[position];
    size_t match = overlay->matches[position];
    for (struct instance *instance = router->instances.at; instance < vec_end(&router->instances);
         instance++) {
        const struct instance *old =
            match == NO_MATCH ? NULL : match_instance(instance, router, overlay->dumped->at[match]);
        for (size_t i = 0; instance->protocol == PROTOCOL_OSPFV2 && i < instance->areas.count; i++)
            *map_slot(&settings->areas, NULL, area_key(overlay->arena, &instance->areas.at[i])) =
                &instance->areas.at[i];
        if (instance->protocol == PROTOCOL_ISIS)
            settings->max_area_addresses = instance->max_area_addresses;
        if (old && old->id && instance->id)
            *map_slot(&settings->ids, NULL, old->id) = instance;
    }
}

static void apply_settings(const struct overlay *overlay, const struct settings *settings,
                           struct instance *instance)
{
    if (instance->protocol == PROTOCOL_ISIS && settings->max_area_addresses)
        instance->max_area_addresses = settings->max_area_addresses;
    for (size_t i = 0; i < instance->areas.count; i++) {
        struct area *area = &instance->areas.at[i];
        const struct area *known = map_find(&settings->areas, NULL, area_key(overlay->arena, area));
        area->type = known ? known->type : area->type;
        area->no_summaries = known && known->no_summaries;
    }
    for (size_t i = 0; i < instance->circuits.count; i++) {
        for (size_t j = 0; j < instance->circuits.at[i].adjacency_sids.count; j++) {
            struct adjacency_sid *sid = &instance->circuits.at[i].adjacency_sids.at[j];
            const struct instance *neighbor =
                sid->neighbor ? map_find(&settings->ids, NULL, sid->neighbor) : NULL;
            sid->neighbor = neighbor ? neighbor->id : sid->neighbor;
        }
    }
}

static void share_settings(const struct overlay *overlay)
{
    struct settings settings = {0};
    for (size_t i = 0; i < overlay->configured->count; i++)
        learn_settings(overlay, i, &settings);
    for (size_t i = 0; i < overlay->dumped->count; i++)
        for (size_t j = 0; j < overlay->dumped->at[i]->instances.count; j++)
            apply_settings(overlay, &settings, &overlay->dumped->at[i]->instances.at[j]);
    map_free(&settings.areas);
    map_free(&settings.ids);
}

void overlay_routers(router_list *routers, const router_list *dumped, struct arena *arena,
                     warning_vec *warnings)
{
    size_t *matches = match_routers(routers, dumped);
    struct overlay overlay = {routers, dumped, matches, arena, warnings};
    struct map names = {0};
    for (size_t i = 0; i < routers->count; i++) {
        *map_slot(&names, NULL, routers->at[i]->name) = routers->at[i];
        if (matches[i] == NO_MATCH)
            continue;
        dumped->at[matches[i]]->number = ROUTER_DROPPED;
        warn_of_other_name(&overlay, routers->at[i], dumped->at[matches[i]]);
    }
    share_settings(&overlay);
    overlay_links(&overlay);
    overlay_readvertised(&overlay);
    for (size_t i = 0; i < dumped->count; i++) {
        struct router *router = dumped->at[i];
        if (router->number == ROUTER_DROPPED)
            continue;
        if (map_find(&names, NULL, router->name))
            router->name = arena_printf(arena, "%s#live", router->name);
        vec_push(routers, router);
    }
    map_free(&names);
    free(matches);
}
