/* VRP's route policies and prefix lists, as far as an IGP's `import-route` uses them. A node
 * matches a route if all its `if-match` lines do. The first node that matches decides, and a route
 * that none matches is rejected. A policy or list that is not defined permits every route. */
#include "platform/vrp/read/read.h"
#include "read/cli/lookup.h"
#include "read/lower/interfaces.h"
#include "read/lower/redistribution.h"

enum { INDEX_STEP = 10 };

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

static void warn_undefined(struct lowering *lowering, const char *kind, struct word name)
{
    lower_unread_warning(lowering, name,
                         "the %s '%.60s' is not defined, so it is taken to permit every route",
                         kind, name.text);
}

/* An address of all zeros stands for any, unless the entry says match-network. */
static bool read_list(struct lowering *lowering, const void *list, prefix_range_vec *ranges)
{
    statement_array sorted = lookup_in_order(
        lowering, list, (struct numbering){"", .role = "INDEX", .step = INDEX_STEP});
    for (size_t i = 0; i < sorted.count; i++) {
        const struct statement *entry = sorted.at[i];
        struct word address = statement_word(entry, "ADDRESS"),
                    length = statement_word(entry, "LENGTH"), least = statement_word(entry, "GE");
        bool is_any = (word_is(address, "0.0.0.0") || word_is(address, "::")) &&
                      !statement_has(entry, "match-network");
        struct word written =
            lower_prefix(lowering, address, is_any ? word_at("0", length) : length);
        struct prefix prefix;
        if (!written.text || !prefix_parse(written.text, &prefix))
            continue;
        uint32_t own = word_number(length, 0), most = least.text ? prefix_host(prefix).length : own;
        vec_push(ranges, (struct prefix_range){prefix, word_number(least, own),
                                               word_number(statement_word(entry, "LE"), most),
                                               statement_has(entry, "deny")});
    }
    return true;
}

static void lower_list(struct lowering *lowering, struct node *statement,
                       const struct statement *top, enum family family, struct word name)
{
    const struct statement *list = lookup_named(
        lowering, top, family == FAMILY_IPV4 ? "ip ip-prefix" : "ip ipv6-prefix", name);
    if (!statement_find(list, ""))
        warn_undefined(lowering, "prefix list", name);
    else if (!lower_prefix_set(lowering, statement, name, list, read_list))
        lower_unknown_part(lowering, statement, UNKNOWN_CONDITION,
                           word_at(POLICY_PAST_LIMIT, name));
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

static void lower_node(struct lowering *lowering, struct node *policy, const struct statement *node,
                       enum family family)
{
    static const char *const list_matches[] = {"if-match ip-prefix",
                                               "if-match ipv6 address prefix-list"};
    const struct statement *protocols = statement_find(node, "if-match protocol");
    struct word at = statement_start(node),
                list = statement_value(node, list_matches[family], "list");
    struct node *statement = lower_policy_statement(lowering, policy, at);
    lower_unknown_part(lowering, statement, UNKNOWN_CONDITION,
                       !list.text && statement_find(node, list_matches[!family])
                           ? word_at("a prefix list of the other family", at)
                           : first_not_simulated(lowering, node));
    if (list.text)
        lower_list(lowering, statement, statement_top(node), family, list);
    FOR_EACH_STATEMENT(type, node, "if-match route-type")
        lower_condition(lowering, statement, "from-level",
                        word_at(statement_has(type, "is-is-level-1") ? "1" : "2", at));
    lower_condition(lowering, statement, "tag", statement_value(node, "if-match tag", "tag"));
    for (size_t i = 2; protocols && i < protocols->words.count; i++)
        lower_condition(lowering, statement, "protocol", source_protocol(protocols->words.at[i]));
    lower_actions(lowering, statement,
                  (struct policy_actions){
                      statement_value(node, "apply tag", "tag"),
                      statement_value(node, "apply cost", "cost"),
                      .result = word_at(statement_has(node, "deny") ? "reject" : "accept", at)});
}

static struct node *add_permit(struct lowering *lowering, struct node *policy, struct word at)
{
    struct node *statement = lower_policy_statement(lowering, policy, at);
    lower_actions(lowering, statement, (struct policy_actions){.result = word_at("accept", at)});
    return statement;
}

/* A policy's prefix lists are those of the family that it is used for. */
static struct node *lower_filters(struct lowering *lowering, const struct statement *import,
                                  enum family family)
{
    const struct statement *top = statement_top(import);
    struct word name = statement_word(import, "policy"), list = statement_word(import, "list"),
                as_policy = list;
    struct node *chain = NULL, *policy;
    if (name.text) {
        statement_array nodes = lookup_in_order(
            lowering, top, (struct numbering){"route-policy", name.text, .role = "NODE"});
        if (!nodes.count)
            warn_undefined(lowering, "route policy", name);
        policy = lower_route_policy(lowering, nodes.count ? *nodes.at : import, family_word(family),
                                    &name);
        for (size_t i = 0; policy && i < nodes.count; i++)
            lower_node(lowering, policy, nodes.at[i], family);
        if (policy && !nodes.count)
            add_permit(lowering, policy, name);
        chain = lower_chain_add(lowering, chain, name);
    }
    if (list.text && (policy = lower_route_policy(lowering, import, "list", &as_policy)))
        lower_list(lowering, add_permit(lowering, policy, list), top, family, list);
    return list.text ? lower_chain_add(lowering, chain, as_policy) : chain;
}

void vrp_lower_import(struct lowering *lowering, const struct lowered_instance *instance,
                      const struct statement *import, struct redistribution_settings settings)
{
    struct word other = statement_word(import, "other_filter");
    if (!settings.protocol.text) {
        settings.protocol = source_protocol(statement_word(import, "PROTOCOL"));
        if (word_is(settings.protocol, "isis") || word_is(settings.protocol, "ospf"))
            settings.instance =
                word_or(statement_word(import, "INSTANCE"), word_at("1", settings.protocol));
    }
    settings.metric = word_or(statement_word(import, "cost"), settings.metric);
    settings.tag = word_or(statement_word(import, "tag"), settings.tag);
    settings.drops_sids = statement_keyword(import, "no-sid");
    settings.rejects_by_default =
        word_or(statement_word(import, "policy"), statement_word(import, "list"));
    settings.not_simulated = word_at(other.text ? "an ACL or route filter" : NULL, other);
    settings.chain = lower_filters(
        lowering, import, settings.families == FAMILY_BIT(FAMILY_IPV6) ? FAMILY_IPV6 : FAMILY_IPV4);
    lower_redistribution(lowering, instance, &settings);
}
