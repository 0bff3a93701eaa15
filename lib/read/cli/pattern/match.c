/* Matches words against a compiled pattern. */
#include "base/prefix.h"
#include "read/cli/pattern/item.h"

#include <ctype.h>
#include <strings.h>

struct attempt {
    struct matcher *matcher;
    const struct word *words;
    size_t count;
    struct word *captures;
};

static void capture(struct attempt *attempt, const struct pattern_item *item, const char *text)
{
    struct pattern_match *match = &attempt->matcher->match;
    struct word *word = &attempt->captures[match->captured++];
    *word = attempt->words[match->taken++];
    word->text = text;
    word->role = item->role;
    word->is_keyword = item->kind == ITEM_KEYWORD;
    word->is_key = item->role && isupper((unsigned char)item->role[0]);
    match->keywords += word->is_keyword;
}

static bool allows_slip(struct attempt *attempt, enum leeway leeway,
                        const struct pattern_item *item)
{
    struct pattern_match *match = &attempt->matcher->match;
    if (attempt->matcher->leeway != leeway || match->slip)
        return false;
    match->slip = &attempt->words[match->taken];
    match->expected = item->text;
    return true;
}

/* Short keywords, and those that differ in a digit, are close to too many real ones. */
static bool is_misspelling(const char *typed, const char *keyword)
{
    struct suggestion suggestion = {.typed = typed};
    size_t length = strlen(keyword), same = 0;
    while (typed[same] && typed[same] == keyword[same])
        same++;
    if (length < 4 || isdigit((unsigned char)typed[same]) || isdigit((unsigned char)keyword[same]))
        return false;
    suggestion_offer(&suggestion, keyword);
    return suggestion.best && suggestion.distance <= (length > 9 ? 2U : 1U);
}

static bool match_keyword(struct attempt *attempt, const struct pattern_item *item,
                          const char *typed)
{
    const struct matcher *matcher = attempt->matcher;
    bool may_abbreviate = matcher->leeway != LEEWAY_NONE && matcher->syntax->abbreviates;
    bool fits = text_equal(typed, item->text) ||
                (may_abbreviate && typed[0] && typed[1] &&
                 strncasecmp(typed, item->text, strlen(typed)) == 0) ||
                (matcher->leeway == LEEWAY_ONE_MISSPELLING && is_misspelling(typed, item->text) &&
                 allows_slip(attempt, LEEWAY_ONE_MISSPELLING, item));
    if (fits)
        capture(attempt, item, item->text);
    return fits;
}

/* BE is Bundle-Ether, and FH is FourHundredGigE. */
static bool are_initials(const char *typed, size_t length, const char *name)
{
    const char *second = strchr(name, '-');
    second = second ? second + 1 : strpbrk(name + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ");
    return length == 2 && second && strncasecmp(typed, (char[]){*name, *second}, length) == 0;
}

/* A type may start with digits: 100GE1/0/1. */
static size_t type_length(const char *name)
{
    size_t digits = strspn(name, "0123456789");
    return name[digits] ? digits + strcspn(name + digits, "0123456789") : 0;
}

const struct interface_type *interface_type_of(const struct cli_syntax *syntax, const char *name)
{
    size_t length = type_length(name);
    const struct interface_type *first = NULL, *by_initials = NULL;
    for (const struct interface_type *type = syntax->interface_types; length && type && type->name;
         type++) {
        if (pattern_initial(name) != pattern_initial(type->name))
            continue;
        if (!by_initials && are_initials(name, length, type->name))
            by_initials = type;
        if (strncasecmp(name, type->name, length) != 0)
            continue;
        if (!type->name[length])
            return type;
        first = first ? first : type;
    }
    return first ? first : by_initials;
}

/* "gi 0/1" is GigabitEthernet0/1. */
static void match_interface(struct attempt *attempt, const struct pattern_item *item,
                            const char *typed)
{
    struct matcher *matcher = attempt->matcher;
    const struct interface_type *type = interface_type_of(matcher->syntax, typed);
    const char *number = typed + type_length(typed);
    size_t next = matcher->match.taken + 1;
    bool is_split = type && !*number && next < attempt->count &&
                    isdigit((unsigned char)attempt->words[next].text[0]);
    if (is_split)
        number = attempt->words[next].text;
    bool is_spelt_out = !type || !*number || (!is_split && text_starts_with(typed, type->name));
    capture(attempt, item,
            is_spelt_out ? typed : arena_printf(matcher->arena, "%s%s", type->name, number));
    matcher->match.taken += is_split;
}

static bool is_address(const char *text, enum item_kind kind)
{
    struct prefix prefix;
    return prefix_parse(text, &prefix) && (strchr(text, '/') != NULL) == (kind == ITEM_PREFIX) &&
           (kind != ITEM_IPV4 || prefix.family == FAMILY_IPV4) &&
           (kind != ITEM_IPV6 || prefix.family == FAMILY_IPV6);
}

/* The value in the spelling that tells keys apart, or NULL if it is not of the type. */
static const char *read_value(struct arena *arena, const struct pattern_item *item,
                              const char *text)
{
    uint64_t number;
    switch (item->kind) {
    case ITEM_WORD:
        return text;
    case ITEM_NUMBER:
        if (!text_to_number(text, item->most, &number) || number < item->least)
            return NULL;
        return number ? text + strspn(text, "0") : "0";
    case ITEM_AREA:
        if (!text_to_number(text, UINT32_MAX, &number))
            return is_address(text, ITEM_IPV4) ? text : NULL;
        return arena_strdup(arena, prefix_address_text((struct prefix){.high = number << 32}).text);
    default:
        return is_address(text, item->kind) ? text : NULL;
    }
}

static bool match_value(struct attempt *attempt, const struct pattern_item *item,
                        const struct word *word)
{
    if (word->is_pattern) {
        capture(attempt, item, word->text);
        return true;
    }
    if (item->kind == ITEM_INTERFACE) {
        match_interface(attempt, item, word->text);
        return true;
    }
    bool is_numeric = isdigit((unsigned char)word->text[0]);
    const char *value = read_value(attempt->matcher->arena, item, word->text);
    if (!value && attempt->matcher->is_negated)
        return !is_numeric;
    if (!value && !allows_slip(attempt, LEEWAY_ONE_BAD_VALUE, item))
        return false;
    capture(attempt, item, value ? value : word->text);
    return true;
}

static bool match_sequence(struct attempt *attempt, const struct pattern_item *item);

/* Takes the branch that gets furthest; of equals, the first that needs no leeway. */
static bool match_branch(struct attempt *attempt, const struct pattern_item *choice)
{
    struct matcher *matcher = attempt->matcher;
    const struct pattern_match before = matcher->match;
    struct pattern_match after_best = before;
    const struct pattern_item *best = NULL, *last_tried = NULL;
    size_t best_score = 0;
    const char *typed = attempt->words[before.taken].text;
    for (const struct pattern_item *branch = choice->first_branch; branch;
         branch = branch->next_branch) {
        bool is_keyword = branch->kind == ITEM_KEYWORD;
        if (is_keyword && pattern_initial(branch->text) != pattern_initial(typed))
            continue;
        bool is_exact = is_keyword && text_equal(branch->text, typed);
        if (is_keyword && !is_exact && matcher->leeway == LEEWAY_NONE)
            continue;
        last_tried = branch;
        if (match_sequence(attempt, branch) && matcher->match.taken > before.taken) {
            size_t score = 4 * matcher->match.taken + (matcher->match.slip ? 0 : 2) + is_exact;
            if (score > best_score) {
                best = branch;
                best_score = score;
                after_best = matcher->match;
            }
        }
        matcher->match = before;
    }
    if (best != last_tried) /* its captures have been written over */
        return best && match_sequence(attempt, best);
    matcher->match = after_best;
    return best != NULL;
}

static bool match_item(struct attempt *attempt, const struct pattern_item *item)
{
    struct pattern_match *match = &attempt->matcher->match;
    if (item->kind == ITEM_REST) {
        match->taken = attempt->count;
        return true;
    }
    if (match->taken == attempt->count && !item->is_optional && !match->needs)
        match->needs = item->role ? NEEDS_VALUE : NEEDS_KEYWORD;
    if (match->taken == attempt->count)
        return item->is_optional || attempt->matcher->is_partial ||
               (attempt->matcher->is_negated && !item->is_in_name &&
                (item->kind != ITEM_KEYWORD || item->role));
    if (item->kind == ITEM_KEYWORD)
        return match_keyword(attempt, item, attempt->words[match->taken].text);
    if (item->kind != ITEM_CHOICE)
        return match_value(attempt, item, &attempt->words[match->taken]);
    bool matched = match_branch(attempt, item);
    while (matched && item->repeats && match->taken < attempt->count && match_branch(attempt, item))
        continue;
    return matched || item->is_optional;
}

static bool match_sequence(struct attempt *attempt, const struct pattern_item *item)
{
    while (item && match_item(attempt, item))
        item = item->next;
    return item == NULL;
}

bool pattern_match(struct matcher *matcher, const struct pattern *pattern, const struct word *words,
                   size_t count, struct word *captures)
{
    matcher->match = (struct pattern_match){0};
    return (pattern->initials & pattern_initial(words[0].text)) &&
           match_sequence(&(struct attempt){matcher, words, count, captures}, pattern->first) &&
           matcher->match.taken > 0;
}
