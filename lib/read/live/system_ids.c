/* FRRouting names an LSP by its host name and a neighbour by its system ID. Without the host table,
 * two things join them:
 *
 * 1. LSPs are listed in the order of their IDs. If as many IDs are unknown as LSPs lack one, and
 *    pairing them in order makes every link two-way, that is the answer.
 * 2. Else each ID goes to the router that shares a subnet with all who list the ID. Of several that
 *    fit equally, order decides again, and the ID counts as a guess. */
#include "base/text.h"
#include "read/dump/scan.h"
#include "read/live/live.h"

struct mention {
    const char *id;
    const struct originator *by;
    const struct dump_lsp *lsp; /* a pseudonode's, if it lists a member */
};

/* A neighbour or a LAN. */
struct far_end {
    const char *id;
    uint8_t pseudonode;
};

struct vote {
    bool is_candidate;
    ARRAY(struct far_end) listed; /* by the candidate: in order, each once */
    size_t count, voter;
};

struct inference {
    struct live *live;
    struct live_igp *igp;
    enum level level;
    VEC(struct mention) mentions; /* of unknown IDs, by ID */
    originator_vec unknown;       /* without an ID, in the dump's order */
    struct vote *votes;           /* by originator number */
    originator_vec voted;
    struct map named; /* where a neighbour goes by its name, no ID is looked for */
};

static void add_mentions(struct inference *inference, const struct originator *by,
                         const struct dump_lsp *lsp)
{
    for (size_t i = 0; lsp->level == inference->level && i < lsp->links.count; i++) {
        const struct dump_link *link = &lsp->links.at[i];
        if (!dump_is_system_id(link->neighbor))
            *map_slot(&inference->named, NULL, link->neighbor) = inference;
        else if (!link->pseudonode &&
                 !map_find(&inference->live->by_id, inference->igp, link->neighbor))
            vec_push(&inference->mentions, (struct mention){link->neighbor, by, lsp});
    }
}

static int by_id(const void *left, const void *right)
{
    const struct mention *a = left, *b = right;
    int order = strcmp(a->id, b->id);
    order = order ? order : ORDER(a->by->number, b->by->number);
    return order ? order : ORDER(a->lsp->pseudonode, b->lsp->pseudonode);
}

static bool is_linked_in(const struct originator *originator, enum level level)
{
    for (size_t i = 0; i < originator->lsps.count; i++)
        if (originator->lsps.at[i]->level == level && originator->lsps.at[i]->links.count)
            return true;
    return false;
}

static void drop_named(struct inference *inference)
{
    size_t kept = 0;
    for (size_t i = 0; i < inference->unknown.count; i++)
        if (!map_find(&inference->named, NULL, inference->unknown.at[i]->lsp_name))
            inference->unknown.at[kept++] = inference->unknown.at[i];
    inference->unknown.count = kept;
}

static void gather(struct inference *inference)
{
    const struct live *live = inference->live;
    size_t kept = 0;
    for (size_t i = 0; i < inference->igp->originators.count; i++) {
        struct originator *originator = inference->igp->originators.at[i];
        if (!originator->id && is_linked_in(originator, inference->level))
            vec_push(&inference->unknown, originator);
    }
    for (size_t i = 0; inference->unknown.count && i < inference->igp->originators.count; i++)
        for (size_t j = 0; j < inference->igp->originators.at[i]->lsps.count; j++)
            add_mentions(inference, inference->igp->originators.at[i],
                         inference->igp->originators.at[i]->lsps.at[j]);
    for (size_t i = 0; inference->unknown.count && i < live->lans.count; i++)
        for (size_t j = 0;
             live->lans.at[i]->leader->igp == inference->igp && j < live->lans.at[i]->lsps.count;
             j++)
            add_mentions(inference, live->lans.at[i]->leader, live->lans.at[i]->lsps.at[j]);
    drop_named(inference);
    vec_sort(&inference->mentions, by_id);
    for (size_t i = 0; i < inference->mentions.count; i++)
        if (!kept || by_id(&inference->mentions.at[kept - 1], &inference->mentions.at[i]))
            inference->mentions.at[kept++] = inference->mentions.at[i];
    inference->mentions.count = kept;
}

static size_t end_of_id(const struct inference *inference, size_t first)
{
    size_t end = first + 1;
    while (end < inference->mentions.count &&
           text_equal(inference->mentions.at[end].id, inference->mentions.at[first].id))
        end++;
    return end;
}

static int by_far_end(const void *left, const void *right)
{
    const struct far_end *a = left, *b = right;
    return a->pseudonode != b->pseudonode ? ORDER(a->pseudonode, b->pseudonode)
                                          : strcmp(a->id, b->id);
}

static void add_candidate(void *context, struct dump *own, size_t number)
{
    const struct inference *inference = context;
    const struct originator *originator = inference->unknown.at[number];
    struct vote *vote = &inference->votes[originator->number];
    VEC(struct far_end) all = {0};
    for (size_t i = 0; i < originator->lsps.count; i++) {
        const struct dump_lsp *lsp = originator->lsps.at[i];
        for (size_t j = 0; lsp->level == inference->level && j < lsp->links.count; j++)
            vec_push(&all,
                     (struct far_end){lsp->links.at[j].neighbor, lsp->links.at[j].pseudonode});
    }
    vec_sort(&all, by_far_end);
    vote->is_candidate = true;
    array_init(&vote->listed, own->arena, all.count);
    for (size_t i = 0; i < all.count; i++)
        if (i == 0 || by_far_end(&all.at[i - 1], &all.at[i]) != 0)
            *array_add(&vote->listed) = all.at[i];
    vec_free(&all);
}

/* Whether the router lists whoever made the mention, were `ids` right. */
static bool lists_back(const struct vote *router, const struct mention *mention, const char **ids)
{
    struct far_end key = {mention->by->id ? mention->by->id : ids[mention->by->number],
                          mention->lsp->pseudonode};
    size_t at = key.id ? vec_lower_bound(&router->listed, &key, by_far_end) : SIZE_MAX;
    return at < router->listed.count && by_far_end(&router->listed.at[at], &key) == 0;
}

static bool pair_in_order(struct inference *inference)
{
    const char **ids = xcalloc(inference->live->originators.count, sizeof *ids);
    size_t count = 0;
    for (size_t i = 0; i < inference->mentions.count; i = end_of_id(inference, i), count++)
        if (count < inference->unknown.count)
            ids[inference->unknown.at[count]->number] = inference->mentions.at[i].id;
    bool fits = count == inference->unknown.count;
    for (size_t i = 0, at = 0; fits && i < inference->mentions.count; i++) {
        at += !text_equal(inference->mentions.at[i].id, ids[inference->unknown.at[at]->number]);
        fits = lists_back(&inference->votes[inference->unknown.at[at]->number],
                          &inference->mentions.at[i], ids);
    }
    for (size_t i = 0; fits && i < count; i++)
        live_set_id(inference->live, inference->unknown.at[i],
                    ids[inference->unknown.at[i]->number]);
    free(ids);
    return fits;
}

static void vote_for(struct inference *inference, struct originator *candidate, size_t voter)
{
    struct vote *vote = &inference->votes[candidate->number];
    if (!vote->is_candidate || candidate->id || vote->voter == voter)
        return;
    if (!vote->count++)
        vec_push(&inference->voted, candidate);
    vote->voter = voter;
}

/* Only a pseudonode lists its own originator. */
static void cast_votes(struct inference *inference, size_t position)
{
    const struct mention *mention = &inference->mentions.at[position];
    for (size_t i = 0; i < mention->by->subnets.count; i++) {
        live_subnet_list holders =
            live_subnet_holders(inference->live, mention->by->subnets.at[i].prefix);
        for (size_t j = 0; j < holders.count; j++)
            if (holders.at[j]->originator != mention->by || mention->lsp->pseudonode)
                vote_for(inference, holders.at[j]->originator, position + 1);
    }
}

/* `is_exact`: it has a vote from each mention, and lists as many neighbours. */
static void elect(struct inference *inference, size_t first, size_t end, bool is_exact)
{
    struct originator *best = NULL;
    size_t most = 0, ties = 0;
    for (size_t i = first; i < end; i++)
        cast_votes(inference, i);
    for (; inference->voted.count; inference->voted.count--) {
        struct originator *candidate = *vec_last(&inference->voted);
        struct vote *vote = &inference->votes[candidate->number];
        bool fits = !is_exact || (vote->count == end - first && vote->listed.count == vote->count);
        if (fits && vote->count >= most) {
            bool is_tie = best && vote->count == most;
            ties = is_tie ? ties + 1 : 0;
            best = is_tie && best->number < candidate->number ? best : candidate;
            most = vote->count;
        }
        vote->count = vote->voter = 0;
    }
    if (!best)
        return;
    best->is_id_guessed = ties > 0 || !is_exact;
    live_set_id(inference->live, best, inference->mentions.at[first].id);
}

/* Routers without a subnet in common with any neighbour can go only by order. */
static void pair_the_rest(struct inference *inference)
{
    VEC(const char *) ids = {0};
    originator_vec rest = {0};
    for (size_t i = 0; i < inference->mentions.count; i = end_of_id(inference, i))
        if (!map_find(&inference->live->by_id, inference->igp, inference->mentions.at[i].id))
            vec_push(&ids, inference->mentions.at[i].id);
    for (size_t i = 0; i < inference->unknown.count; i++)
        if (!inference->unknown.at[i]->id && !inference->unknown.at[i]->subnets.count)
            vec_push(&rest, inference->unknown.at[i]);
    for (size_t i = 0; ids.count == rest.count && rest.count > 1 && i < ids.count; i++) {
        rest.at[i]->is_id_guessed = true;
        live_set_id(inference->live, rest.at[i], ids.at[i]);
    }
    vec_free(&ids);
    vec_free(&rest);
}

static void infer(struct inference *inference)
{
    inference->votes = xcalloc(inference->live->originators.count, sizeof *inference->votes);
    dump_for_each(inference->live->dump, inference->unknown.count, add_candidate, inference);
    if (!pair_in_order(inference)) {
        for (int is_exact = 1; is_exact >= 0; is_exact--)
            for (size_t i = 0; i < inference->mentions.count; i = end_of_id(inference, i))
                if (!map_find(&inference->live->by_id, inference->igp,
                              inference->mentions.at[i].id))
                    elect(inference, i, end_of_id(inference, i), is_exact);
        pair_the_rest(inference);
    }
    free(inference->votes);
}

void live_infer_system_ids(struct live *live)
{
    for (size_t i = 0; i < live->igps.count; i++) {
        for (int level = LEVEL_2; live->igps.at[i]->protocol == PROTOCOL_ISIS && level >= LEVEL_1;
             level--) {
            struct inference inference = {live, live->igps.at[i], .level = (enum level)level};
            gather(&inference);
            if (inference.mentions.count)
                infer(&inference);
            vec_free(&inference.mentions);
            vec_free(&inference.unknown);
            vec_free(&inference.voted);
            map_free(&inference.named);
        }
    }
}
