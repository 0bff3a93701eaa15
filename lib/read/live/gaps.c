/* What the settled dump lacks, and which of its routers are stale. */
#include "base/text.h"
#include "read/dump/records.h"
#include "read/live/live.h"

enum { MOST_NAMED = 8 };

static const char whole_hint[] = "save the whole database, with paging off";

/* Names that one gap is about. */
struct absent {
    struct buffer names;
    size_t count;
    uint32_t offset; /* of the first */
};

static void add_absent(struct absent *absent, const char *name, uint32_t offset)
{
    absent->offset = absent->count ? MIN(absent->offset, offset) : offset;
    if (absent->count++ < MOST_NAMED)
        buffer_printf(&absent->names, "%s%.80s", absent->count > 1 ? ", " : "", name);
}

/* Says "the dump VERB 2 NOUNs CLAUSE: a, b". */
static void report(struct live *live, struct absent *absent, const char *verb, const char *noun,
                   const char *clause, const char *hint)
{
    if (absent->count > MOST_NAMED)
        buffer_printf(&absent->names, " and %zu more", absent->count - MOST_NAMED);
    if (absent->count)
        dump_add_gap(live->dump, absent->offset, hint, "the dump %s %zu %s%s%s: %s", verb,
                     absent->count, noun, text_plural(absent->count), clause, absent->names.at);
    buffer_free(&absent->names);
}

const char *live_lan_name(const struct live_lan *lan, struct arena *arena)
{
    return lan->address
               ? lan->address
               : arena_printf(arena, "%s.%02x", originator_name(lan->leader), lan->pseudonode);
}

static void note_mention(struct absent *missing, bool *is_noted, const struct originator *named,
                         uint32_t offset)
{
    if (named && !named->first_lsp && !is_noted[named->number]) {
        is_noted[named->number] = true;
        add_absent(missing, originator_name(named), offset);
    }
}

static void find_missing(struct live *live)
{
    struct absent routers = {0}, lans = {0};
    bool *is_noted = xcalloc(live->originators.count, sizeof *is_noted);
    for (size_t i = 0; i < live->originators.count; i++) {
        for (size_t j = 0; j < live->originators.at[i]->listings.count; j++) {
            const struct link_listing *listing = &live->originators.at[i]->listings.at[j];
            note_mention(&routers, is_noted, listing->neighbor, listing->link->offset);
        }
    }
    for (size_t i = 0; i < live->lans.count; i++) {
        const struct live_lan *lan = live->lans.at[i];
        if (!lan->lsps.count && lan->members.count)
            add_absent(&lans, live_lan_name(lan, live->dump->arena),
                       lan->members.at[0]->link->offset);
        for (size_t j = 0; j < lan->lsps.count; j++)
            for (const struct dump_link *link = lan->lsps.at[j]->links.at;
                 link < vec_end(&lan->lsps.at[j]->links); link++)
                note_mention(&routers, is_noted, live_find(live, lan->leader->igp, link->neighbor),
                             link->offset);
    }
    free(is_noted);
    report(live, &routers, "names", "router", " of which it has no LSP or LSA", whole_hint);
    report(live, &lans, "lacks the pseudonode or network LSA of", "LAN", "", whole_hint);
}

/* IS-IS: a first fragment in each level. OSPF: a router LSA. */
static bool has_first_lsps(const struct originator *originator)
{
    for (size_t i = 0; i < originator->lsps.count; i++) {
        const struct dump_lsp *lsp = originator->lsps.at[i];
        if (lsp->protocol != PROTOCOL_ISIS && lsp->fragment >> 32 == LSA_ROUTER)
            return true;
        if (lsp->protocol == PROTOCOL_ISIS && lsp->fragment &&
            (i == 0 || originator->lsps.at[i - 1]->level != lsp->level))
            return false;
    }
    return originator->igp->protocol == PROTOCOL_ISIS;
}

/* OSPF has routers of other areas in its AS-wide LSAs. */
static bool is_in_an_area(const struct originator *originator)
{
    for (size_t i = 0; i < originator->lsps.count; i++)
        if (originator->igp->protocol == PROTOCOL_ISIS || originator->lsps.at[i]->area.is_known)
            return true;
    return false;
}

static int by_offset(const void *left, const void *right)
{
    return ORDER(((const struct dump_remark *)left)->offset,
                 ((const struct dump_remark *)right)->offset);
}

/* The record in which a reader met a gap may lack anything. */
static bool has_gap(const struct dump *dump, size_t gap_count, const struct dump_lsp *lsp)
{
    struct dump_remark key = {.offset = lsp->offset};
    size_t at = lower_bound(dump->gaps.at, gap_count, sizeof key, &key, by_offset);
    return at < gap_count &&
           (lsp == vec_last(&dump->lsps) || dump->gaps.at[at].offset < lsp[1].offset);
}

static void find_incomplete(struct live *live)
{
    struct absent headless = {0}, guessed = {0};
    vec_sort(&live->dump->gaps, by_offset);
    for (size_t i = 0; i < live->originators.count; i++) {
        struct originator *originator = live->originators.at[i];
        if (!originator->lsps.count)
            continue;
        originator->is_incomplete = !has_first_lsps(originator);
        if (originator->is_incomplete && is_in_an_area(originator))
            add_absent(&headless, originator_name(originator), originator->lsps.at[0]->offset);
        for (size_t j = 0; j < originator->lsps.count; j++)
            originator->is_incomplete |=
                has_gap(live->dump, live->dump->gaps.count, originator->lsps.at[j]);
        if (originator->is_id_guessed)
            add_absent(&guessed, originator_name(originator), originator->lsps.at[0]->offset);
    }
    report(live, &headless, "lacks the first fragment or router LSA of", "router", "", whole_hint);
    report(live, &guessed, "does not give the system IDs of", "router",
           ", so that a guess tells which links are whose",
           "put the output of 'show isis hostname' in the same file");
}

bool live_end_is_one_way(const struct live_end *end)
{
    const struct link_listing *listing = end->listings;
    return !end->link && live_end_levels(end) &&
           (listing->lan || (listing->neighbor->first_lsp && !listing->neighbor->is_incomplete));
}

/* All its links are one-way, and its neighbours have others that are not. */
static bool is_stale(const struct originator *originator, bool igp_has_links)
{
    bool is_marked = originator->lsps.count;
    for (size_t i = 0; i < originator->lsps.count; i++)
        is_marked &= originator->lsps.at[i]->is_unreachable;
    for (size_t i = 0; i < originator->ends.count; i++)
        if (!live_end_is_one_way(&originator->ends.at[i]))
            return is_marked;
    return is_marked || (originator->ends.count && igp_has_links && !originator->is_incomplete);
}

static void find_stale(const struct live_igp *igp)
{
    bool has_links = false;
    for (size_t i = 0; !has_links && i < igp->originators.count; i++)
        for (size_t j = 0; j < igp->originators.at[i]->ends.count; j++)
            has_links |= igp->originators.at[i]->ends.at[j].link != NULL;
    for (size_t i = 0; i < igp->originators.count; i++)
        igp->originators.at[i]->is_stale = is_stale(igp->originators.at[i], has_links);
}

static bool needs_link_attributes(const struct dump_flex_algo *definition)
{
    return definition->metric_type || definition->exclude_any.count ||
           definition->include_any.count || definition->include_all.count;
}

static void find_missing_attributes(struct live *live)
{
    const struct dump_flex_algo *needy = NULL;
    for (size_t i = 0; i < live->dump->lsps.count; i++) {
        const struct dump_lsp *lsp = &live->dump->lsps.at[i];
        for (size_t j = 0; j < lsp->links.count; j++)
            if (lsp->links.at[j].te.is_present || lsp->links.at[j].flex_algo.is_present)
                return;
        for (size_t j = 0; !needy && j < lsp->flex_algos.count; j++)
            needy = needs_link_attributes(&lsp->flex_algos.at[j]) ? &lsp->flex_algos.at[j] : NULL;
    }
    if (needy)
        dump_add_gap(live->dump, needy->offset,
                     "on EOS, save 'show isis database traffic-engineering' instead",
                     "the dump shows no link attributes, which algorithm %u goes by, so the paths "
                     "of flexible algorithms may differ",
                     needy->algorithm);
}

/* OSPF has its SRGBs, and the costs of what borders pass on, in LSAs that other commands show. */
static void find_missing_lsas(struct live *live)
{
    const struct dump_prefix *inter_area = NULL;
    bool has_summaries = false, has_srgbs = false;
    for (size_t i = 0; i < live->dump->lsps.count; i++) {
        const struct dump_lsp *lsp = &live->dump->lsps.at[i];
        has_srgbs |= lsp->protocol != PROTOCOL_ISIS && lsp->srgb.count;
        for (size_t j = 0; lsp->protocol != PROTOCOL_ISIS && j < lsp->prefixes.count; j++) {
            const struct dump_prefix *prefix = &lsp->prefixes.at[j];
            has_summaries |= prefix->kind == DUMP_LEAKED && !prefix->is_only_sids;
            if (!inter_area && prefix->kind == DUMP_LEAKED && prefix->sids.count)
                inter_area = prefix;
        }
    }
    for (size_t i = 0; !has_srgbs && i < live->originators.count; i++)
        live->originators.at[i]->is_incomplete |=
            live->originators.at[i]->igp->protocol != PROTOCOL_ISIS;
    if (inter_area && !has_summaries)
        dump_add_gap(live->dump, inter_area->offset, "add the summary LSAs to the file",
                     "the dump has SIDs from other areas, but no summary LSAs, so the nearest "
                     "border is taken for each");
}

void live_find_gaps(struct live *live)
{
    find_incomplete(live);
    find_missing_lsas(live);
    find_missing(live);
    find_missing_attributes(live);
    for (size_t i = 0; i < live->igps.count; i++)
        find_stale(live->igps.at[i]);
}
