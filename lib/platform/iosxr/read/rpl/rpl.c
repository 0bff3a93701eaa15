/* Each test and each action becomes a statement; model/route_policy.h has an example. */
#include "platform/iosxr/read/rpl/rpl.h"

#include "platform/iosxr/read/rpl/text.h"
#include "read/cli/lookup.h"

#include <inttypes.h>

/* The owner, in lowering->nodes, of the policies that have been called. */
static const char called_policies[] = "called";

/* One of a list of jumps to a statement that is still to come. */
struct rpl_jump {
    struct node *from;
    bool is_matched;
    size_t position; /* of the statement after `from` */
    struct rpl_jump *next;
};

struct rpl_call {
    struct node *policy;
    struct word name;
    const struct statement *definition; /* or NULL */
    word_vec arguments;
};

struct rpl_parser {
    struct lowering *lowering;
    const struct statement *top;
    VEC(struct rpl_call) calls; /* whose policies are to be lowered */
    size_t depth, steps;
    /* The policy at hand. After its last word come empty ones. */
    struct node *policy;
    word_vec words;
    size_t at, statement_count;
    struct rpl_jump *open; /* those to the next statement */
};

static struct word peek(const struct rpl_parser *parser)
{
    return parser->at < parser->words.count ? parser->words.at[parser->at]
                                            : (struct word){.text = ""};
}

static struct word take(struct rpl_parser *parser)
{
    struct word word = peek(parser);
    parser->at++;
    return word;
}

static bool accept(struct rpl_parser *parser, const char *text)
{
    bool is_next = word_is(peek(parser), text);
    parser->at += is_next;
    return is_next;
}

static void skip_to(struct rpl_parser *parser, const char *const *stops)
{
    for (size_t open = 0;
         *peek(parser).text && (open || !text_is_one_of(peek(parser).text, stops));) {
        struct word word = take(parser);
        open += word_is(word, "(");
        open -= open && word_is(word, ")");
    }
}

static struct rpl_jump *jump_from(struct rpl_parser *parser, struct node *statement,
                                  bool is_matched)
{
    struct rpl_jump jump = {statement, is_matched, .position = parser->statement_count};
    return arena_copy(parser->lowering->document->arena, &jump, 1, sizeof jump);
}

static struct rpl_jump *join(struct rpl_jump *few, struct rpl_jump *more)
{
    struct rpl_jump **end = &few;
    while (*end)
        end = &(*end)->next;
    *end = more;
    return few;
}

static void close_jumps(struct rpl_parser *parser, struct word at)
{
    for (const struct rpl_jump *jump = parser->open; jump; jump = jump->next)
        if (jump->position < parser->statement_count)
            lower_leaf(
                parser->lowering, jump->from, jump->is_matched ? SKIP_IF_MATCHED : SKIP_OTHERWISE,
                lower_number(parser->lowering, parser->statement_count - jump->position, at));
}

static struct node *add_statement(struct rpl_parser *parser, struct word at)
{
    close_jumps(parser, at);
    struct node *statement = lower_policy_statement(parser->lowering, parser->policy, at);
    parser->statement_count++;
    parser->steps++;
    parser->open = jump_from(parser, statement, true);
    return statement;
}

static void give_up(struct rpl_parser *parser, struct word what)
{
    lower_unknown_part(parser->lowering, add_statement(parser, what), UNKNOWN_ANYTHING, what);
}

static void read_brackets(struct rpl_parser *parser, word_vec *members)
{
    while (*peek(parser).text && !accept(parser, ")"))
        vec_push(members, take(parser));
}

static bool read_ranges(const word_vec *members, prefix_range_vec *ranges)
{
    for (size_t i = 0; i < members->count; i++) {
        struct word word = members->at[i];
        struct prefix prefix;
        if (prefix_parse(word.text, &prefix)) {
            vec_push(ranges, (struct prefix_range){prefix, prefix.length, prefix.length, false});
        } else if (ranges->count && i + 1 < members->count &&
                   text_is_one_of(word.text, (const char *const[]){"ge", "le", "eq", NULL})) {
            struct prefix_range *range = vec_last(ranges);
            uint32_t length = word_number(members->at[++i], 0);
            range->min_length = word_is(word, "le") ? range->min_length : length;
            range->max_length = word_is(word, "ge") ? prefix_host(range->prefix).length : length;
            if (range->min_length < range->prefix.length)
                return false; /* then the bits between are wildcards */
        } else if (!word_is(word, "\n")) {
            return false;
        }
    }
    return true;
}

static bool read_prefix_set(struct lowering *lowering, const void *set, prefix_range_vec *ranges)
{
    word_vec members = {0};
    rpl_split_definition(lowering, set, &members);
    bool is_read = read_ranges(&members, ranges);
    vec_free(&members);
    return is_read;
}

/* These answer POLICY_NO for an empty set, and POLICY_UNKNOWN if they cannot read it. */
static enum policy_answer lower_destinations(struct rpl_parser *parser, struct node *statement,
                                             struct word subject, const word_vec *members)
{
    prefix_range_vec ranges = {0};
    enum policy_answer answer = !read_ranges(members, &ranges) ? POLICY_UNKNOWN
                                : ranges.count                 ? POLICY_YES
                                                               : POLICY_NO;
    if (answer == POLICY_YES)
        lower_prefix_ranges(parser->lowering, statement,
                            (prefix_range_array){ranges.at, ranges.count}, subject);
    parser->steps += ranges.count;
    vec_free(&ranges);
    return answer;
}

static enum policy_answer lower_values(struct rpl_parser *parser, struct node *statement,
                                       bool are_tags, const word_vec *members)
{
    static const char *const protocols[] = {"connected", "static", "bgp", "isis", "ospf", NULL};
    enum policy_answer answer = POLICY_NO;
    uint64_t number;
    parser->steps += members->count;
    FOR_EACH_IN(struct word, value, *members)
        if (!word_is(*value, "\n") && (are_tags ? !text_to_number(value->text, UINT32_MAX, &number)
                                                : !text_is_one_of(value->text, protocols)))
            return POLICY_UNKNOWN;
    FOR_EACH_IN(struct word, value, *members)
        if (!word_is(*value, "\n")) {
            lower_condition(parser->lowering, statement, are_tags ? "tag" : "protocol", *value);
            answer = POLICY_YES;
        }
    return answer;
}

static const char *const test_ends[] = {"and", "or", "then", ")", "\n", NULL};

/* `members` is scratch. */
static enum policy_answer read_test(struct rpl_parser *parser, struct node *statement,
                                    struct word subject, word_vec *members)
{
    struct lowering *lowering = parser->lowering;
    bool is_destination = word_is(subject, "destination"), is_tag = word_is(subject, "tag");
    struct word name = {0};
    if (!is_destination && !is_tag && !word_is(subject, "protocol"))
        return POLICY_UNKNOWN;
    if (!is_destination && (accept(parser, "eq") || accept(parser, "is")))
        vec_push(members, take(parser));
    else if (!accept(parser, "in"))
        return POLICY_UNKNOWN;
    else if (accept(parser, "("))
        read_brackets(parser, members);
    else
        name = take(parser);
    const struct statement *set =
        name.text
            ? rpl_find(lowering, parser->top, is_destination ? "prefix-set" : "tag-set", name.text)
            : NULL;
    if (!text_is_one_of(peek(parser).text, test_ends) || (name.text && !set) ||
        parser->steps > POLICY_MAX_STEPS)
        return POLICY_UNKNOWN;
    if (set && is_destination)
        return lower_prefix_set(lowering, statement, name, set, read_prefix_set) ? POLICY_YES
                                                                                 : POLICY_UNKNOWN;
    if (set)
        rpl_split_definition(lowering, set, members);
    return is_destination ? lower_destinations(parser, statement, subject, members)
                          : lower_values(parser, statement, is_tag, members);
}

/* These leave open the jumps for where the condition holds, and return those for where it fails. */
static struct rpl_jump *read_condition(struct rpl_parser *parser);

static struct rpl_jump *read_factor(struct rpl_parser *parser)
{
    struct rpl_jump *fails;
    bool is_negated = false;
    while (accept(parser, "not"))
        is_negated = !is_negated;
    if (parser->depth < POLICY_MAX_DEPTH && accept(parser, "(")) {
        parser->depth++;
        fails = read_condition(parser);
        parser->depth--;
        accept(parser, ")");
    } else {
        struct word subject = take(parser);
        struct node *statement = add_statement(parser, subject);
        word_vec members = {0};
        enum policy_answer answer = read_test(parser, statement, subject, &members);
        vec_free(&members);
        if (answer == POLICY_UNKNOWN)
            lower_unknown_part(parser->lowering, statement, UNKNOWN_CONDITION, subject);
        skip_to(parser, test_ends);
        is_negated ^= answer == POLICY_NO;
        fails = jump_from(parser, statement, false);
    }
    struct rpl_jump *holds = parser->open;
    parser->open = is_negated ? fails : holds;
    return is_negated ? holds : fails;
}

static struct rpl_jump *read_condition(struct rpl_parser *parser)
{
    struct rpl_jump *holds = NULL;
    for (;;) {
        struct rpl_jump *fails = NULL;
        do
            fails = join(read_factor(parser), fails);
        while (accept(parser, "and"));
        parser->open = holds = join(parser->open, holds);
        if (!accept(parser, "or"))
            return fails;
        parser->open = fails;
    }
}

/* Every `set` is a `pass` too. */
static void read_action(struct rpl_parser *parser)
{
    static const char *const for_bgp[] = {
        "community", "extcommunity", "large-community", "local-preference", "med",         "origin",
        "weight",    "next-hop",     "spf-priority",    "qos-group",        "aigp-metric", NULL};
    struct lowering *lowering = parser->lowering;
    struct word verb = take(parser), attribute = word_is(verb, "set") ? take(parser) : verb,
                value = peek(parser);
    struct node *statement = add_statement(parser, verb);
    struct policy_actions actions = {.default_result = word_at("accept", verb)};
    uint64_t number;
    bool has_number = text_to_number(value.text, UINT32_MAX, &number);
    if (word_is(verb, "drop") || word_is(verb, "done"))
        actions.result = word_at(word_is(verb, "drop") ? "reject" : "accept", verb);
    else if (word_is(attribute, "level"))
        actions.level = word_at(word_is(value, "level-1")   ? POLICY_MODULE ":isis-level-1"
                                : word_is(value, "level-2") ? POLICY_MODULE ":isis-level-2"
                                                            : POLICY_MODULE ":isis-level-1-2",
                                value);
    else if (has_number && word_is(attribute, "tag"))
        actions.tag = value;
    else if (has_number && (word_is(attribute, "isis-metric") || word_is(attribute, "ospf-metric")))
        actions.metric = value;
    else if (has_number && word_is(attribute, "label-index"))
        actions.index = value;
    else if (!word_is(verb, "pass") && !word_is(verb, "prepend") && !word_is(verb, "delete") &&
             !text_is_one_of(attribute.text, for_bgp))
        lower_unknown_part(lowering, statement,
                           word_is(attribute, "label-index") ? UNKNOWN_ANYTHING : UNKNOWN_ATTRIBUTE,
                           attribute);
    lower_actions(lowering, statement, actions);
    skip_to(parser, (const char *const[]){"\n", "endif", NULL});
}

/* An argument is a word of its call, where a finding or an edit must point. So calls share a policy
 * only if their arguments are the same words. Returns its name. */
static struct word read_call(struct rpl_parser *parser)
{
    struct lowering *lowering = parser->lowering;
    struct rpl_call call = {.name = take(parser)};
    struct buffer variant = {0};
    call.definition = rpl_find(lowering, parser->top, "route-policy", call.name.text);
    if (accept(parser, "("))
        read_brackets(parser, &call.arguments);
    buffer_printf(&variant, "%" PRIu32, call.definition ? 0 : call.name.offset);
    FOR_EACH_IN(struct word, argument, call.arguments)
        buffer_printf(&variant, " %" PRIu32 " %s", argument->offset, argument->text);
    call.policy = lower_route_policy(lowering, call.definition, variant.at, &call.name);
    buffer_free(&variant);
    vec_push(&parser->calls, call);
    return call.name;
}

static void read_statements(struct rpl_parser *parser);

static void read_if(struct rpl_parser *parser)
{
    struct rpl_jump *ends = NULL;
    do {
        struct rpl_jump *fails = read_condition(parser);
        accept(parser, "then");
        read_statements(parser);
        ends = join(parser->open, ends);
        parser->open = fails;
    } while (accept(parser, "elseif"));
    if (accept(parser, "else"))
        read_statements(parser);
    parser->open = join(parser->open, ends);
    accept(parser, "endif");
}

static void read_statements(struct rpl_parser *parser)
{
    static const char *const ends[] = {"", "elseif", "else", "endif", NULL};
    parser->depth++;
    while (!text_is_one_of(peek(parser).text, ends)) {
        struct word at = peek(parser);
        if (accept(parser, "\n"))
            continue;
        if (parser->depth > POLICY_MAX_DEPTH || parser->steps > POLICY_MAX_STEPS) {
            give_up(parser, word_at(POLICY_PAST_LIMIT, at));
            parser->at = parser->words.count;
        } else if (accept(parser, "if")) {
            read_if(parser);
        } else if (accept(parser, "apply")) {
            lower_actions(parser->lowering, add_statement(parser, at),
                          (struct policy_actions){.call = read_call(parser)});
        } else {
            read_action(parser);
        }
    }
    parser->depth--;
}

/* Takes the names of the parameters off the start of `body`, and puts the arguments in their place.
 */
static size_t pass_arguments(const word_vec *arguments, word_vec *body)
{
    size_t count = 0;
    while (count < body->count && !word_is(body->at[count], "\n"))
        count++;
    for (size_t i = count; i < body->count; i++)
        for (size_t j = 0; *body->at[i].text == '$' && j < arguments->count && j + 2 < count; j++)
            if (text_equal(body->at[i].text, body->at[j + 2].text))
                body->at[i] = arguments->at[j];
    return count;
}

static void read_policy(struct rpl_parser *parser, struct rpl_call call)
{
    parser->policy = call.policy;
    parser->open = NULL;
    parser->words.count = parser->statement_count = 0;
    if (!call.definition || parser->steps > POLICY_MAX_STEPS) {
        give_up(parser,
                word_at(call.definition ? POLICY_PAST_LIMIT : "a policy that is not defined",
                        call.name));
        return;
    }
    *map_slot(&parser->lowering->nodes, called_policies, call.definition->identity) = call.policy;
    rpl_split_definition(parser->lowering, call.definition, &parser->words);
    parser->at = pass_arguments(&call.arguments, &parser->words);
    read_statements(parser);
    close_jumps(parser, call.name);
}

struct node *rpl_lower_call(struct lowering *lowering, const struct statement *top,
                            struct word call)
{
    struct rpl_parser parser = {lowering, .top = top};
    if (!call.text)
        return NULL;
    rpl_split_call(lowering, call, &parser.words);
    struct word name = read_call(&parser);
    for (size_t i = 0; i < parser.calls.count; i++) {
        if (parser.calls.at[i].policy)
            read_policy(&parser, parser.calls.at[i]);
        vec_free(&parser.calls.at[i].arguments);
    }
    vec_free(&parser.calls);
    vec_free(&parser.words);
    return lower_chain_add(lowering, NULL, name);
}

static struct word first_label_index(const word_vec *words)
{
    for (size_t i = 1; i < words->count; i++)
        if (word_is(words->at[i - 1], "set") && word_is(words->at[i], "label-index"))
            return words->at[i];
    return (struct word){0};
}

/* A definition has its name once or, in the YANG models, twice. */
struct word rpl_uncalled_label_index(struct lowering *lowering, const struct statement *top)
{
    struct word found = {0};
    word_vec words = {0};
    FOR_EACH_STATEMENT(policy, top, "route-policy") {
        if (found.text || map_find(&lowering->nodes, called_policies, policy->identity))
            continue;
        words.count = 0;
        rpl_split_definition(lowering, policy, &words);
        struct word index = first_label_index(&words);
        if (index.text && lookup_count_mentions(lowering, words.at[0].text) >
                              (statement_has(policy, "defined-as") ? 2 : 1))
            found = index;
    }
    vec_free(&words);
    return found;
}
