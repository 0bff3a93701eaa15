/* Recognises and reads Junos configurations. */
#include "platform/junos/junos.h"
#include "platform/junos/read/grammar/grammar.h"
#include "platform/junos/read/policy/policy.h"
#include "read/cli/route_words.h"

/* Junos takes 192.0.2/24 for 192.0.2.0/24, and 0/0 for 0.0.0.0/0. Any other word stays as it is. */
static const char *spell_out_prefix(struct arena *arena, const char *text)
{
    static const char *const missing[] = {".0.0.0", ".0.0", ".0"};
    size_t length = strspn(text, "0123456789."), dots = 0;
    for (size_t i = 0; i < length; i++)
        dots += text[i] == '.';
    if (!length || text[length] != '/' || dots >= COUNT_OF(missing))
        return text;
    const char *whole =
        arena_printf(arena, "%.*s%s%s", (int)length, text, missing[dots], text + length);
    return prefix_parse(whole, &(struct prefix){0}) ? whole : text;
}

/* What `route default` stands for. */
static const char *default_route(const struct levels *levels)
{
    for (size_t i = 0; i < levels->count; i++)
        if (word_is(levels->words[i], "inet6.0"))
            return "::/0";
    return "0.0.0.0/0";
}

/* Junos takes "interfaces lo0.0" for "interfaces lo0 unit 0", and "interface lo0" for lo0.0. cRPD
 * also calls that lo.0. */
static void add_word(struct levels *levels, struct word word)
{
    struct arena *arena = levels->parser->arena;
    const char *before = levels->count ? levels->words[levels->count - 1].text : "";
    /* Each node of a cluster has a group; the first node's is read. */
    if (word_is(word, "${node}"))
        word.text = "node0";
    if (word_is(word, "default") && text_equal(before, "route"))
        word.text = default_route(levels);
    if (!word.is_pattern)
        word.text = spell_out_prefix(arena, word.text);
    if (word.is_pattern || !text_starts_with(before, "interface")) {
        levels_add_word(levels, word);
        return;
    }
    if (word_is(word, "lo") || word_is(word, "lo.0"))
        word.text = word.text[2] ? "lo0.0" : "lo0";
    const char *dot = strchr(word.text, '.');
    if (dot && text_equal(before, "interfaces")) {
        size_t length = (size_t)(dot - word.text);
        levels_add_word(levels, word_at(arena_strndup(arena, word.text, length), word));
        levels_add_word(levels, word_at("unit", word));
        word.text = dot + 1;
    } else if (!dot && text_equal(before, "interface") &&
               (strpbrk(word.text, "0123456789") || text_equal(word.text, "irb"))) {
        word.text = arena_printf(arena, "%s.0", word.text);
    }
    levels_add_word(levels, word);
}

static bool parse(struct cli_parser *parser, struct cli_text *part)
{
    return cli_parse_braces_with(parser, part, add_word);
}

static void lower_static_routes(struct lowering *lowering, const struct statement *rib)
{
    struct static_route_settings defaults = {.distance = 5};
    route_words_read_settings(lowering, statement_find(rib, "static/defaults"), &defaults);
    FOR_EACH_STATEMENT(block, rib, "static/route") {
        struct static_route_settings route = defaults;
        route.at = statement_word(block, "PREFIX");
        if (!prefix_parse(route.at.text, &route.prefix))
            continue;
        if (!word_is(statement_word(rib, "NAME"), "inet.0"))
            lower_static_prefix(lowering, route.at, (struct word){0}, &route);
        route_words_read_settings(lowering, block, &route);
        lower_static_route(lowering, route);
        for (const struct statement *child = block->first; child; child = child->next)
            if (statement_is_in_force(child) && statement_word(child, "NEXT_HOP").text)
                lower_static_route(lowering, route_words_next_hop(lowering, child, route));
    }
}

/* `enable` and `disable` are one setting: what is written beats a group, and the later the earlier.
 */
static void settle_enables(struct statement *block)
{
    struct statement *enable = NULL, *disable = NULL;
    for (struct statement *child = block->first; child; child = child->next) {
        if (!statement_is_in_force(child))
            continue;
        enable = text_equal(child->name, "enable") ? child : enable;
        disable = text_equal(child->name, "disable") ? child : disable;
        settle_enables(child);
    }
    if (!enable || !disable)
        return;
    struct word on = statement_start(enable), off = statement_start(disable);
    disable->is_removed =
        on.is_from_group == off.is_from_group ? on.offset > off.offset : off.is_from_group;
}

static void lower(struct lowering *lowering, struct statement *top)
{
    struct junos_router router;
    if (!top->parent)
        settle_enables(top);
    junos_begin(&router, lowering, top);
    lowering->host_name = top->parent ? statement_word(top, "NAME")
                                      : statement_value(top, "system/host-name", "name");
    /* Each is taken back when an IGP uses it. */
    for (struct statement *child = router.policies ? router.policies->first : NULL; child;
         child = child->next)
        child->is_set_aside = true;
    struct word id = statement_value(router.options, "router-id", "id");
    if (id.text)
        lower_leaf(lowering, lower_routing(lowering, id), "router-id", id);
    junos_lower_interfaces(&router);
    junos_lower_admin_group_names(&router);
    junos_lower_mpls(&router);
    for (const struct statement *block = NULL; (block = junos_next_igp(&router, block));)
        (junos_is_isis(block) ? junos_lower_isis : junos_lower_ospf)(&router, block);
    junos_lower_ldp(&router);
    junos_lower_sr_policies(&router);
    junos_lower_bgp_sids(&router);
    lower_static_routes(lowering, router.options);
    lower_static_routes(lowering, junos_find(&router, router.options, "rib", "inet.0"));
    lower_static_routes(lowering, junos_find(&router, router.options, "rib", "inet6.0"));
    junos_end(&router);
}

/* VyOS too has "set protocols isis", and braces without semicolons. */
static const struct sign signs[] = {
    {"## Last commit: ", SIGN_SURE},
    {"## Last changed: ", SIGN_SURE},
    {"#RANCID-CONTENT-TYPE: juniper", SIGN_SURE},
    {"!RANCID-CONTENT-TYPE: juniper", SIGN_SURE},
    {"#RANCID-CONTENT-TYPE: junos", SIGN_SURE},
    {"set version *.*R", SIGN_STRONG},
    {"set interfaces * family i", SIGN_STRONG},
    {"set interfaces * family mpls", SIGN_STRONG},
    {"set protocols *source-packet-routing", SIGN_STRONG},
    {"set protocols mpls label-range ", SIGN_STRONG},
    {"set policy-options policy-statement ", SIGN_STRONG},
    {"set routing-options ", SIGN_STRONG},
    {"set logical-systems ", SIGN_STRONG},
    {"set apply-groups ", SIGN_STRONG},
    {"family inet {", SIGN_STRONG},
    {"family inet6 {", SIGN_STRONG},
    {"family iso;", SIGN_STRONG},
    {"family mpls;", SIGN_STRONG},
    {"source-packet-routing {", SIGN_STRONG},
    {"routing-options {", SIGN_STRONG},
    {"root-authentication {", SIGN_STRONG},
    {"interfaces {* family inet", SIGN_STRONG},
    {"version *.*;", SIGN_WEAK},
    {"host-name *;", SIGN_WEAK},
    {"interfaces {", SIGN_WEAK},
    {"unit * {", SIGN_WEAK},
    {"set system host-name ", SIGN_WEAK},
    {"set protocols ", SIGN_WEAK},
    {0},
};

const struct config_reader junos_config_reader = {
    .signs = signs,
    .syntax = {junos_top, junos_anywhere, .comment_starts = "#", .has_several_leaves = true,
               .group_patterns = PATTERNS_ANGLED_GLOB},
    .parse = parse,
    .tree = &junos_tree,
    .logical_router = "logical-systems",
    .expand = junos_expand_ranges,
    .lower = lower,
    .editor = &junos_config_editor,
};
