/* If a file gives a router another SID, the borders' copies of the old one would conflict with it,
 * though they go as soon as the change is made. And a border's file cannot show what it passes on
 * from an area that the dump does not have. */
#include "base/map.h"
#include "read/live/match.h"
#include "read/live/overlay.h"

/* Marks each address of the router's loopbacks. */
static void add_owned(struct map *owners, struct router *router)
{
    for (size_t i = 0; i < router->interfaces.count; i++) {
        const struct interface *interface = &router->interfaces.at[i];
        for (size_t j = 0; interface->is_loopback && j < interface->addresses.count; j++)
            *map_slot(owners, NULL, prefix_text(prefix_network(interface->addresses.at[j])).text) =
                router;
    }
}

static struct router *owner_of(const struct map *owners, const struct readvertised_prefix *copy)
{
    return map_find(owners, NULL, prefix_text(copy->prefix).text);
}

static bool follow_sid(const struct router *owner, struct prefix_sid *copy)
{
    for (size_t i = 0; owner->instances.count && i < owner->connected_sids.count; i++) {
        const struct prefix_sid *sid = &owner->connected_sids.at[i];
        uint64_t offset, index;
        if (sid->algorithm == copy->algorithm && prefix_sid_covers(sid, copy->prefix, &offset) &&
            prefix_sid_index(sid, instance_srgb(sid->only_in ? sid->only_in : owner->instances.at),
                             &index)) {
            copy->value = (uint32_t)(index + offset);
            copy->absolute = false;
            return true;
        }
    }
    return false;
}

struct owners {
    struct map configured, replaced, staying;
};

/* False if the prefix is gone. */
static bool follow_owner(const struct owners *owners, struct readvertised_prefix *copy)
{
    const struct router *owner = owner_of(&owners->configured, copy);
    size_t kept = 0;
    if (!owner_of(&owners->replaced, copy) || owner_of(&owners->staying, copy))
        return true;
    for (size_t i = 0; owner && i < copy->sids.count; i++)
        if (follow_sid(owner, &copy->sids.at[i]))
            copy->sids.at[kept++] = copy->sids.at[i];
    copy->sids.count = kept;
    return owner != NULL;
}

static void inherit_unseen(const struct overlay *overlay, const struct owners *owners,
                           struct router *border, const struct router *replaced)
{
    VEC(struct readvertised_prefix) all = {0};
    for (size_t i = 0; i < border->readvertised.count; i++)
        vec_push(&all, border->readvertised.at[i]);
    for (size_t i = 0; i < replaced->readvertised.count; i++) {
        struct readvertised_prefix copy = replaced->readvertised.at[i];
        copy.instance = match_instance(copy.instance, replaced, border);
        if (!copy.instance || owner_of(&owners->replaced, &copy) ||
            owner_of(&owners->staying, &copy))
            continue;
        for (size_t j = 0; j < copy.sids.count; j++) {
            struct prefix_sid *sid = &copy.sids.at[j];
            sid->only_in = copy.instance;
            sid->place = sid->prefix_place = sid->range_place = copy.instance->place;
        }
        vec_push(&all, copy);
    }
    array_copy(&border->readvertised, overlay->arena, &all);
    vec_free(&all);
}

void overlay_readvertised(const struct overlay *overlay)
{
    struct owners owners = {0};
    bool has_any = false;
    for (size_t i = 0; i < overlay->dumped->count; i++)
        has_any |= overlay->dumped->at[i]->readvertised.count > 0;
    for (size_t i = 0; has_any && i < overlay->configured->count; i++)
        add_owned(&owners.configured, overlay->configured->at[i]);
    for (size_t i = 0; has_any && i < overlay->dumped->count; i++)
        add_owned(overlay->dumped->at[i]->number == ROUTER_DROPPED ? &owners.replaced
                                                                   : &owners.staying,
                  overlay->dumped->at[i]);
    for (size_t i = 0; has_any && i < overlay->dumped->count; i++) {
        struct router *border = overlay->dumped->at[i];
        size_t kept = 0;
        for (size_t j = 0; j < border->readvertised.count; j++)
            if (follow_owner(&owners, &border->readvertised.at[j]))
                border->readvertised.at[kept++] = border->readvertised.at[j];
        border->readvertised.count = kept;
    }
    for (size_t i = 0; has_any && i < overlay->configured->count; i++)
        if (overlay->matches[i] != NO_MATCH)
            inherit_unseen(overlay, &owners, overlay->configured->at[i],
                           overlay->dumped->at[overlay->matches[i]]);
    map_free(&owners.configured);
    map_free(&owners.replaced);
    map_free(&owners.staying);
}
