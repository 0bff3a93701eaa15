/* Where Junos's XML and JSON are spelt otherwise than its CLI:
 *
 *   <interfaces><interface><name>lo0</name>                        interfaces lo0
 *   <route-filter><address>10.0.0.1/32</address><exact/>           route-filter 10.0.0.1/32 exact
 */
#include "platform/junos/read/grammar/grammar.h"

static bool is_named(const struct node *node, const char *name)
{
    return node && node->name && text_equal(node->name, name);
}

/* It may come in an <rpc-reply>, and over NETCONF in its <data>. */
static const struct node *find_top(const struct node *root)
{
    static const char *const wrappers[] = {"rpc-reply", "data", "config", NULL};
    static const char *const contents[] = {"version",   "groups",          "system", "interfaces",
                                           "protocols", "logical-systems", NULL};
    const struct node *node = root->first;
    while (node && text_is_one_of(node->name, wrappers))
        node = node->first;
    while (node && !is_named(node, "configuration"))
        node = node->next;
    for (const struct node *child = node ? node->first : NULL; child; child = child->next)
        if (text_is_one_of(child->name, contents))
            return node;
    return NULL;
}

static bool is_match_type(const struct node *node)
{
    static const char *const filters[] = {"route-filter", "prefix-list-filter", "rf_list", NULL};
    static const char *const types[] = {
        "exact", "longer", "orlonger", "upto", "through", "address-mask", "prefix-length-range",
        NULL};
    return node->parent->name && text_is_one_of(node->parent->name, filters) &&
           text_is_one_of(node->name, types);
}

/* Whether the CLI writes only the leaf's value, right after its parent's keyword. */
static bool is_bare_value(const struct node *leaf)
{
    static const char *const anywhere[] = {
        "name",        "list_name", "choice-ident", "choice-value",
        "range-start", "range-end", "index-number", "compute-profile-name",
        NULL};
    static const struct {
        const char *parent, *leaf;
    } within[] = {{"route-filter", "address"},    {"rf_list", "address"},
                  {"metric", "metric"},           {"tag", "tag"},
                  {"ieee-802.3ad", "bundle"},     {"admin-groups", "group-value"},
                  {"preference", "metric-value"}, {"metric", "metric-value"}};
    for (size_t i = 0; i < COUNT_OF(within); i++)
        if (is_named(leaf, within[i].leaf) && is_named(leaf->parent, within[i].parent))
            return true;
    return text_is_one_of(leaf->name, anywhere);
}

static bool is_key(const struct node *leaf)
{
    return is_bare_value(leaf) || is_match_type(leaf);
}

static const char *keyword_of(const struct node *node)
{
    static const char *const unspelt[] = {"prefix-list-item", "rf_list", "hop-list", "undocumented",
                                          NULL};
    if ((!node->first && is_bare_value(node)) || text_is_one_of(node->name, unspelt) ||
        (is_named(node, "interface") && is_named(node->parent, "interfaces")) ||
        (is_named(node, "instance") && is_named(node->parent, "routing-instances")))
        return NULL;
    return is_named(node, "ieee-802.3ad") ? "802.3ad" : node->name;
}

static const char *const leading_keys[] = {"name",        "list_name",    "address",
                                           "range-start", "choice-ident", NULL};

const struct tree_syntax junos_tree = {find_top, is_key, keyword_of, .leading_keys = leading_keys};
