/* Pseudonodes and transit networks: who is on them, and their subnets. */
#include "read/live/live.h"

#include <stdio.h>

struct lan_key {
    char text[300];
};

static struct lan_key pseudonode_key(enum level level, uint8_t pseudonode)
{
    struct lan_key key;
    snprintf(key.text, sizeof key.text, "%u %u", level, pseudonode);
    return key;
}

bool live_has_pseudonode(const struct live *live, const struct originator *leader, enum level level,
                         uint8_t pseudonode)
{
    return map_find(&live->lans_by_key, leader, pseudonode_key(level, pseudonode).text);
}

struct live_lan *live_lan_of(struct live *live, const struct originator *leader,
                             const struct dump_lsp *lsp, const struct dump_link *link)
{
    struct arena *arena = live->dump->arena;
    struct live_lan lan = {leader, .pseudonode = link ? link->pseudonode : lsp->pseudonode,
                           .level = lsp->level, .number = live->lans.count};
    struct lan_key key = pseudonode_key(lan.level, lan.pseudonode);
    if (lsp->protocol != PROTOCOL_ISIS) {
        lan.address =
            link ? link->neighbor : arena_strdup(arena, prefix_address_text(lsp->network).text);
        snprintf(key.text, sizeof key.text, "%u %s", lsp->area.value, lan.address);
    }
    void **slot =
        map_slot(&live->lans_by_key, lan.address ? (const void *)leader->igp : leader, key.text);
    if (!*slot) {
        struct live_lan *added = *slot = arena_copy(arena, &lan, 1, sizeof lan);
        added->wire = added;
        vec_push(&live->lans, added);
    }
    return *slot;
}

/* If its own LSP is missing, those who list it are taken at their word. */
static bool lists_back(const struct map *members, const struct link_listing *listing)
{
    const struct originator *member = listing->originator;
    const char *const names[] = {member->id, member->lsp_name, member->host_name};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (names[i] && map_find(members, listing->lan, names[i]))
            return true;
    return !listing->lan->lsps.count && !listing->lan->is_purged;
}

static void find_members(struct live *live)
{
    struct map members = {0};
    for (size_t i = 0; i < live->lans.count; i++) {
        struct live_lan *lan = live->lans.at[i];
        for (size_t j = 0; j < lan->lsps.count; j++)
            for (size_t k = 0; k < lan->lsps.at[j]->links.count; k++)
                *map_slot(&members, lan, lan->lsps.at[j]->links.at[k].neighbor) = lan;
    }
    for (size_t i = 0; i < live->originators.count; i++) {
        for (size_t j = 0; j < live->originators.at[i]->listings.count; j++) {
            struct link_listing *listing = &live->originators.at[i]->listings.at[j];
            listing->is_member = listing->lan && lists_back(&members, listing);
            if (listing->is_member)
                vec_push(&listing->lan->members, listing);
        }
    }
    map_free(&members);
}

static bool all_members_have(const struct live_lan *lan, struct prefix prefix)
{
    for (size_t i = 0; i < lan->members.count; i++) {
        const struct link_listing *member = lan->members.at[i];
        const struct live_subnet *subnet = originator_find_subnet(member->originator, prefix);
        if (!subnet || subnet->has_lan[lan->level] ||
            (!member->link->mt_id &&
             !live_subnet_has_metric(subnet, lan->level, member->link->metric)))
            return false;
    }
    return true;
}

static const struct prefix *find_subnet(struct live *live, const struct live_lan *lan)
{
    if (lan->address && lan->lsps.count) {
        struct prefix subnet = prefix_network(lan->lsps.at[0]->network);
        return subnet.length ? arena_copy(live->dump->arena, &subnet, 1, sizeof subnet) : NULL;
    }
    for (size_t i = 0; i < lan->members.count; i++) {
        const struct live_subnet *subnet = originator_subnet_around(
            lan->members.at[i]->originator, lan->members.at[i]->link->local_address[FAMILY_IPV4]);
        if (subnet)
            return &subnet->prefix;
    }
    const struct originator *first = lan->members.count > 1 ? lan->members.at[0]->originator : NULL;
    for (size_t i = 0; first && i < first->subnets.count; i++)
        if (all_members_have(lan, first->subnets.at[i].prefix))
            return &first->subnets.at[i].prefix;
    return NULL;
}

static void take_subnet(const struct live_lan *lan)
{
    for (size_t i = 0; lan->subnet && i < lan->members.count; i++) {
        struct live_subnet *subnet =
            originator_find_subnet(lan->members.at[i]->originator, *lan->subnet);
        if (subnet)
            subnet->is_taken = subnet->has_lan[lan->level] = true;
    }
}

/* Each level elects its own DIS, so only the subnet shows that two pseudonodes are one wire. */
void live_join_lans(struct live *live)
{
    struct map wires = {0};
    find_members(live);
    for (size_t i = 0; i < live->lans.count; i++) {
        struct live_lan *lan = live->lans.at[i];
        lan->subnet = find_subnet(live, lan);
        take_subnet(lan);
        if (lan->address || !lan->subnet)
            continue;
        void **slot = map_slot(&wires, lan->leader->igp, prefix_text(*lan->subnet).text);
        struct live_lan *other = *slot;
        lan->wire = other && other->level != lan->level ? other : lan;
        *slot = lan->wire == lan ? lan : NULL;
    }
    map_free(&wires);
}
