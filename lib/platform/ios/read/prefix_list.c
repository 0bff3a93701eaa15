#include "platform/ios/read/prefix_list.h"

#include "read/cli/lookup.h"
#include "read/lower/redistribution.h"

enum { SEQUENCE_STEP = 5 };

/* An entry without a number is told from others by all its words. */
static const struct form entries[] = {
    READ("seq <SEQUENCE:number> <action:permit|deny> (<prefix:prefix> | any) [ge <ge:0-128> | le "
         "<le:0-128> | eq <eq:0-128>]*"),
    READ("<ACTION:permit|deny> (<PREFIX:prefix> | any) [ge <GE:0-128> | le <LE:0-128> | eq "
         "<EQ:0-128>]*"),
    READ("source <url> ..."),
    HARMLESS("description | remark | seq <number> remark"),
    OTHERS_HARMLESS,
};

const struct form ios_prefix_lists[] = {
    BLOCK("ip prefix-list <NAME>", entries),
    BLOCK("ipv6 prefix-list <NAME>", entries),
    HARMLESS("(ip | ipv6) prefix-list sequence-number"),
    OTHERS_HARMLESS,
};

static struct word entry_word(const struct statement *entry, const char *role, const char *key)
{
    return word_or(statement_word(entry, role), statement_word(entry, key));
}

static struct prefix_list_line read_entry(const struct statement *entry, enum family family)
{
    uint32_t host = family == FAMILY_IPV4 ? 32 : 128;
    struct word any = statement_keyword(entry, "any"), eq = entry_word(entry, "eq", "EQ"),
                ge = word_or(entry_word(entry, "ge", "GE"), eq),
                le = word_or(entry_word(entry, "le", "LE"), eq);
    struct word written = word_or(entry_word(entry, "prefix", "PREFIX"),
                                  word_at(family == FAMILY_IPV4 ? "0.0.0.0/0" : "::/0", any));
    struct prefix prefix = {0};
    prefix_parse(written.text, &prefix);
    return (struct prefix_list_line){
        .prefix = written,
        .min_length = MAX(word_number(ge, 0), prefix.length),
        .max_length = word_number(le, ge.text || any.text ? host : prefix.length),
        .denies = statement_has(entry, "deny")};
}

static int by_sequence(const void *left, const void *right)
{
    const struct prefix_list_line *a = left, *b = right;
    return ORDER(a->sequence, b->sequence);
}

static void read_entries(struct lowering *lowering, const struct statement *block,
                         struct prefix_list *list)
{
    VEC(struct prefix_list_line) found = {0};
    uint64_t highest = 0;
    for (const struct statement *each = block->first; each; each = each->next) {
        if (!statement_is_in_force(each) || !each->form ||
            !entry_word(each, "action", "ACTION").text)
            continue;
        struct prefix_list_line entry = read_entry(each, list->family);
        struct word sequence = statement_word(each, "SEQUENCE");
        entry.sequence = sequence.text ? word_number(sequence, 0) : highest + SEQUENCE_STEP;
        highest = MAX(highest, entry.sequence);
        vec_push(&found, entry);
    }
    vec_sort(&found, by_sequence);
    array_copy(&list->entries, lowering->document->arena, &found);
    vec_free(&found);
}

const struct prefix_list *ios_find_prefix_list(struct lowering *lowering,
                                               const struct statement *top, enum family family,
                                               const char *name)
{
    static const char *const kinds[] = {"ip prefix-list", "ipv6 prefix-list"};
    const struct statement *block =
        lookup_named(lowering, top, kinds[family], (struct word){.text = name});
    if (!block)
        return NULL;
    struct prefix_list *list = map_find(&lowering->nodes, block, "");
    if (!list) {
        list = *map_slot(&lowering->nodes, block, "") =
            arena_alloc(lowering->document->arena, 1, sizeof *list);
        list->family = family;
        list->source = statement_place(block, "source");
        read_entries(lowering, block, list);
    }
    return list->entries.count || list->source.text ? list : NULL;
}

bool ios_prefix_list_permits(const struct prefix_list *list, struct prefix route)
{
    for (size_t i = 0; i < list->entries.count; i++) {
        const struct prefix_list_line *entry = &list->entries.at[i];
        struct prefix prefix;
        if (prefix_parse(entry->prefix.text, &prefix) && prefix_contains(prefix, route) &&
            route.length >= entry->min_length && route.length <= entry->max_length)
            return !entry->denies;
    }
    return false;
}

void ios_lower_prefix_list(struct lowering *lowering, struct node *term,
                           const struct prefix_list *list)
{
    for (size_t i = 0; i < list->entries.count; i++) {
        const struct prefix_list_line *entry = &list->entries.at[i];
        lower_term_prefix(lowering, term, entry->prefix,
                          lower_number(lowering, entry->min_length, entry->prefix),
                          lower_number(lowering, entry->max_length, entry->prefix), entry->denies);
    }
}
