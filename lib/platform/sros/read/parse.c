/* Chooses the front end for a file of SR OS. */
#include "platform/sros/read/read.h"
#include "read/cli/lines.h"

static bool ends_with(const struct line *line, const char *end)
{
    size_t length = strlen(end);
    return (size_t)(line->end - line->start) >= length &&
           memcmp(line->end - length, end, length) == 0;
}

/* The first line that only one CLI has decides. Either front end reads whole paths. */
static bool is_classic(const char *text)
{
    for (struct line line = {.next = text}; *line.next;) {
        line = line_read(line.next);
        if (*line.start == '#' || line.has_prompt)
            continue;
        if (line_starts_like(&line, "echo \"") || ends_with(&line, "shutdown") ||
            ends_with(&line, " create"))
            return true;
        if (ends_with(&line, "{") || ends_with(&line, "}") || line_starts_like(&line, "* [*]") ||
            line_starts_like(&line, "*admin-state "))
            return false;
    }
    return true;
}

/* Backup tools take out both dates. Braces show by themselves whether they are whole. */
static bool lacks_its_end(const char *text)
{
    const char *start = strstr(text, "\n# Generated ");
    return start && strstr(start, "\n/configure ") && !strstr(start, "\n# Finished ") &&
           !strstr(start, "\nconfigure {");
}

/* Of two statements with one identity, the later holds. */
static void merge(struct cli_parser *parser, struct statement *into, const struct statement *from)
{
    for (const struct statement *child = from->first; child; child = child->next) {
        struct statement *known =
            child->form ? parser_find_child(parser, into, child->identity) : NULL;
        if (known && known->mode && statement_is_in_force(known) && statement_is_in_force(child)) {
            merge(parser, known, child);
        } else if (!known || statement_start(child).offset > statement_start(known).offset) {
            if (known)
                known->is_removed = true;
            merge(parser, parser_add_child(parser, into, child), child);
        }
    }
}

/* `isis` is `isis 0`, and one file may have both. */
static void number_instance(struct cli_parser *parser, const char *protocol)
{
    struct statement *base = statement_find(parser->top, "router"),
                     *bare = statement_find_with(base, protocol, "NAME", NULL);
    if (!bare)
        return;
    struct word id = statement_word(bare, "id");
    const struct word words[] = {statement_start(bare), word_at("0", statement_start(bare)), id};
    parser_match(parser, base, VERB_SET, words, COUNT_OF(words) - !id.text);
    merge(parser, parser_apply(parser, base), bare);
    bare->is_removed = true;
}

bool sros_parse(struct cli_parser *parser, struct cli_text *part)
{
    bool is_md_cli = !is_classic(part->text);
    if (!(is_md_cli ? cli_parse_braces : sros_parse_classic)(parser, part))
        return false;
    part->is_cut_short |= is_md_cli && lacks_its_end(part->text);
    number_instance(parser, "isis");
    number_instance(parser, "ospf");
    return true;
}

static bool is_of_nokia_conf(const struct node *node)
{
    return text_equal(node->space, "nokia-conf") ||
           text_equal(node->space, "urn:nokia.com:sros:ns:yang:sr:conf");
}

/* gNMI and `info json` leave `configure` out. */
static const struct node *find_top(const struct node *root)
{
    for (const struct node *child = root->first; child; child = child->next)
        if (is_of_nokia_conf(child))
            return text_equal(child->name, "configure") ? child : root;
    return NULL;
}

static bool is_key(const struct node *leaf)
{
    static const struct list_key keys[] = {
        {"address", "ipv6-address"},
        {"adjacency-set", "id"},
        {"admin-group", "group-name"},
        {"area", "area-id"},
        {"area-range", "ip-prefix-mask"},
        {"entry", "entry-id"},
        {"flex-algo", "flex-algo-id"},
        {"flex-algo", "flex-algo-name"},
        {"group", "group-name"},
        {"group", "name"},
        {"hop", "hop-index"},
        {"ies", "service-name"},
        {"indirect", "ip-address"},
        {"interface", "interface-name"},
        {"interface", "ip-int-name"},
        {"isis", "isis-instance"},
        {"lag", "lag-index"},
        {"lag", "lag-name"},
        {"level", "level-number"},
        {"lsp", "lsp-name"},
        {"named-entry", "entry-name"},
        {"neighbor", "ip-address"},
        {"next-hop", "ip-address"},
        {"node-sid-map", "sid-index"},
        {"ospf", "ospf-instance"},
        {"path", "path-name"},
        {"peer", "ip-address"},
        {"policy-statement", "name"},
        {"port", "port-id"},
        {"prefix", "ip-prefix"},
        {"prefix", "type"},
        {"prefix-list", "name"},
        {"prefix-sids", "interface-name"},
        {"primary", "path-name"},
        {"reserved-label-block", "label-block-name"},
        {"route", "ip-prefix"},
        {"route", "route-type"},
        {"router", "router-name"},
        {"sap", "sap-id"},
        {"secondary", "address"},
        {"secondary", "path-name"},
        {"segment", "segment-index"},
        {"segment-list", "seg-list-index"},
        {"srlg-group", "name"},
        {"static-policy", "name"},
        {"summary-address", "ip-prefix"},
        {0},
    };
    return nokia_is_key(keys, leaf);
}

const struct tree_syntax sros_tree = {
    .find_top = find_top, .is_key = is_key, .leading_keys = nokia_leading_keys};
