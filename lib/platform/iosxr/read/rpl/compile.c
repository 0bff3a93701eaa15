#include "platform/iosxr/read/rpl/rpl.h"

#include "platform/iosxr/read/rpl/text.h"
#include "read/cli/lookup.h"

/* What lowering->nodes keeps by name: policies that were called, the steps of those without
 * arguments, and the ranges of prefix sets. */
static const char called_policies[] = "called", compiled_policies[] = "policies",
                  compiled_sets[] = "sets";

struct compiler {
    struct lowering *lowering;
    const struct statement *top;
    size_t depth, steps;
    /* The policy at hand. After its last word come empty ones. */
    word_vec words;
    size_t at;
};

static struct arena *arena_of(const struct compiler *compiler)
{
    return compiler->lowering->document->arena;
}

static struct word peek(const struct compiler *compiler)
{
    return compiler->at < compiler->words.count ? compiler->words.at[compiler->at]
                                                : (struct word){.text = ""};
}

static struct word take(struct compiler *compiler)
{
    struct word word = peek(compiler);
    compiler->at++;
    return word;
}

static bool accept(struct compiler *compiler, const char *text)
{
    bool is_next = word_is(peek(compiler), text);
    compiler->at += is_next;
    return is_next;
}

static void skip_to(struct compiler *compiler, const char *const *stops)
{
    for (size_t open = 0;
         *peek(compiler).text && (open || !text_is_one_of(peek(compiler).text, stops));) {
        struct word word = take(compiler);
        open += word_is(word, "(");
        open -= open && word_is(word, ")");
    }
}

static struct rpl_step *new_step(struct compiler *compiler)
{
    compiler->steps++;
    return arena_alloc(arena_of(compiler), 1, sizeof(struct rpl_step));
}

static void give_up(struct rpl_step *step, struct word what)
{
    *step = (struct rpl_step){.kind = RPL_UNKNOWN, what};
}

/* The members of a set, named or in brackets. False if it is not defined. */
static bool read_set(struct compiler *compiler, const char *kind, word_vec *members)
{
    if (accept(compiler, "(")) {
        while (*peek(compiler).text && !accept(compiler, ")"))
            vec_push(members, take(compiler));
        return true;
    }
    const struct statement *set =
        rpl_find(compiler->lowering, compiler->top, kind, take(compiler).text);
    if (set && compiler->steps < RPL_MAX_STEPS)
        rpl_split_definition(compiler->lowering, set, members);
    return set != NULL;
}

static bool read_ranges(struct compiler *compiler, const word_vec *members, struct rpl_step *step)
{
    struct rpl_range *range = NULL;
    array_init(&step->ranges, arena_of(compiler), members->count);
    for (size_t i = 0; i < members->count; i++) {
        struct word word = members->at[i];
        struct prefix prefix;
        if (prefix_parse(word.text, &prefix)) {
            range = array_add(&step->ranges);
            *range = (struct rpl_range){prefix_network(prefix), prefix.length, prefix.length};
        } else if (range && i + 1 < members->count &&
                   text_is_one_of(word.text, (const char *const[]){"ge", "le", "eq", NULL})) {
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

static bool read_prefix_set(struct compiler *compiler, word_vec *members, struct rpl_step *step)
{
    struct map *nodes = &compiler->lowering->nodes;
    struct word name = peek(compiler);
    const rpl_range_array *known = map_find(nodes, compiled_sets, name.text);
    if (known) {
        take(compiler);
        step->ranges = *known;
        return true;
    }
    if (!read_set(compiler, "prefix-set", members) || !read_ranges(compiler, members, step))
        return false;
    if (!word_is(name, "(") && compiler->steps < RPL_MAX_STEPS)
        *map_slot(nodes, compiled_sets, name.text) =
            arena_copy(arena_of(compiler), &step->ranges, 1, sizeof step->ranges);
    return true;
}

/* A test for each of the values. */
static bool chain_values(struct compiler *compiler, const word_vec *values, struct rpl_step *step)
{
    static const char *const protocols[] = {"connected", "static", "bgp", "isis", "ospf", NULL};
    const struct rpl_step test = *step;
    for (size_t i = 0; i < values->count; i++) {
        struct word value = values->at[i];
        uint64_t number;
        if (word_is(value, "\n"))
            continue;
        if (test.kind == RPL_IF_TAG ? !text_to_number(value.text, UINT32_MAX, &number)
                                    : !text_is_one_of(value.text, protocols))
            return false;
        struct rpl_step *rest = new_step(compiler);
        *step = (struct rpl_step){test.kind, value, .next = test.next, .otherwise = rest};
        step = rest;
    }
    *step = (struct rpl_step){.next = test.otherwise};
    return true;
}

static bool read_test(struct compiler *compiler, struct word subject, struct rpl_step *step)
{
    word_vec members = {0};
    bool is_known = false;
    if (word_is(subject, "destination") && accept(compiler, "in")) {
        step->kind = RPL_IF_DESTINATION;
        is_known = read_prefix_set(compiler, &members, step);
    } else if (word_is(subject, "tag") || word_is(subject, "protocol")) {
        step->kind = word_is(subject, "tag") ? RPL_IF_TAG : RPL_IF_PROTOCOL;
        if (accept(compiler, "eq") || accept(compiler, "is"))
            vec_push(&members, take(compiler));
        is_known = (members.count ||
                    (accept(compiler, "in") && read_set(compiler, "tag-set", &members))) &&
                   chain_values(compiler, &members, step);
    }
    vec_free(&members);
    return is_known;
}

static const struct rpl_step *read_condition(struct compiler *compiler, const struct rpl_step *yes,
                                             const struct rpl_step *no);

static const struct rpl_step *read_factor(struct compiler *compiler, const struct rpl_step *yes,
                                          const struct rpl_step *no)
{
    static const char *const stops[] = {"and", "or", "then", ")", "\n", NULL};
    bool is_negated = false;
    while (accept(compiler, "not"))
        is_negated = !is_negated;
    struct rpl_step *step = new_step(compiler);
    struct word subject = peek(compiler);
    const struct rpl_step unknown = {RPL_UNKNOWN_TEST, subject, .next = is_negated ? no : yes,
                                     .otherwise = is_negated ? yes : no};
    *step = unknown;
    if (compiler->depth < RPL_MAX_DEPTH && accept(compiler, "(")) {
        compiler->depth++;
        step->kind = RPL_NEXT;
        step->next = read_condition(compiler, step->next, step->otherwise);
        compiler->depth--;
        accept(compiler, ")");
    } else if (!read_test(compiler, take(compiler), step) ||
               !text_is_one_of(peek(compiler).text, stops)) {
        *step = unknown;
        skip_to(compiler, stops);
    }
    return step;
}

static const struct rpl_step *read_condition(struct compiler *compiler, const struct rpl_step *yes,
                                             const struct rpl_step *no)
{
    struct rpl_step *first = new_step(compiler), *open = first;
    do {
        struct rpl_step *alternative = new_step(compiler);
        do {
            struct rpl_step *holds = new_step(compiler);
            open->next = read_factor(compiler, holds, alternative);
            open = holds;
        } while (accept(compiler, "and"));
        open->next = yes;
        open = alternative;
    } while (accept(compiler, "or"));
    open->next = no;
    return first;
}

static void read_action(struct compiler *compiler, struct rpl_step *step)
{
    static const char *const for_bgp[] = {
        "community", "extcommunity", "large-community", "local-preference", "med",         "origin",
        "weight",    "next-hop",     "spf-priority",    "qos-group",        "aigp-metric", NULL};
    struct word verb = take(compiler), attribute = word_is(verb, "set") ? take(compiler) : verb;
    uint64_t number;
    bool has_number = text_to_number(peek(compiler).text, UINT32_MAX, &number);
    step->word = peek(compiler);
    if (word_is(verb, "drop") || word_is(verb, "done"))
        step->kind = word_is(verb, "drop") ? RPL_DROP : RPL_DONE;
    else if (word_is(verb, "pass") || word_is(verb, "prepend") || word_is(verb, "delete") ||
             text_is_one_of(attribute.text, for_bgp))
        step->kind = RPL_PASS;
    else if (word_is(attribute, "level"))
        step->kind = RPL_SET_LEVEL;
    else if (has_number && word_is(attribute, "tag"))
        step->kind = RPL_SET_TAG;
    else if (has_number && (word_is(attribute, "isis-metric") || word_is(attribute, "ospf-metric")))
        step->kind = RPL_SET_METRIC;
    else if (has_number && word_is(attribute, "label-index"))
        step->kind = RPL_SET_LABEL_INDEX;
    else if (word_is(attribute, "label-index"))
        give_up(step, attribute);
    else
        *step = (struct rpl_step){.kind = RPL_UNKNOWN_ACTION, attribute};
}

static struct rpl_step *read_statements(struct compiler *compiler, struct rpl_step *open);
static struct rpl_step *read_call(struct compiler *compiler, struct rpl_step *open);

static struct rpl_step *read_if(struct compiler *compiler, struct rpl_step *open)
{
    struct rpl_step *after = new_step(compiler);
    do {
        struct rpl_step *yes = new_step(compiler), *no = new_step(compiler);
        open->next = read_condition(compiler, yes, no);
        accept(compiler, "then");
        read_statements(compiler, yes)->next = after;
        open = no;
    } while (accept(compiler, "elseif"));
    if (accept(compiler, "else"))
        open = read_statements(compiler, open);
    open->next = after;
    accept(compiler, "endif");
    return after;
}

/* Each of these adds steps after `open`, and returns the last, whose `next` is still to be set. */
static struct rpl_step *read_statements(struct compiler *compiler, struct rpl_step *open)
{
    static const char *const ends[] = {"", "elseif", "else", "endif", NULL};
    compiler->depth++;
    while (!text_is_one_of(peek(compiler).text, ends)) {
        if (accept(compiler, "\n"))
            continue;
        struct rpl_step *step = new_step(compiler);
        open->next = step;
        open = step;
        if (compiler->depth > RPL_MAX_DEPTH || compiler->steps > RPL_MAX_STEPS) {
            give_up(step, word_at(RPL_PAST_LIMITS, peek(compiler)));
            compiler->at = compiler->words.count;
        } else if (accept(compiler, "if")) {
            open = read_if(compiler, step);
        } else if (accept(compiler, "apply")) {
            open = read_call(compiler, step);
        } else {
            read_action(compiler, step);
            skip_to(compiler, (const char *const[]){"\n", "endif", NULL});
        }
    }
    compiler->depth--;
    return open;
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

static struct rpl_step *read_call(struct compiler *compiler, struct rpl_step *open)
{
    struct lowering *lowering = compiler->lowering;
    struct word called = take(compiler);
    const struct statement *policy = rpl_find(lowering, compiler->top, "route-policy", called.text);
    word_vec arguments = {0}, callers = compiler->words;
    if (word_is(peek(compiler), "("))
        read_set(compiler, NULL, &arguments);
    size_t resume = compiler->at;
    compiler->words = (word_vec){0};
    if (policy) {
        *map_slot(&lowering->nodes, called_policies, policy->identity) = lowering;
        rpl_split_definition(lowering, policy, &compiler->words);
        compiler->at = pass_arguments(&arguments, &compiler->words);
        open = read_statements(compiler, open);
    } else {
        give_up(open, word_at("a policy that is not defined", called));
    }
    vec_free(&arguments);
    vec_free(&compiler->words);
    compiler->words = callers;
    compiler->at = resume;
    return open;
}

/* An argument is a word of its call, where a finding or an edit must point. So only calls without
 * any share their steps. */
const struct rpl_step *rpl_compile(struct lowering *lowering, const struct statement *top,
                                   struct word call)
{
    struct compiler compiler = {lowering, .top = top};
    rpl_split_call(lowering, call, &compiler.words);
    const char *name = take(&compiler).text;
    bool is_shared =
        !word_is(peek(&compiler), "(") && rpl_find(lowering, top, "route-policy", name);
    struct rpl_step *first = is_shared ? map_find(&lowering->nodes, compiled_policies, name) : NULL;
    if (!first) {
        compiler.at = 0;
        first = new_step(&compiler);
        read_call(&compiler, first);
    }
    if (compiler.steps >= RPL_MAX_STEPS)
        give_up(first, word_at(RPL_PAST_LIMITS, call));
    if (is_shared)
        *map_slot(&lowering->nodes, compiled_policies, name) = first;
    vec_free(&compiler.words);
    return first;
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
