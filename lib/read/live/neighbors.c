/* Finds the originator or LAN that each listed link leads to. */
#include "base/text.h"
#include "read/dump/scan.h"
#include "read/live/live.h"

enum { MOST_NAMESAKES_ASKED = 32 };

/* One that others name, and that has no LSP here. */
static struct originator *find_missing(struct live *live, struct live_igp *igp, const char *name)
{
    void **slot = map_slot(&live->by_id, igp, name);
    if (!*slot) {
        struct originator *missing = *slot = live_add_originator(live, igp);
        bool is_id = igp->protocol != PROTOCOL_ISIS || dump_is_system_id(name);
        *(is_id ? &missing->id : &missing->lsp_name) = name;
    }
    return *slot;
}

bool originator_goes_by(const struct originator *originator, const char *name)
{
    return (originator->id && text_equal(originator->id, name)) ||
           (originator->lsp_name && text_equal(originator->lsp_name, name)) ||
           (originator->host_name && text_equal(originator->host_name, name));
}

static bool could_be_meant(const struct live *live, const struct link_listing *listing,
                           const struct originator *candidate)
{
    const struct dump_link *link = listing->link;
    return candidate->igp == listing->originator->igp &&
           originator_goes_by(candidate, link->neighbor) &&
           (link->pseudonode
                ? live_has_pseudonode(live, candidate, listing->lsp->level, link->pseudonode)
                : candidate != listing->originator);
}

static struct originator *namesake_on(struct live *live, const struct link_listing *listing,
                                      const struct live_subnet *subnet)
{
    live_subnet_list holders =
        subnet ? live_subnet_holders(live, subnet->prefix) : (live_subnet_list){0};
    for (size_t i = 0; i < holders.count; i++)
        if (could_be_meant(live, listing, holders.at[i]->originator))
            return holders.at[i]->originator;
    return NULL;
}

/* The link's address says which subnet it is on. Without one, its metric does, and each subnet
 * serves one link. */
static struct originator *namesake_by_subnet(struct live *live, const struct link_listing *listing)
{
    const struct originator *from = listing->originator;
    const struct dump_link *link = listing->link;
    enum level level = listing->lsp->level;
    struct originator *found = NULL;
    for (enum family family = 0; !found && family < FAMILY_COUNT; family++)
        found = namesake_on(live, listing,
                            originator_subnet_around(from, link->local_address[family].length
                                                               ? link->local_address[family]
                                                               : link->remote_address[family]));
    for (size_t i = 0; !found && i < from->subnets.count; i++) {
        struct live_subnet *subnet = &from->subnets.at[i];
        if (!subnet->has_named[level] && live_subnet_has_metric(subnet, level, link->metric) &&
            (!link->mt_id || subnet->prefix.family == FAMILY_IPV6))
            subnet->has_named[level] = (found = namesake_on(live, listing, subnet)) != NULL;
    }
    return found;
}

static bool lists_back(const struct originator *candidate, const struct link_listing *listing)
{
    struct prefix wanted = listing->link->remote_address[FAMILY_IPV4];
    for (size_t i = 0; i < candidate->lsps.count; i++) {
        const struct dump_lsp *lsp = candidate->lsps.at[i];
        for (size_t j = 0; lsp->level == listing->lsp->level && j < lsp->links.count; j++) {
            struct prefix address = lsp->links.at[j].local_address[FAMILY_IPV4];
            if (originator_goes_by(listing->originator, lsp->links.at[j].neighbor) &&
                (!wanted.length || !address.length || prefix_equal(wanted, address)))
                return true;
        }
    }
    return false;
}

static struct originator *only_namesake_that_fits(const struct live *live,
                                                  const struct link_listing *listing,
                                                  const originator_vec *namesakes)
{
    struct originator *found = NULL;
    for (size_t i = 0; namesakes->count <= MOST_NAMESAKES_ASKED && i < namesakes->count; i++) {
        if (!could_be_meant(live, listing, namesakes->at[i]) ||
            !(listing->link->pseudonode || lists_back(namesakes->at[i], listing)))
            continue;
        if (found)
            return NULL;
        found = namesakes->at[i];
    }
    return found;
}

static struct originator *find_plain_neighbor(const struct live *live, const struct live_igp *igp,
                                              const char *name)
{
    const originator_vec *namesakes = live_namesakes(live, igp, name);
    if (!namesakes)
        return map_find(&live->by_id, igp, name);
    return namesakes->count == 1 ? namesakes->at[0] : NULL;
}

static struct originator *find_neighbor(struct live *live, const struct link_listing *listing)
{
    struct live_igp *igp = listing->originator->igp;
    const char *name = listing->link->neighbor;
    const originator_vec *namesakes = live_namesakes(live, igp, name);
    if (!namesakes)
        return find_missing(live, igp, name);
    if (namesakes->count == 1)
        return namesakes->at[0];
    struct originator *found = namesake_by_subnet(live, listing);
    found = found ? found : only_namesake_that_fits(live, listing, namesakes);
    return found ? found : find_missing(live, igp, name);
}

/* Most links lead to a router that a name or an ID makes plain. */
static void add_listings(const struct live *live, struct originator *originator)
{
    for (size_t i = 0; i < originator->lsps.count; i++) {
        const struct dump_lsp *lsp = originator->lsps.at[i];
        for (const struct dump_link *link = lsp->links.at; link < vec_end(&lsp->links); link++) {
            struct link_listing listing = {lsp, link, .originator = originator};
            if (!link->pseudonode)
                listing.neighbor = find_plain_neighbor(live, originator->igp, link->neighbor);
            if (!link->mt_id || link->mt_id == MT_ID_IPV6)
                vec_push(&originator->listings, listing);
        }
    }
    vec_trim(&originator->listings);
}

/* The others may add an originator or a LAN. */
static void resolve(struct live *live, struct link_listing *listing)
{
    const struct dump_link *link = listing->link;
    if (listing->lsp->protocol == PROTOCOL_ISIS || !link->pseudonode)
        listing->neighbor = find_neighbor(live, listing);
    if (link->pseudonode)
        listing->lan = live_lan_of(
            live, listing->neighbor ? listing->neighbor : listing->originator, listing->lsp, link);
}

void live_resolve_neighbors(struct live *live)
{
    live_for_each_originator(live, add_listings);
    for (size_t i = 0; i < live->originators.count; i++) {
        const struct originator *originator = live->originators.at[i];
        for (size_t j = 0; j < originator->listings.count; j++)
            if (!originator->listings.at[j].neighbor)
                resolve(live, &originator->listings.at[j]);
    }
    for (size_t i = 0; i < live->lans.count; i++) {
        const struct live_lan *lan = live->lans.at[i];
        for (size_t j = 0; j < lan->lsps.count; j++) {
            for (size_t k = 0; k < lan->lsps.at[j]->links.count; k++) {
                const struct dump_link *member = &lan->lsps.at[j]->links.at[k];
                if (!live_namesakes(live, lan->leader->igp, member->neighbor))
                    find_missing(live, lan->leader->igp, member->neighbor);
            }
        }
    }
}
