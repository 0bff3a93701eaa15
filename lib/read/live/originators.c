/* Finds whose each record is, and keeps the newest copy of each. */
#include "base/text.h"
#include "read/live/live.h"

struct record {
    struct originator *originator;
    struct dump_lsp *lsp;
};

struct finder {
    struct live *live;
    struct map igps, hosts, by_identity;
    struct map latest; /* by name: where several have it, later fragments are the last one's */
    VEC(struct record) records;
};

struct originator *live_add_originator(struct live *live, struct live_igp *igp)
{
    struct originator *originator = arena_alloc(live->dump->arena, 1, sizeof *originator);
    *originator = (struct originator){igp, .number = live->originators.count};
    vec_push(&live->originators, originator);
    vec_push(&igp->originators, originator);
    return originator;
}

void live_set_id(struct live *live, struct originator *originator, const char *id)
{
    originator->id = id;
    *map_slot(&live->by_id, originator->igp, id) = originator;
}

const originator_vec *live_namesakes(const struct live *live, const struct live_igp *igp,
                                     const char *name)
{
    return map_find(&live->by_name, igp, name);
}

const struct originator *live_find(const struct live *live, const struct live_igp *igp,
                                   const char *name)
{
    const originator_vec *namesakes = live_namesakes(live, igp, name);
    return namesakes && namesakes->count == 1 ? namesakes->at[0]
                                              : map_find(&live->by_id, igp, name);
}

static void add_name(struct finder *finder, struct originator *originator, const char *name)
{
    if (!name)
        return;
    *map_slot(&finder->latest, originator->igp, name) = originator;
    void **is_listed = map_slot(&finder->by_identity, originator, name);
    if (*is_listed)
        return;
    *is_listed = originator;
    void **slot = map_slot(&finder->live->by_name, originator->igp, name);
    if (!*slot)
        *slot = arena_alloc(finder->live->dump->arena, 1, sizeof(originator_vec));
    originator_vec *namesakes = *slot;
    if (namesakes->count == namesakes->capacity) {
        struct originator **old = namesakes->at;
        namesakes->capacity = 2 * namesakes->count + 1;
        namesakes->at = arena_alloc(finder->live->dump->arena, namesakes->capacity, sizeof *old);
        for (size_t i = 0; i < namesakes->count; i++)
            namesakes->at[i] = old[i];
    }
    *array_add(namesakes) = originator;
}

static struct live_igp *igp_of(struct finder *finder, const struct dump_lsp *lsp)
{
    static const char protocols[PROTOCOL_OSPFV3 + 1];
    const char *name = lsp->instance ? lsp->instance : "default";
    void **slot = map_slot(&finder->igps, &protocols[lsp->protocol], name);
    if (!*slot) {
        *slot =
            arena_copy(finder->live->dump->arena, &(struct live_igp){lsp->protocol, .name = name},
                       1, sizeof(struct live_igp));
        vec_push(&finder->live->igps, *slot);
    }
    return *slot;
}

/* A name that several IDs have says nothing. */
static void list_hosts(struct finder *finder)
{
    static struct dump_host shared;
    for (size_t i = 0; i < finder->live->dump->hosts.count; i++) {
        struct dump_host *host = &finder->live->dump->hosts.at[i];
        if (!host->id || !host->name)
            continue;
        void **slot = map_slot(&finder->hosts, NULL, host->name);
        const struct dump_host *known = *slot;
        *slot = !known || (known->id && text_equal(known->id, host->id)) ? host : &shared;
        *map_slot(&finder->hosts, finder, host->id) = host;
    }
}

static bool could_be_equal(const char *a, const char *b)
{
    return !a || !b || text_equal(a, b);
}

/* `lsp` is a first fragment under the originator's name. */
static bool could_be_its(const struct originator *originator, const struct dump_lsp *lsp)
{
    const struct dump_lsp *known = originator->first_lsp;
    if (!could_be_equal(originator->host_name, lsp->host_name) ||
        !could_be_equal(originator->router_id, lsp->router_id))
        return false;
    if ((originator->router_id && lsp->router_id) || known->level != lsp->level ||
        !known->prefixes.count || !lsp->prefixes.count || known->fragment)
        return true;
    /* Neighbours share a subnet or two, but two copies of one LSP share most. */
    size_t count = MIN(lsp->prefixes.count, 16), common = 0;
    for (size_t i = 0; i < count; i++)
        for (size_t j = 0; j < MIN(known->prefixes.count, 32); j++)
            common += prefix_equal(lsp->prefixes.at[i].prefix, known->prefixes.at[j].prefix);
    return 2 * common > count;
}

/* Routers may share a name, or the part of it that fits an LSP ID. */
static struct originator *find_by_name(struct finder *finder, struct live_igp *igp,
                                       const struct dump_lsp *lsp)
{
    struct originator *latest = map_find(&finder->latest, igp, lsp->name);
    if (lsp->pseudonode || lsp->fragment || lsp->is_purged)
        return latest ? latest : live_add_originator(finder->live, igp);
    const char *host_name = lsp->host_name ? lsp->host_name : lsp->name;
    latest = map_find(&finder->latest, igp, host_name) ? map_find(&finder->latest, igp, host_name)
                                                       : latest;
    void *unkept = NULL, **slot = &unkept;
    if (lsp->router_id)
        slot =
            map_slot(&finder->by_identity, igp,
                     arena_printf(finder->live->dump->arena, "%s %s", lsp->router_id, host_name));
    if (!*slot)
        *slot =
            latest && could_be_its(latest, lsp) ? latest : live_add_originator(finder->live, igp);
    return *slot;
}

static void add_record(struct finder *finder, struct dump_lsp *lsp)
{
    struct live_igp *igp = igp_of(finder, lsp);
    const struct dump_host *host =
        lsp->id ? map_find(&finder->hosts, finder, lsp->id)
                : map_find(&finder->hosts, NULL, lsp->host_name ? lsp->host_name : lsp->name);
    const char *id = lsp->id || !host ? lsp->id : host->id;
    struct originator *originator = id ? map_find(&finder->live->by_id, igp, id) : NULL;
    /* A host table does not say which instance an ID is of. */
    if (!originator)
        originator =
            lsp->id ? live_add_originator(finder->live, igp) : find_by_name(finder, igp, lsp);
    if (id && !originator->id && (lsp->id || finder->live->igps.count == 1))
        live_set_id(finder->live, originator, id);
    if (!originator->first_lsp)
        originator->first_lsp = lsp;
    if (!originator->lsp_name)
        originator->lsp_name = lsp->name || !host ? lsp->name : host->name;
    if (!lsp->pseudonode && !originator->host_name)
        originator->host_name = lsp->host_name;
    if (!originator->router_id)
        originator->router_id = lsp->router_id;
    add_name(finder, originator, lsp->name || !host ? lsp->name : host->name);
    add_name(finder, originator, lsp->pseudonode ? NULL : lsp->host_name);
    vec_push(&finder->records, (struct record){originator, lsp});
}

static int by_lsp_id(const struct record *a, const struct record *b)
{
    const struct dump_lsp *x = a->lsp, *y = b->lsp;
    if (a->originator != b->originator)
        return ORDER(a->originator->number, b->originator->number);
    if (x->level != y->level || x->area.value != y->area.value)
        return x->level != y->level ? ORDER(x->level, y->level)
                                    : ORDER(x->area.value, y->area.value);
    return x->pseudonode != y->pseudonode ? ORDER(x->pseudonode, y->pseudonode)
                                          : ORDER(x->fragment, y->fragment);
}

/* Two commands may show one LSP in more or less detail. */
static size_t detail_of(const struct dump_lsp *lsp)
{
    size_t detail = lsp->links.count + lsp->prefixes.count + lsp->srgb.count;
    for (size_t i = 0; i < lsp->links.count; i++)
        detail += lsp->links.at[i].sids.count + lsp->links.at[i].te.is_present +
                  lsp->links.at[i].flex_algo.is_present;
    for (size_t i = 0; i < lsp->prefixes.count; i++)
        detail += lsp->prefixes.at[i].sids.count;
    return detail;
}

/* ISO 10589, 7.3.16.3; RFC 2328, 13.1, where sequence numbers are signed. */
static int by_age(const struct dump_lsp *a, const struct dump_lsp *b)
{
    uint32_t sign = a->protocol == PROTOCOL_ISIS ? 0 : UINT32_C(1) << 31;
    if (a->sequence.is_known != b->sequence.is_known)
        return ORDER(b->sequence.is_known, a->sequence.is_known);
    if (a->sequence.value != b->sequence.value)
        return ORDER(b->sequence.value ^ sign, a->sequence.value ^ sign);
    if (a->is_purged != b->is_purged)
        return ORDER(b->is_purged, a->is_purged);
    size_t first = detail_of(a), second = detail_of(b);
    return first != second ? ORDER(second, first) : ORDER(b, a);
}

static int newest_first(const void *left, const void *right)
{
    const struct record *a = left, *b = right;
    int order = by_lsp_id(a, b);
    return order ? order : by_age(a->lsp, b->lsp);
}

static void keep_lan(struct live *live, const struct record *record)
{
    struct live_lan *lan = live_lan_of(live, record->originator, record->lsp, NULL);
    if (!record->lsp->is_purged)
        vec_push(&lan->lsps, record->lsp);
    lan->is_purged = !lan->lsps.count;
}

/* ISO 10589, 7.2.5: without its first fragment, the others count for nothing. */
static void keep_newest(struct finder *finder)
{
    const struct record *purge = NULL;
    vec_sort(&finder->records, newest_first);
    for (size_t i = 0; i < finder->records.count; i++) {
        const struct record *record = &finder->records.at[i];
        struct dump_lsp *lsp = record->lsp;
        if ((i && by_lsp_id(record - 1, record) == 0) ||
            (purge && purge->originator == record->originator && purge->lsp->level == lsp->level &&
             purge->lsp->pseudonode == lsp->pseudonode))
            continue;
        if (lsp->protocol == PROTOCOL_ISIS && lsp->is_purged && !lsp->fragment)
            purge = record;
        if (lsp->pseudonode)
            keep_lan(finder->live, record);
        else if (!lsp->is_purged)
            vec_push(&record->originator->lsps, lsp);
        if (lsp->area_addresses.count && !record->originator->igp->area_address)
            record->originator->igp->area_address = lsp->area_addresses.at[0];
    }
}

void live_find_originators(struct live *live)
{
    struct finder finder = {live, .records = {0}};
    list_hosts(&finder);
    for (size_t i = 0; i < live->dump->lsps.count; i++)
        igp_of(&finder, &live->dump->lsps.at[i]);
    /* Those with an ID go first, so that a record with only a name can join them. */
    for (int has_id = 1; has_id >= 0; has_id--)
        for (size_t i = 0; i < live->dump->lsps.count; i++)
            if ((live->dump->lsps.at[i].id != NULL) == has_id)
                add_record(&finder, &live->dump->lsps.at[i]);
    keep_newest(&finder);
    map_free(&finder.igps);
    map_free(&finder.hosts);
    map_free(&finder.by_identity);
    map_free(&finder.latest);
    vec_free(&finder.records);
}
