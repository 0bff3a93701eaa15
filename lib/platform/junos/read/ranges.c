/* Gives the members of each interface-range its statements. A port's own come first, then those of
 * the ranges in their order, and groups last. */
#include "platform/junos/read/grammar/grammar.h"
#include "read/cli/port_ranges.h"

#include <fnmatch.h>

static bool names_members(const struct statement *statement)
{
    return text_equal(statement->name, "member") || text_equal(statement->name, "member-range");
}

static void inherit(struct cli_parser *parser, struct statement *block,
                    const struct statement *source)
{
    for (const struct statement *child = source->first; child; child = child->next) {
        parser->steps++;
        if (!child->form || !statement_is_in_force(child) || names_members(child))
            continue;
        struct statement *own = parser_find_child(parser, block, child->identity);
        if (!own || !statement_is_in_force(own))
            own = parser_add_child(parser, block, child);
        inherit(parser, own, child);
    }
}

static void mark_shared(struct statement *block)
{
    for (size_t i = 0; i < block->words.count; i++)
        block->words.at[i].is_from_group = true;
    for (struct statement *child = block->first; child; child = child->next)
        mark_shared(child);
}

/* A wildcard covers the ports that the chassis has, of which the file may name only some. */
static bool give_to(struct cli_parser *parser, const struct statement *range, struct word name)
{
    if (!strchr(name.text, '*')) {
        if (parser_match(parser, range->parent, VERB_SET, &name, 1))
            inherit(parser, parser_apply(parser, range->parent), range);
        return true;
    }
    for (struct statement *port = range->parent->first; port; port = port->next, parser->steps++)
        if (port->form && !*port->name && statement_is_in_force(port) &&
            fnmatch(name.text, statement_word(port, "NAME").text, FNM_PATHNAME) == 0)
            inherit(parser, port, range);
    return false;
}

static bool list_members(const struct statement *member, struct port_names *names)
{
    const char *first = statement_word(member, "NAME").text,
               *last = statement_word(member, "last").text;
    names->list.count = 0;
    return last ? port_names_add_between(names, first, last) : port_names_add(names, first);
}

/* A range that has reached all its members has no more to say. */
static bool expand(struct cli_parser *parser, struct statement *range, struct port_names *names)
{
    bool is_whole = true;
    mark_shared(range);
    for (const struct statement *member = range->first; member; member = member->next) {
        if (!names_members(member) || !statement_is_in_force(member))
            continue;
        struct word at = statement_word(member, "NAME");
        bool is_listed = list_members(member, names);
        is_whole &= is_listed;
        if (!parser_spend(parser, names->list.count * strlen(at.text), at.offset))
            return false;
        for (size_t i = 0; is_listed && i < names->list.count; i++) {
            is_whole &= give_to(parser, range, word_at(names->list.at[i], at));
            if (!parser_spend(parser, 1, at.offset))
                return false;
        }
    }
    range->is_removed = is_whole;
    return true;
}

bool junos_expand_ranges(struct cli_parser *parser)
{
    struct port_names names = {.arena = parser->arena};
    bool is_valid = true;
    FOR_EACH_STATEMENT(range, parser->top, "interfaces/interface-range")
        is_valid = is_valid && expand(parser, range, &names);
    vec_free(&names.list);
    return is_valid;
}
