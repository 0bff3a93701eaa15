/* The two-way check: gives the ends of each link one name. Of parallel links, ends are paired by
 * their addresses, else by a subnet that has the metric of each, else the cheapest first. */
#include "read/live/live.h"

enum { MOST_PARALLEL = 1024 };

typedef ARRAY(struct live_end) end_array;

static int by_neighbor(const void *left, const void *right)
{
    const struct live_end *a = left, *b = right;
    return ORDER(a->neighbor_number, b->neighbor_number);
}

static end_array ends_towards(const struct originator *from, const struct originator *to)
{
    struct live_end key = {.neighbor_number = to->number};
    size_t first = vec_lower_bound(&from->ends, &key, by_neighbor), end = first;
    while (end < from->ends.count && end - first < MOST_PARALLEL &&
           by_neighbor(&from->ends.at[end], &key) == 0)
        end++;
    return (end_array){end > first ? from->ends.at + first : NULL, end - first};
}

static bool could_pair(const struct live_end *a, const struct live_end *b)
{
    return !a->link && !b->link && (live_end_levels(a) & live_end_levels(b)) &&
           a->listings->lsp->area.value == b->listings->lsp->area.value;
}

static void join(struct live *live, struct live_end *a, struct live_end *b)
{
    a->link = b->link = arena_printf(live->dump->arena, "link-%zu", ++live->link_count);
    a->subnet = a->subnet ? a->subnet : b->subnet;
    b->subnet = b->subnet ? b->subnet : a->subnet;
}

static bool points_at(const struct live_end *a, const struct live_end *b)
{
    for (enum family family = 0; family < FAMILY_COUNT; family++)
        if (a->remote[family].length &&
            prefix_equal(a->remote[family], prefix_host(b->local[family])))
            return true;
    return a->subnet && b->subnet && prefix_equal(*a->subnet, *b->subnet);
}

static void pair_by_address(struct live *live, end_array ours, end_array theirs)
{
    for (struct live_end *a = ours.at; a < vec_end(&ours); a++)
        for (struct live_end *b = theirs.at; !a->link && b < vec_end(&theirs); b++)
            if (could_pair(a, b) && (points_at(a, b) || points_at(b, a)))
                join(live, a, b);
}

static struct live_end *end_with_metric_of(end_array ends, const struct live_subnet *subnet)
{
    for (struct live_end *end = ends.at; end < vec_end(&ends); end++) {
        if (end->link || end->subnet)
            continue;
        enum level level;
        struct dump_number metric = live_end_metric(end, &level);
        if (live_subnet_has_metric(subnet, level, metric.value))
            return end;
    }
    return NULL;
}

static void pair_by_subnet(struct live *live, end_array ours, end_array theirs)
{
    const struct originator *near = ours.at->listings->originator,
                            *far = theirs.at->listings->originator;
    for (size_t i = 0; i < near->subnets.count; i++) {
        struct live_subnet *own = &near->subnets.at[i];
        struct live_end *a = own->is_taken ? NULL : end_with_metric_of(ours, own);
        struct live_subnet *other = a ? originator_find_subnet(far, own->prefix) : NULL;
        struct live_end *b = other && !other->is_taken ? end_with_metric_of(theirs, other) : NULL;
        if (!b || !could_pair(a, b))
            continue;
        own->is_taken = other->is_taken = true;
        a->subnet = &own->prefix;
        join(live, a, b);
    }
}

/* The cheapest that is left, and that could pair with `other` if that is given. */
static struct live_end *cheapest(end_array ends, const struct live_end *other, const bool *is_tried)
{
    struct live_end *best = NULL;
    enum level level;
    for (size_t i = 0; i < ends.count; i++)
        if (!ends.at[i].link && (other ? could_pair(&ends.at[i], other) : !is_tried[i]) &&
            (!best ||
             live_end_metric(&ends.at[i], &level).value < live_end_metric(best, &level).value))
            best = &ends.at[i];
    return best;
}

static void pair_by_metric(struct live *live, end_array ours, end_array theirs)
{
    bool is_tried[MOST_PARALLEL];
    for (size_t i = 0; i < ours.count; i++)
        is_tried[i] = false;
    for (struct live_end *a, *b; (a = cheapest(ours, NULL, is_tried));) {
        is_tried[a - ours.at] = true;
        if ((b = cheapest(theirs, a, NULL)))
            join(live, a, b);
    }
}

static void pair_neighbors(struct live *live, struct originator *near, struct originator *far)
{
    end_array ours = ends_towards(near, far), theirs = ends_towards(far, near);
    if (!ours.at || !theirs.at)
        return;
    pair_by_address(live, ours, theirs);
    if (near->subnets.count <= far->subnets.count)
        pair_by_subnet(live, ours, theirs);
    else
        pair_by_subnet(live, theirs, ours);
    pair_by_metric(live, ours, theirs);
}

void live_pair_ends(struct live *live)
{
    for (size_t i = 0; i < live->originators.count; i++) {
        struct originator *near = live->originators.at[i], *last = NULL;
        for (size_t j = 0; j < near->ends.count; j++) {
            struct live_end *end = &near->ends.at[j];
            const struct link_listing *listing = end->listings;
            if (listing->is_member && live_end_levels(end))
                end->link =
                    arena_printf(live->dump->arena, "lan-%zu", listing->lan->wire->number + 1);
            if (!listing->lan && listing->neighbor != last && end->neighbor_number > i)
                pair_neighbors(live, near, listing->neighbor);
            last = listing->neighbor;
        }
    }
}
