#include "plan/renumber/history.h"

#include "base/map.h"
#include "base/text.h"
#include "sid/configured.h"

#include <inttypes.h>

struct fault_record {
    const struct router *router;
    struct place place;
    enum sid_fault fault;
};

struct deployed_record {
    uint64_t fec;
    struct interval values;
};

static int by_place(const void *left, const void *right)
{
    const struct fault_record *a = left, *b = right;
    return a->router != b->router ? ORDER(a->router->number, b->router->number)
                                  : place_compare(a->place, b->place);
}

static int by_fec(const void *left, const void *right)
{
    const struct deployed_record *a = left, *b = right;
    int order = ORDER(a->fec, b->fec);
    order = order ? order : ORDER(a->values.first, b->values.first);
    return order ? order : ORDER(a->values.last, b->values.last);
}

static unsigned fault_of(const struct finding *finding)
{
    switch (finding->rule) {
    case RULE_SID_COLLISION:
        return FAULT_COLLISION;
    case RULE_PREFIX_CONFLICT:
        return FAULT_CONFLICT;
    case RULE_INDEX_OUT_OF_RANGE:
        return FAULT_OUT_OF_RANGE;
    case RULE_ABSOLUTE_OUTSIDE_SRGB:
        return FAULT_OUTSIDE_SRGB;
    case RULE_LOCAL_SID_COLLISION:
        return finding->related.count ? FAULT_LOCAL_COLLISION : FAULT_UNUSABLE_LABEL;
    default:
        return 0;
    }
}

static void record_finding(struct history *history, const struct finding *finding)
{
    unsigned fault = fault_of(finding);
    if (!fault)
        return;
    vec_push(&history->reported, (struct fault_record){finding->router, finding->place, fault});
    for (size_t i = 0; i < finding->related.count; i++) {
        const struct related *party = &finding->related.at[i];
        if (party->is_party)
            vec_push(&history->reported, (struct fault_record){party->router, party->place, fault});
    }
}

/* A global prefix is the same FEC on whichever router it stands, so a router may be renamed. */
static uint64_t identify(const struct claim *claim, bool is_local)
{
    bool is_link = claim->kind == CLAIM_ADJACENCY;
    struct prefix_text prefix = prefix_text(claim->prefix);
    const char *parts[] = {is_local ? "local" : "global",
                           is_local || is_link ? claim->router->name : "",
                           is_link ? claim->circuit->interface->name : prefix.text};
    uint64_t hash = text_hash(HASH_START, &claim->algorithm, sizeof claim->algorithm);
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        hash = text_hash(hash, parts[i], strlen(parts[i]) + 1);
    return hash;
}

static struct deployed_record record_of(const struct claim *claim, bool is_local)
{
    return (struct deployed_record){identify(claim, is_local), claim->indexes};
}

static void record_base(struct history *history, const struct claims *base)
{
    const struct network *network = base->topology->network;
    configured_sid_vec sids = {0};
    for (size_t i = 0; i < claims_domain_count(base); i++)
        for (size_t j = 0; j < base->domains[i].advertised.count; j++)
            vec_push(&history->deployed, record_of(&base->domains[i].advertised.at[j], false));
    for (size_t i = 0; i < network->routers.count; i++) {
        configured_sids_list(&network->routers.at[i], &sids);
        for (size_t j = 0; j < sids.count; j++)
            if (sids.at[j].is_local)
                vec_push(&history->deployed, record_of(&sids.at[j].claim, true));
    }
    vec_free(&sids);
}

void history_build(struct history *history, const struct findings *findings,
                   const struct claims *base)
{
    *history = (struct history){0};
    for (size_t i = 0; i < findings->list.count; i++)
        record_finding(history, findings->list.at[i]);
    if (base)
        record_base(history, base);
    vec_sort(&history->reported, by_place);
    vec_sort(&history->deployed, by_fec);
}

static const char *describe_entry(const struct configured_sid *sid, struct arena *arena)
{
    return arena_printf(arena, "%" PRIx64 " %d %s", identify(&sid->claim, true), sid->is_absolute,
                        interval_text(sid->claim.indexes).text);
}

static void excuse(struct history *history, const struct claim *claim, unsigned faults)
{
    struct fault_record key = {.router = claim->router, .place = claim->place};
    for (size_t i = vec_lower_bound(&history->reported, &key, by_place);
         i < history->reported.count && by_place(&history->reported.at[i], &key) == 0; i++)
        history->reported.at[i].fault &= ~faults;
}

/* Maps the description of each faulty entry to its faults. */
static void map_faults(const struct findings *findings, const struct network *network,
                       struct arena *arena, struct map *faults)
{
    struct history history;
    configured_sid_vec sids = {0};
    history_build(&history, findings, NULL);
    for (size_t i = 0; i < network->routers.count; i++) {
        configured_sids_list(&network->routers.at[i], &sids);
        for (size_t j = 0; j < sids.count; j++) {
            unsigned own = history_reported_faults(&history, &sids.at[j].claim);
            if (own)
                *map_slot(faults, NULL, describe_entry(&sids.at[j], arena)) =
                    arena_copy(arena, &own, 1, sizeof own);
        }
    }
    vec_free(&sids);
    history_free(&history);
}

void history_excuse_old(struct history *history, const struct network *network,
                        const struct findings *old_findings, const struct network *base)
{
    struct arena arena = {0};
    struct map old_faults = {0};
    configured_sid_vec sids = {0};
    map_faults(old_findings, base, &arena, &old_faults);
    for (size_t i = 0; old_faults.count && i < network->routers.count; i++) {
        configured_sids_list(&network->routers.at[i], &sids);
        for (size_t j = 0; j < sids.count; j++) {
            const unsigned *faults =
                map_find(&old_faults, NULL, describe_entry(&sids.at[j], &arena));
            if (faults)
                excuse(history, &sids.at[j].claim, *faults);
        }
    }
    vec_free(&sids);
    map_free(&old_faults);
    arena_free(&arena);
}

void history_free(struct history *history)
{
    vec_free(&history->reported);
    vec_free(&history->deployed);
}

unsigned history_reported_faults(const struct history *history, const struct claim *claim)
{
    struct fault_record key = {.router = claim->router, .place = claim->place};
    unsigned reported = 0;
    for (size_t i = vec_lower_bound(&history->reported, &key, by_place);
         i < history->reported.count && by_place(&history->reported.at[i], &key) == 0; i++)
        reported |= history->reported.at[i].fault;
    return reported;
}

static const struct deployed_record *first_from(const struct history *history,
                                                struct deployed_record key)
{
    size_t at = vec_lower_bound(&history->deployed, &key, by_fec);
    return at < history->deployed.count && history->deployed.at[at].fec == key.fec
               ? &history->deployed.at[at]
               : NULL;
}

bool history_is_deployed(const struct history *history, const struct claim *claim, bool is_local)
{
    const struct deployed_record *record =
        history->deployed.count ? first_from(history, record_of(claim, is_local)) : NULL;
    return record && record->values.first == claim->indexes.first;
}

bool history_former_index(const struct history *history, const struct claim *claim, uint64_t *index)
{
    const struct deployed_record *record =
        first_from(history, (struct deployed_record){.fec = identify(claim, false)});
    if (record)
        *index = record->values.first;
    return record != NULL;
}
