/* A router's own prefixes, those that it passes on, and its mappings. */
#include "read/live/lower.h"

struct prefix_record {
    const struct dump_lsp *lsp;
    const struct dump_prefix *prefix;
};

enum group { GROUP_OWN, GROUP_READVERTISED, GROUP_MAPPING };

static enum group group_of(const struct prefix_record *record)
{
    return record->prefix->kind == DUMP_MAPPING ? GROUP_MAPPING
           : record->prefix->is_readvertised    ? GROUP_READVERTISED
                                                : GROUP_OWN;
}

/* An own prefix is one entry for both levels. */
static int by_entry(const struct prefix_record *a, const struct prefix_record *b)
{
    int order = ORDER(group_of(a), group_of(b));
    order = order ? order : prefix_compare(a->prefix->prefix, b->prefix->prefix);
    order = order ? order : ORDER(a->lsp->area.value, b->lsp->area.value);
    return order || group_of(a) == GROUP_OWN ? order : ORDER(a->lsp->level, b->lsp->level);
}

static int by_record(const void *left, const void *right)
{
    const struct prefix_record *a = left, *b = right;
    int order = by_entry(a, b);
    order = order ? order : ORDER(a->lsp->level, b->lsp->level);
    order = order ? order : ORDER(a->prefix->is_narrow, b->prefix->is_narrow);
    return order ? order : ORDER(a->prefix->offset, b->prefix->offset);
}

/* A narrow metric stops at 63. */
static void drop_narrow_repeats(struct live_lowering *state)
{
    size_t kept = MIN(state->records.count, 1);
    for (size_t i = 1; i < state->records.count; i++) {
        const struct prefix_record *last = &state->records.at[kept - 1],
                                   *record = &state->records.at[i];
        if (!record->prefix->is_narrow || last->prefix->is_narrow || by_entry(last, record) ||
            last->lsp->level != record->lsp->level)
            state->records.at[kept++] = *record;
    }
    state->records.count = kept;
}

static size_t end_of_entry(const struct live_lowering *state, size_t first)
{
    size_t end = first + 1;
    while (end < state->records.count &&
           by_entry(&state->records.at[first], &state->records.at[end]) == 0)
        end++;
    return end;
}

static struct own_prefix merge(const struct prefix_record *records, size_t count)
{
    struct own_prefix merged = {records->prefix->prefix, records->lsp->area.value,
                                records->prefix->offset, .records = {records, count}};
    unsigned measured = 0;
    for (const struct prefix_record *record = records; record < records + count; record++) {
        enum level level = record->lsp->level;
        merged.levels |= LEVEL_BIT(level);
        merged.has_sids |= record->prefix->sids.count > 0;
        if (record->prefix->is_only_sids ||
            ((measured & LEVEL_BIT(level)) && merged.metric[level] < record->prefix->metric))
            continue;
        merged.metric[level] = record->prefix->metric;
        measured |= LEVEL_BIT(level);
    }
    return merged;
}

void live_list_prefixes(struct live_lowering *state)
{
    const struct originator *originator = state->originator;
    struct arena *arena = state->lowering->document->arena;
    size_t count = 0;
    for (size_t i = 0; i < originator->lsps.count; i++)
        count += originator->lsps.at[i]->prefixes.count;
    array_init(&state->records, arena, count);
    array_init(&state->own, arena, count);
    for (size_t i = 0; i < originator->lsps.count; i++) {
        const struct dump_lsp *lsp = originator->lsps.at[i];
        for (size_t j = 0; j < lsp->prefixes.count; j++) {
            const struct dump_prefix *prefix = &lsp->prefixes.at[j];
            if ((!prefix->mt_id || prefix->mt_id == MT_ID_IPV6) &&
                (lsp->protocol == PROTOCOL_ISIS || prefix->prefix.family == FAMILY_IPV4))
                *array_add(&state->records) = (struct prefix_record){lsp, prefix};
        }
    }
    vec_sort(&state->records, by_record);
    drop_narrow_repeats(state);
    for (size_t first = 0, end;
         first < state->records.count && group_of(&state->records.at[first]) == GROUP_OWN;
         first = end) {
        end = end_of_entry(state, first);
        *array_add(&state->own) = merge(&state->records.at[first], end - first);
    }
}

static int by_prefix_and_area(const void *left, const void *right)
{
    const struct own_prefix *a = left, *b = right;
    int order = prefix_compare(a->prefix, b->prefix);
    return order ? order : ORDER(a->area, b->area);
}

struct own_prefix *live_find_own(const struct live_lowering *state, struct prefix prefix,
                                 uint32_t area)
{
    struct own_prefix key = {prefix, .area = area};
    size_t at = vec_lower_bound(&state->own, &key, by_prefix_and_area);
    return at < state->own.count && by_prefix_and_area(&state->own.at[at], &key) == 0
               ? &state->own.at[at]
               : NULL;
}

static struct word prefix_word(const struct live_lowering *state, const struct dump_prefix *prefix)
{
    return word_at_offset(live_text(state, prefix_text(prefix->prefix)), prefix->offset);
}

static bool is_node(const struct dump_prefix *prefix, const struct dump_prefix_sid *sid)
{
    return prefix->has_flags ? prefix->is_node : sid->is_node;
}

/* False for an algorithm that the modules cannot name. */
static bool read_sid(const struct live_lowering *state, const struct dump_prefix *prefix,
                     const struct dump_prefix_sid *sid, struct sid_settings *settings)
{
    /* RFC 8667, 2.1.1.3: E counts only with P. */
    *settings = (struct sid_settings){prefix_word(state, prefix),
                                      live_number(state, sid->value, sid->offset),
                                      .is_absolute = sid->is_label,
                                      .algorithm = sid->algorithm,
                                      .last_hop = !sid->no_php         ? LAST_HOP_PHP
                                                  : sid->explicit_null ? LAST_HOP_EXPLICIT_NULL
                                                                       : LAST_HOP_NO_PHP,
                                      .is_anycast = !is_node(prefix, sid)};
    if (sid->algorithm <= ALGORITHM_STRICT_SPF || algorithm_is_flexible(sid->algorithm))
        return true;
    lower_not_simulated(
        state->lowering, settings->value,
        "SIDs of algorithms other than 0, 1 and 128 to 255 are not checked or simulated");
    return false;
}

static void lower_readvertised(const struct live_lowering *state, const struct own_prefix *merged)
{
    static const char *const last_hops[] = {NULL, "no-php", "explicit-null"};
    struct lowering *lowering = state->lowering;
    const struct prefix_record *first = merged->records.at;
    const struct dump_lsp *lsp = first->lsp;
    struct word at = prefix_word(state, first->prefix);
    struct node *entry = lower_next_entry(lowering, state->instance->entry,
                                          EXTENSIONS_MODULE ":readvertised", "index", at);
    lower_leaf(lowering, entry, "prefix", at);
    lower_leaf(lowering, entry, "level", word_at(lsp->level == LEVEL_1 ? "1" : NULL, at));
    if (lsp->area.is_known)
        lower_leaf(lowering, entry, "area-id", live_area_id(state, lsp->area.value, at.offset));
    lower_leaf(lowering, entry, "metric",
               live_number(state, merged->metric[lsp->level], at.offset));
    for (const struct prefix_record *record = first; record < first + merged->records.count;
         record++) {
        const struct dump_prefix *prefix = record->prefix;
        if (lsp->protocol != PROTOCOL_ISIS && prefix->kind >= DUMP_EXTERNAL &&
            (!prefix->is_only_sids || !node_find(entry, "type")))
            lower_leaf(lowering, entry, "type",
                       word_at(prefix->kind == DUMP_EXTERNAL ? "external" : "external-1", at));
        for (size_t i = 0; i < prefix->sids.count; i++) {
            struct sid_settings sid;
            if (!read_sid(state, prefix, &prefix->sids.at[i], &sid))
                continue;
            lower_leaf(lowering, lower_sid_entry(lowering, entry, "prefix-sid", &sid),
                       "last-hop-behavior", word_at(last_hops[sid.last_hop], sid.value));
            lower_switch(lowering, entry, "node-flag", true,
                         word_at(sid.is_anycast ? NULL : "", at));
        }
    }
}

/* A prefix has one SID for each algorithm. A record that gives it another is kept as a copy, so
 * that the conflict shows. */
static void lower_own_sids(const struct live_lowering *state, const struct own_prefix *own,
                           const char *interface)
{
    const struct dump_prefix_sid *known[ALGORITHM_COUNT] = {0};
    for (size_t i = 0; i < own->records.count; i++) {
        const struct dump_prefix *prefix = own->records.at[i].prefix;
        for (size_t j = 0; j < prefix->sids.count; j++) {
            const struct dump_prefix_sid *sid = &prefix->sids.at[j], *first = known[sid->algorithm];
            struct sid_settings settings;
            if (first && first->value != sid->value) {
                struct dump_prefix rival = *prefix;
                rival.sids.at = &prefix->sids.at[j];
                rival.sids.count = 1;
                struct prefix_record record = {own->records.at[i].lsp, &rival};
                struct own_prefix copy = merge(&record, 1);
                lower_readvertised(state, &copy);
            } else if (!first && read_sid(state, prefix, sid, &settings)) {
                lower_interface_sid(state->lowering, state->instance, interface, own->prefix.family,
                                    settings);
                known[sid->algorithm] = sid;
            }
        }
    }
}

static void lower_own(const struct live_lowering *state, const struct own_prefix *own)
{
    bool is_isis = state->instance->protocol == PROTOCOL_ISIS;
    struct live_circuit circuit = {prefix_word(state, own->records.at->prefix), own->area,
                                   own->levels, FAMILY_BIT(own->prefix.family),
                                   .is_point_to_point = !is_isis && !prefix_is_host(own->prefix)};
    lower_address(state->lowering, lower_interface(state->lowering, circuit.name, true),
                  circuit.name, (struct word){0});
    for (enum level level = 0; level < LEVEL_COUNT; level++)
        if (own->levels & LEVEL_BIT(level))
            circuit.metric[FAMILY_IPV4][level] = circuit.metric[FAMILY_IPV6][level] = live_number(
                state, MIN(own->metric[level], is_isis ? ISIS_MAX_METRIC : OSPF_MAX_COST),
                own->offset);
    live_lower_circuit(state, &circuit);
    if (own->has_sids)
        lower_own_sids(state, own, circuit.name.text);
}

static void lower_mappings(const struct live_lowering *state, const struct prefix_record *record)
{
    const struct dump_prefix *prefix = record->prefix;
    struct word policy = word_at_offset(lower_text(state->lowering, "%s %s",
                                                   protocol_name(state->instance->protocol),
                                                   state->instance->name.text),
                                        prefix->offset);
    for (size_t i = 0; i < prefix->sids.count; i++) {
        struct sid_settings sid;
        if (!read_sid(state, prefix, &prefix->sids.at[i], &sid))
            continue;
        sid.range = live_number(state, prefix->range, prefix->offset);
        lower_mapping(state->lowering, policy, &sid);
    }
    lower_advertised_mappings(state->lowering, state->instance, policy);
}

void live_lower_prefixes(const struct live_lowering *state)
{
    for (size_t i = 0; i < state->own.count; i++)
        if (!state->own.at[i].is_on_a_link)
            lower_own(state, &state->own.at[i]);
    for (size_t first = 0, end; first < state->records.count; first = end) {
        const struct prefix_record *record = &state->records.at[first];
        end = group_of(record) == GROUP_MAPPING ? first + 1 : end_of_entry(state, first);
        if (group_of(record) == GROUP_MAPPING) {
            lower_mappings(state, record);
        } else if (group_of(record) == GROUP_READVERTISED) {
            struct own_prefix merged = merge(record, end - first);
            lower_readvertised(state, &merged);
        }
    }
}
