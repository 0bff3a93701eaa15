/* VRP's route policies and prefix lists, as far as an IGP's `import-route` uses them. A node
 * matches a route if all its `if-match` lines do. The first node that matches decides, and a route
 * that none matches is rejected. A policy or list that is not defined permits every route. */
#include "platform/vrp/read/read.h"
#include "read/lower/interfaces.h"
#include "read/lower/redistribution.h"

enum { INDEX_STEP = 10, MOST_NODES_IN_DOCUMENT = 500000 };

#define RANGE " [match-network | greater-equal <GE:0-128> | less-equal <LE:0-128>]*"

static const struct form entries[] = {
    READ("[index <INDEX:number>] <ACTION:permit|deny> <ADDRESS:address> <LENGTH:0-128>" RANGE),
    HARMLESS("description"),
    OTHERS_HARMLESS,
};

static const struct form clauses[] = {
    READ("if-match ip-prefix <list>"),
    READ("if-match ipv6 address prefix-list <list>"),
    READ("if-match tag <tag:number>"),
    READ("if-match protocol (<protocol>)*"),
    READ("if-match route-type <LEVEL:is-is-level-1|is-is-level-2>"),
    READ("if-match <OTHER> ..."),
    READ("apply tag <tag:number>"),
    READ("apply cost <cost:number>"),
    READ("apply <OTHER> ..."),
    READ("goto ..."),
    HARMLESS("description | apply (community | comm-filter | extcommunity | large-community | "
             "as-path | local-preference | origin | preferred-value | aigp | mpls-label)"),
    OTHERS_HARMLESS,
};

const struct form vrp_route_policies[] = {
    BLOCK("route-policy <NAME> <action:permit|deny> node <NODE:number>", clauses),
    BLOCK("ip ip-prefix <NAME>", entries),
    BLOCK("ip ipv6-prefix <NAME>", entries),
    OTHERS_HARMLESS,
};

struct flattening {
    struct lowering *lowering;
    const struct statement *top;
    struct node *redistribution;
    enum family family;
};

struct numbered {
    uint64_t number;
    const struct statement *statement;
};
typedef VEC(struct numbered) numbered_vec;

static int by_number(const void *left, const void *right)
{
    const struct numbered *a = left, *b = right;
    return ORDER(a->number, b->number);
}

static void warn_undefined(struct lowering *lowering, const char *kind, struct word name)
{
    lower_unread_warning(lowering, name,
                         "the %s '%.60s' is not defined, so it is taken to permit every route",
                         kind, name.text);
}

/* An address of all zeros stands for any, unless the entry says match-network. */
static void lower_list_entry(struct lowering *lowering, struct node *term,
                             const struct statement *entry, enum family family)
{
    struct word address = statement_word(entry, "ADDRESS"),
                length = statement_word(entry, "LENGTH"), least = statement_word(entry, "GE"),
                most = statement_word(entry, "LE");
    bool is_any = (word_is(address, "0.0.0.0") || word_is(address, "::")) &&
                  !statement_has(entry, "match-network");
    if (least.text)
        most = word_or(most, word_at(family == FAMILY_IPV4 ? "32" : "128", least));
    lower_term_prefix(lowering, term,
                      lower_prefix(lowering, address, is_any ? word_at("0", length) : length),
                      word_or(least, length), word_or(most, length), statement_has(entry, "deny"));
}

static void lower_list(const struct flattening *flattening, struct node *term, struct word name)
{
    const struct statement *list = statement_find_with(
        flattening->top, flattening->family == FAMILY_IPV4 ? "ip ip-prefix" : "ip ipv6-prefix",
        "NAME", name.text);
    numbered_vec sorted = {0};
    uint64_t highest = 0;
    FOR_EACH_STATEMENT(entry, list, "") {
        struct word index = statement_word(entry, "INDEX");
        uint64_t number = index.text ? word_number(index, 0) : highest + INDEX_STEP;
        highest = MAX(highest, number);
        vec_push(&sorted, (struct numbered){number, entry});
    }
    if (!sorted.count)
        warn_undefined(flattening->lowering, "prefix list", name);
    vec_sort(&sorted, by_number);
    for (size_t i = 0; i < sorted.count; i++)
        lower_list_entry(flattening->lowering, term, sorted.at[i].statement, flattening->family);
    vec_free(&sorted);
}

static struct word source_protocol(struct word keyword)
{
    return word_is(keyword, "direct") ? word_at("connected", keyword)
                                      : lower_source_protocol(keyword);
}

static struct word first_not_simulated(struct lowering *lowering, const struct statement *node)
{
    struct word condition = statement_value(node, "if-match", "OTHER"),
                action = statement_value(node, "apply", "OTHER");
    if (condition.text)
        return word_at(lower_text(lowering, "if-match %.40s", condition.text), condition);
    if (action.text && statement_has(node, "permit"))
        return word_at(lower_text(lowering, "apply %.40s", action.text), action);
    return statement_place(node, "goto");
}

static void lower_node(const struct flattening *flattening, const struct statement *node)
{
    static const char *const list_matches[] = {"if-match ip-prefix",
                                               "if-match ipv6 address prefix-list"};
    struct lowering *lowering = flattening->lowering;
    const struct statement *protocols = statement_find(node, "if-match protocol");
    struct word at = statement_start(node),
                list = statement_value(node, list_matches[flattening->family], "list");
    struct term_settings settings = {
        .at = at,
        .not_simulated = first_not_simulated(lowering, node),
        .set_tag = statement_value(node, "apply tag", "tag"),
        .set_metric = statement_value(node, "apply cost", "cost"),
        .action = word_at(statement_has(node, "deny") ? "reject" : "accept", at)};
    FOR_EACH_STATEMENT(type, node, "if-match route-type")
        settings.from_levels |= LEVEL_BIT(statement_has(type, "is-is-level-1") ? LEVEL_1 : LEVEL_2);
    if (!list.text && statement_find(node, list_matches[!flattening->family]))
        settings.not_simulated = word_at("a prefix list of the other family", at);
    if (lowering->document->node_count > MOST_NODES_IN_DOCUMENT) {
        settings.not_simulated = word_at("more prefixes than srkit's limit", at);
        list.text = NULL;
    }
    struct node *term = lower_term(lowering, flattening->redistribution, &settings);
    if (list.text)
        lower_list(flattening, term, list);
    lower_term_value(lowering, term, "tag", statement_value(node, "if-match tag", "tag"));
    for (size_t i = 2; protocols && i < protocols->words.count; i++)
        lower_term_value(lowering, term, "protocol", source_protocol(protocols->words.at[i]));
}

static void lower_policy(const struct flattening *flattening, struct word name)
{
    numbered_vec nodes = {0};
    FOR_EACH_STATEMENT(node, flattening->top, "route-policy")
        if (word_is(statement_word(node, "NAME"), name.text))
            vec_push(&nodes, (struct numbered){word_number(statement_word(node, "NODE"), 0), node});
    vec_sort(&nodes, by_number);
    for (size_t i = 0; i < nodes.count; i++)
        lower_node(flattening, nodes.at[i].statement);
    if (!nodes.count) {
        warn_undefined(flattening->lowering, "route policy", name);
        lower_term(flattening->lowering, flattening->redistribution,
                   &(struct term_settings){.at = name, .action = word_at("accept", name)});
    }
    vec_free(&nodes);
}

void vrp_lower_import(struct lowering *lowering, const struct lowered_instance *instance,
                      const struct statement *import, struct redistribution_settings settings)
{
    struct word policy = statement_word(import, "policy"), list = statement_word(import, "list"),
                other = statement_word(import, "other_filter");
    if (!settings.protocol.text) {
        settings.protocol = source_protocol(statement_word(import, "PROTOCOL"));
        if (word_is(settings.protocol, "isis") || word_is(settings.protocol, "ospf"))
            settings.instance =
                word_or(statement_word(import, "INSTANCE"), word_at("1", settings.protocol));
    }
    settings.metric = word_or(statement_word(import, "cost"), settings.metric);
    settings.tag = word_or(statement_word(import, "tag"), settings.tag);
    settings.drops_sids = statement_keyword(import, "no-sid");
    settings.rejects_by_default = word_or(policy, list);
    struct flattening flattening = {
        lowering, statement_top(import), lower_redistribution(lowering, instance, &settings),
        settings.families == FAMILY_BIT(FAMILY_IPV6) ? FAMILY_IPV6 : FAMILY_IPV4};
    if (policy.text)
        lower_policy(&flattening, policy);
    if (list.text)
        lower_list(
            &flattening,
            lower_term(lowering, flattening.redistribution,
                       &(struct term_settings){.at = list, .action = word_at("accept", list)}),
            list);
    if (other.text)
        lower_term(lowering, flattening.redistribution,
                   &(struct term_settings){
                       .at = other, .not_simulated = word_at("an ACL or route filter", other)});
}
