/* Merges the listings of a link, in both levels and topologies, into one end. */
#include "read/live/live.h"

/* The search among parallel links goes back no further, so that it stays linear. */
enum { MOST_PARALLEL_SEARCHED = 256 };

static int by_far_side(const struct link_listing *a, const struct link_listing *b)
{
    if (!a->lan != !b->lan)
        return a->lan ? 1 : -1;
    int order = a->lan ? ORDER(a->lan->wire->number, b->lan->wire->number)
                       : ORDER(a->neighbor->number, b->neighbor->number);
    order = order ? order : ORDER(a->lsp->area.value, b->lsp->area.value);
    return order ? order : ORDER(a->is_member, b->is_member);
}

static bool has_address(const struct dump_link *link)
{
    return link->local_address[FAMILY_IPV4].length || link->local_address[FAMILY_IPV6].length;
}

static bool is_bare(const struct dump_link *link)
{
    return !has_address(link) && !link->sids.count;
}

/* Listings that may only repeat another come last. */
static unsigned rank_of(const struct dump_link *link)
{
    return link->is_narrow ? 3 : link->is_only_sids ? 2 : is_bare(link);
}

static int by_listing(const void *left, const void *right)
{
    const struct link_listing *a = *(struct link_listing *const *)left,
                              *b = *(struct link_listing *const *)right;
    int order = by_far_side(a, b);
    order = order ? order : ORDER(rank_of(a->link), rank_of(b->link));
    return order ? order : ORDER(a, b);
}

static const struct dump_link **slot_of(struct live_end *end, const struct link_listing *listing)
{
    return &end->in[listing->lsp->level][listing->link->mt_id ? FAMILY_IPV6 : FAMILY_IPV4];
}

/* How likely it is that the listing is of that end: 0 if it cannot be. */
static unsigned likeness(struct live_end *end, const struct link_listing *listing)
{
    const struct dump_link *link = listing->link, *first = end->listings->link,
                           *listed = *slot_of(end, listing);
    bool has_same_address = false;
    for (enum family family = 0; family < FAMILY_COUNT; family++) {
        if (!link->local_address[family].length || !end->local[family].length)
            continue;
        if (!prefix_equal(link->local_address[family], end->local[family]))
            return 0;
        has_same_address = true;
    }
    if (link->is_only_sids) /* unnumbered links have no address to go by, and take one each */
        return has_same_address ? 3 + !end->listings->next : 1 + !end->listings->next;
    /* Parallel unnumbered links borrow one address, but each has a SID of its own. */
    if (has_same_address &&
        !(listed && listed->sids.count && link->sids.count &&
          !originator_subnet_around(listing->originator, end->local[FAMILY_IPV4]) &&
          listed->sids.at[0].value != link->sids.at[0].value))
        return 4;
    if (listed)
        return (link->is_narrow && !listed->is_narrow) ||
               (is_bare(link) && has_address(listed) && link->metric == listed->metric);
    if (link->sids.count && first->sids.count && link->sids.at[0].value == first->sids.at[0].value)
        return 4;
    return link->metric == first->metric ? 3 : 2;
}

static struct live_end *find_end(struct originator *originator, const struct link_listing *listing)
{
    struct live_end *best = NULL;
    unsigned most = 1;
    for (size_t i = originator->ends.count, searched = 0;
         i-- && searched++ < MOST_PARALLEL_SEARCHED &&
         by_far_side(originator->ends.at[i].listings, listing) == 0;) {
        unsigned score = likeness(&originator->ends.at[i], listing);
        if (score >= most) {
            best = &originator->ends.at[i];
            most = score;
        }
    }
    return best;
}

static void add_listing(struct originator *originator, struct link_listing *listing)
{
    const struct dump_link *link = listing->link;
    struct live_end *end = find_end(originator, listing);
    if (end) {
        listing->next = end->listings->next;
        end->listings->next = listing;
    } else {
        vec_push(&originator->ends,
                 (struct live_end){listing, .neighbor_number = listing->lan
                                                                   ? SIZE_MAX
                                                                   : listing->neighbor->number});
        end = vec_last(&originator->ends);
    }
    if (!link->is_only_sids && !*slot_of(end, listing))
        *slot_of(end, listing) = link;
    for (enum family family = 0; family < FAMILY_COUNT; family++) {
        if (!end->local[family].length)
            end->local[family] = link->local_address[family];
        if (!end->remote[family].length)
            end->remote[family] = link->remote_address[family];
    }
}

static void find_subnet(const struct originator *originator, struct live_end *end)
{
    end->subnet = end->listings->lan ? end->listings->lan->subnet : NULL;
    for (enum family family = 0; family < FAMILY_COUNT; family++) {
        struct prefix *local = &end->local[family];
        struct live_subnet *own =
            originator_subnet_around(originator, local->length ? *local : end->remote[family]);
        const struct prefix *subnet = own ? &own->prefix : end->subnet;
        if (own)
            own->is_taken = true;
        if (subnet && local->length && prefix_contains(*subnet, *local))
            local->length = subnet->length;
        end->subnet = end->subnet ? end->subnet : subnet;
    }
}

static void form_ends(const struct live *live, struct originator *originator)
{
    VEC(struct link_listing *) order = {0};
    (void)live;
    for (size_t i = 0; i < originator->listings.count; i++)
        vec_push(&order, &originator->listings.at[i]);
    vec_sort(&order, by_listing);
    for (size_t i = 0; i < order.count; i++)
        add_listing(originator, order.at[i]);
    vec_free(&order);
    vec_trim(&originator->ends);
    for (size_t i = 0; i < originator->ends.count; i++)
        find_subnet(originator, &originator->ends.at[i]);
}

void live_form_ends(struct live *live)
{
    live_for_each_originator(live, form_ends);
}

struct dump_number live_end_metric(const struct live_end *end, enum level *level)
{
    for (*level = 0; *level < LEVEL_COUNT; ++*level)
        for (enum family family = 0; family < FAMILY_COUNT; family++)
            if (end->in[*level][family])
                return (struct dump_number){true, end->in[*level][family]->metric};
    *level = LEVEL_2;
    return (struct dump_number){0};
}

unsigned live_end_levels(const struct live_end *end)
{
    unsigned levels = 0;
    for (enum level level = 0; level < LEVEL_COUNT; level++)
        if (end->in[level][FAMILY_IPV4] || end->in[level][FAMILY_IPV6])
            levels |= LEVEL_BIT(level);
    return levels;
}
