/* What IOS XR passes between levels and protocols, and the route policies that filter it. */
#include "read/lower/redistribution.h"
#include "platform/iosxr/read/read.h"
#include "platform/iosxr/read/rpl/rpl.h"
#include "read/lower/igp.h"

#define OPTIONS                                                                                    \
    " [<levels:level-1|level-2|level-1-2> | metric <metric:number> | metric-type <type> | tag "    \
    "<tag:number> | match <match> [<kind:1-2>] | nssa-only | lsa-type summary | route-policy "     \
    "<policy> ...]*"

const struct form iosxr_redistribution[] = {
    READ("redistribute <PROTOCOL:connected|static|rip|subscriber|mobile>" OPTIONS),
    READ("redistribute <PROTOCOL:isis|ospf|ospfv3|bgp|eigrp|application> <INSTANCE>" OPTIONS),
    READ("default-information originate ..."),
    OTHERS_UNREAD,
};

const struct form iosxr_isis_leaking[] = {
    INCLUDE(iosxr_redistribution),
    READ("propagate level <FROM:1-2> into level <TO:1-2> [disable | route-policy <policy> ...]"),
    READ("summary-prefix <PREFIX:prefix> [level <level:1-2> | tag <tag> | algorithm <algorithm> | "
         "explicit | adv-unreachable ... | partition-repair]*"),
    READ("attached-bit send <when:always-set|never-set>"),
    READ("attached-bit receive ignore"),
    OTHERS_UNREAD,
};

/* What the routes that have come one way through a policy have in common. */
struct way {
    struct term_settings term;
    const rpl_range_array *ranges; /* NULL for every prefix */
    struct word tag, protocol;
    struct word level; /* that is set */
    bool has_passed;
};

struct flattening {
    struct lowering *lowering;
    struct node *redistribution;
    size_t steps;
};

static void add_term(struct flattening *flattening, struct way way, const char *action)
{
    struct lowering *lowering = flattening->lowering;
    struct word at = way.term.at;
    way.term.action = word_at(action, at);
    struct node *term = lower_term(lowering, flattening->redistribution, &way.term);
    for (size_t i = 0; way.ranges && i < way.ranges->count; i++, flattening->steps++) {
        const struct rpl_range *range = &way.ranges->at[i];
        lower_term_prefix(lowering, term, word_at(prefix_text(range->prefix).text, at),
                          lower_number(lowering, range->min_length, at),
                          lower_number(lowering, range->max_length, at), false);
    }
    lower_term_value(lowering, term, "tag", way.tag);
    lower_term_value(lowering, term, "protocol", way.protocol);
}

static void end_way(struct flattening *flattening, struct way way, bool accepts)
{
    if (accepts && (word_is(way.level, "level-1") || word_is(way.level, "level-2"))) {
        struct way other = way;
        other.term.to_levels = LEVEL_BIT(word_is(way.level, "level-1") ? LEVEL_2 : LEVEL_1);
        add_term(flattening, other, "reject");
    }
    add_term(flattening, way, accepts ? "accept" : "reject");
}

static const rpl_range_array *intersect(struct flattening *flattening, const rpl_range_array *known,
                                        const rpl_range_array *more)
{
    if (!known)
        return more;
    struct arena *arena = flattening->lowering->document->arena;
    rpl_range_array *both = arena_alloc(arena, 1, sizeof *both);
    VEC(struct rpl_range) found = {0};
    for (size_t i = 0; i < known->count && flattening->steps < RPL_MAX_STEPS; i++) {
        for (size_t j = 0; j < more->count; j++, flattening->steps++) {
            struct rpl_range a = known->at[i], b = more->at[j];
            struct rpl_range range = {a.prefix.length > b.prefix.length ? a.prefix : b.prefix,
                                      MAX(a.min_length, b.min_length),
                                      MIN(a.max_length, b.max_length)};
            if (range.min_length <= range.max_length && prefix_contains(a.prefix, range.prefix) &&
                prefix_contains(b.prefix, range.prefix))
                vec_push(&found, range);
        }
    }
    array_copy(both, arena, &found);
    vec_free(&found);
    return both;
}

/* Narrows the way to the routes that pass the test. False if there are none. */
static bool narrow(struct flattening *flattening, struct way *way, const struct rpl_step *test)
{
    struct word *value = test->kind == RPL_IF_TAG ? &way->tag : &way->protocol;
    way->term.at = test->word;
    if (test->kind == RPL_IF_DESTINATION)
        return (way->ranges = intersect(flattening, way->ranges, &test->ranges))->count;
    bool is_possible = !value->text || word_is(*value, test->word.text);
    *value = test->word;
    return is_possible;
}

/* The first term that matches decides, so the routes that fail a test need no condition. */
static void flatten(struct flattening *flattening, const struct rpl_step *step, struct way way,
                    size_t depth)
{
    for (; step && step->kind < RPL_DONE && flattening->steps++ < RPL_MAX_STEPS &&
           depth < RPL_MAX_DEPTH;) {
        struct way passing = way;
        bool is_test = step->kind != RPL_NEXT && step->kind < RPL_PASS;
        if (is_test && narrow(flattening, &passing, step))
            flatten(flattening, step->next, passing, depth + 1);
        way.has_passed |= step->kind >= RPL_PASS;
        way.term.set_tag = step->kind == RPL_SET_TAG ? step->word : way.term.set_tag;
        way.term.set_metric = step->kind == RPL_SET_METRIC ? step->word : way.term.set_metric;
        way.term.set_index = step->kind == RPL_SET_LABEL_INDEX ? step->word : way.term.set_index;
        way.level = step->kind == RPL_SET_LEVEL ? step->word : way.level;
        step = is_test ? step->otherwise : step->next;
    }
    if (!step || step->kind == RPL_DONE || step->kind == RPL_DROP) {
        end_way(flattening, way, step ? step->kind == RPL_DONE : way.has_passed);
        return;
    }
    way.term.not_simulated =
        step->kind >= RPL_UNKNOWN_TEST ? step->word : word_at(RPL_PAST_LIMITS, way.term.at);
    add_term(flattening, way, NULL);
}

static void lower_filtered(struct lowering *lowering, const struct lowered_instance *instance,
                           const struct statement *statement,
                           const struct redistribution_settings *settings)
{
    struct flattening flattening = {
        lowering, .redistribution = lower_redistribution(lowering, instance, settings)};
    struct word policy = statement_word(statement, "policy"),
                match = statement_keyword(statement, "match");
    if (match.text)
        lower_term(lowering, flattening.redistribution,
                   &(struct term_settings){match, .not_simulated = match});
    if (policy.text)
        flatten(&flattening, rpl_compile(lowering, statement_top(statement), policy),
                (struct way){.term.at = policy}, 0);
}

static unsigned levels_named(struct word levels)
{
    return word_is(levels, "level-1-2") ? ALL_LEVELS
                                        : LEVEL_BIT(word_is(levels, "level-1") ? LEVEL_1 : LEVEL_2);
}

static void lower_source(struct lowering *lowering, const struct lowered_instance *instance,
                         const struct statement *statement, enum family family)
{

    struct word protocol = statement_word(statement, "PROTOCOL"),
                type = statement_word(statement, "type");
    bool is_isis = instance->protocol == PROTOCOL_ISIS;
    bool is_internal =
        word_is(type, "1") || word_is(type, "internal") || word_is(type, "rib-metric-as-internal");
    /* IS-IS is told which of its levels to put routes into, and OSPF which to take them from. */
    unsigned levels = levels_named(statement_word(statement, "levels"));
    lower_filtered(lowering, instance, statement,
                   &(struct redistribution_settings){
                       .protocol = lower_source_protocol(protocol),
                       .instance = statement_word(statement, "INSTANCE"),
                       .families = FAMILY_BIT(family),
                       .from_levels = !is_isis && word_is(protocol, "isis") ? levels : 0,
                       .to_levels = is_isis ? levels : 0,
                       .metric = statement_word(statement, "metric"),
                       .tag = statement_word(statement, "tag"),
                       .metric_type = word_at(!type.text    ? NULL
                                              : is_internal ? "internal"
                                                            : "external",
                                              type)});
}

void iosxr_lower_redistribution(struct lowering *lowering, const struct lowered_instance *instance,
                                const struct statement *block, enum family family)
{
    FOR_EACH_STATEMENT(statement, block, "redistribute")
        lower_source(lowering, instance, statement, family);
    lower_default_route(lowering, instance, family,
                        statement_place(block, "default-information originate"));
}

void iosxr_lower_leaking(struct lowering *lowering, const struct lowered_instance *isis,
                         const struct statement *block, enum family family)
{
    struct word sends = statement_value(block, "attached-bit send", "when");
    iosxr_lower_redistribution(lowering, isis, block, family);
    FOR_EACH_STATEMENT(statement, block, "propagate level")
        lower_filtered(lowering, isis, statement,
                       &(struct redistribution_settings){
                           .protocol = word_at("isis", statement_start(statement)),
                           .instance = isis->name,
                           .families = FAMILY_BIT(family),
                           .from_levels = levels_of_digit(statement_word(statement, "FROM"), 0),
                           .to_levels = levels_of_digit(statement_word(statement, "TO"), 0),
                           .rejects_by_default = statement_keyword(statement, "disable")});
    FOR_EACH_STATEMENT(summary, block, "summary-prefix")
        lower_isis_summary(lowering, isis, statement_word(summary, "PREFIX"),
                           levels_of_digit(statement_word(summary, "level"), ALL_LEVELS));
    lower_attached_bit(lowering, isis,
                       word_at(!sends.text                   ? NULL
                               : word_is(sends, "never-set") ? "never"
                                                             : "always",
                               sends),
                       statement_place(block, "attached-bit receive ignore"));
}
