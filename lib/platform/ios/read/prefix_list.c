#include "platform/ios/read/prefix_list.h"

#include "base/text.h"
#include "read/cli/lookup.h"

enum { SEQUENCE_STEP = 5 };

static const char *const kinds[] = {"ip prefix-list", "ipv6 prefix-list"};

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

static struct prefix_range read_entry(const struct statement *entry, bool is_ipv4)
{
    struct word written = entry_word(entry, "prefix", "PREFIX"), eq = entry_word(entry, "eq", "EQ"),
                ge = word_or(entry_word(entry, "ge", "GE"), eq),
                le = word_or(entry_word(entry, "le", "LE"), eq);
    struct prefix prefix = {0};
    prefix_parse(written.text ? written.text : is_ipv4 ? "0.0.0.0/0" : "::/0", &prefix);
    uint32_t longest = (ge.text || !written.text ? prefix_host(prefix) : prefix).length;
    return (struct prefix_range){prefix, MAX(word_number(ge, 0), prefix.length),
                                 word_number(le, longest), statement_has(entry, "deny")};
}

bool ios_read_prefix_list(struct lowering *lowering, const void *definition,
                          prefix_range_vec *ranges)
{
    const struct statement *list = definition;
    statement_array sorted = lookup_in_order(
        lowering, list, (struct numbering){.role = "SEQUENCE", .step = SEQUENCE_STEP});
    for (size_t i = 0; i < sorted.count; i++)
        if (entry_word(sorted.at[i], "action", "ACTION").text)
            vec_push(ranges, read_entry(sorted.at[i], text_equal(list->name, kinds[FAMILY_IPV4])));
    return true;
}

const struct statement *ios_find_prefix_list(struct lowering *lowering, const struct statement *top,
                                             enum family family, struct word name)
{
    const struct statement *list = lookup_named(lowering, top, kinds[family], name);
    return statement_find(list, "seq") || statement_find(list, "") || statement_find(list, "source")
               ? list
               : NULL;
}
