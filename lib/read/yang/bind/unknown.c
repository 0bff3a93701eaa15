/* Tells a mistake from another module's data. Data is passed over only if its module is unknown
 * and nothing about it suggests that a known node was meant. */
#include "base/text.h"
#include "read/yang/bind/bind.h"

static size_t distance_within_reach(const char *typed, const char *known)
{
    struct suggestion suggestion = {.typed = typed};
    suggestion_offer(&suggestion, known);
    return suggestion.best ? suggestion.distance : SIZE_MAX;
}

/* Whether the space passes itself off as a standard one, as "ietf-rt" and "itef-routing" do. */
static bool claims_to_be_standard(const char *space)
{
    const char *name = space_module_name(space);
    char start[5] = "";
    memcpy(start, name, strnlen(name, sizeof start - 1));
    return text_starts_with(space, "urn:ietf:") ||
           (name == space &&
            (distance_within_reach(start, "ietf") <= 1 || text_equal(start, "iana")));
}

bool bind_space_resembles(const char *space, const struct lys_module *module)
{
    const char *name = space_module_name(space), *bare = strchr(module->name, '-');
    return distance_within_reach(name, module->name) <=
               (claims_to_be_standard(space) ? strlen(name) : 2) ||
           distance_within_reach(space, module->ns) <= 3 ||
           (name == space &&
            (text_equal(name, module->prefix) || (bare && text_equal(name, bare + 1))));
}

/* Another module's node holds none of ours. */
static bool holds_known_data(const struct binder *binder, const struct node *node)
{
    for (const struct node *child = node->first; child; child = child->next)
        if ((child->space != node->space && bind_find_module(binder, child->space)) ||
            holds_known_data(binder, child))
            return true;
    return false;
}

/* Standard modules have names as close as ietf-rip and ietf-ip, so only a long name with one slip
 * is a mistake whatever node it holds. */
static const struct lys_module *module_with_a_slip(const struct binder *binder, const char *space)
{
    const char *name = space_module_name(space);
    for (size_t i = 0; strlen(name) > 10 && i < binder->schemas->modules.count; i++)
        if (distance_within_reach(name, binder->schemas->modules.at[i]->name) <= 1)
            return binder->schemas->modules.at[i];
    return NULL;
}

static bool has_room(struct binder *binder, const struct node *parent,
                     const struct lysc_node *child)
{
    return (child->nodetype & (LYS_LIST | LYS_LEAFLIST)) || !bind_count_of(binder, parent, child);
}

/* The sibling schema node with the nearest name. With `space`, only of modules that resemble it. */
static const struct lysc_node *nearest(struct binder *binder, const struct node *node,
                                       const char *space)
{
    const schema_array *children = &schemas_notes(binder->schemas, node->parent->schema)->children;
    const struct lysc_node *best = NULL;
    size_t least = SIZE_MAX;
    for (size_t i = 0; i < children->count; i++) {
        const struct lysc_node *child = children->at[i];
        size_t distance = distance_within_reach(node->name, child->name);
        bool is_namesake = distance == 0 && space &&
                           (claims_to_be_standard(space) || holds_known_data(binder, node));
        if (distance < least &&
            (!space || is_namesake || bind_space_resembles(space, child->module))) {
            best = child;
            least = distance;
        }
    }
    return best;
}

static const char *spelling(struct binder *binder, const struct lysc_node *schema)
{
    if (binder->document->encoding == ENCODING_JSON)
        return findings_text(binder->findings, "\"%s:%s\"", schema->module->name, schema->name);
    return findings_text(binder->findings, "<%s xmlns=\"%s\">", schema->name, schema->module->ns);
}

static const char *list_children(struct binder *binder, const struct lysc_node *parent)
{
    enum { MOST_LISTED = 14 };
    const schema_array *children = &schemas_notes(binder->schemas, parent)->children;
    struct buffer text = {0};
    size_t listed = 0;
    for (size_t i = 0; i < children->count; i++)
        if (!(children->at[i]->flags & LYS_CONFIG_R) && listed++ < MOST_LISTED)
            buffer_printf(&text, "%s%s", listed > 1 ? ", " : "it may hold ", children->at[i]->name);
    if (listed > MOST_LISTED)
        buffer_printf(&text, " and %zu more", listed - MOST_LISTED);
    return listed ? buffer_finish(&text, &binder->findings->arena) : NULL;
}

static void report_guess(struct binder *binder, struct node *node, const struct lysc_node *guess,
                         bool module_is_right)
{
    /* State data is never judged, so a node is not taken for it. */
    if (!(guess->flags & LYS_CONFIG_R) && has_room(binder, node->parent, guess)) {
        node->schema = guess;
        bind_count(binder, node);
    }
    if (!text_equal(node->name, guess->name))
        bind_error(binder, node, "unknown node '%.80s'; did you mean '%s'?", node->name,
                   guess->name)
            ->hint = module_is_right
                         ? NULL
                         : findings_text(binder->findings, "write %s", spelling(binder, guess));
    else if (space_names_no_module(node->space) || node->space == node->parent->space)
        bind_error(binder, node, "'%s' belongs to module %s, which is not named", guess->name,
                   guess->module->name)
            ->hint = findings_text(binder->findings, "write %s", spelling(binder, guess));
    else
        bind_error(binder, node, "'%s' is not in '%.120s'; did you mean module %s?", guess->name,
                   node->space, guess->module->name)
            ->hint = findings_text(binder->findings, "write %s", spelling(binder, guess));
}

/* Nodes of the published modules that the built-in ones leave out: BFD's timers, which come with
 * a feature of ietf-bfd-types, and the state trees from before RFC 8342. */
static bool is_left_out(const struct node *node)
{
    static const char *const bfd[] = {"local-multiplier", "desired-min-tx-interval",
                                      "required-min-rx-interval", "min-interval", NULL};
    static const char *const state[] = {"interfaces-state", "routing-state", "sid-list", NULL};
    const struct lysc_node *parent = node->parent->schema;
    return text_is_one_of(node->name, parent && text_equal(parent->name, "bfd") ? bfd : state);
}

/* Drafts of RFC 9070 had LDP directly under "routing". */
static bool is_draft_ldp(const struct node *node)
{
    const struct lysc_node *parent = node->parent->schema;
    return parent && text_equal(parent->name, "routing") && text_equal(node->name, "mpls-ldp");
}

/* Routers still send the layouts of drafts that later moved everything. */
static bool refuse_old_draft(struct binder *binder, struct node *node,
                             const struct lys_module *module)
{
    static const struct {
        const char *module, *parent, *name, *rfc;
    } layouts[] = {
        {"ietf-routing", "routing", "routing-instance", "RFC 8022, as Cisco IOS XE sends it"},
        {"ietf-routing", "routing", "routing-protocols", "RFC 8022"},
        {"ietf-isis", "isis", "instance", "RFC 9130"},
        {"ietf-ospf", "ospf", "instance", "RFC 9129"},
    };
    for (size_t i = 0; module && node->parent->schema && i < COUNT_OF(layouts); i++) {
        if (!text_equal(node->name, layouts[i].name) ||
            !text_equal(module->name, layouts[i].module) ||
            !text_equal(node->parent->schema->name, layouts[i].parent))
            continue;
        bind_error(binder, node,
                   "'%s' belongs to a draft of %s from before %s: srkit cannot read that layout",
                   node->name, module->name, layouts[i].rfc)
            ->hint = "give srkit the router's own configuration, as its CLI shows it";
        return binder->document->root.is_incomplete = true;
    }
    return false;
}

void bind_unknown(struct binder *binder, struct node *node)
{
    const struct lysc_node *parent = node->parent->schema;
    if (is_left_out(node) || (parent && (parent->flags & LYS_CONFIG_R))) {
        node->is_foreign = true;
        return;
    }
    const struct lys_module *module = bind_module_of(binder, node);
    if (refuse_old_draft(binder, node, module))
        return;
    bool may_be_foreign = !module && !space_names_no_module(node->space);
    const struct lysc_node *guess = nearest(binder, node, may_be_foreign ? node->space : NULL);
    const struct lys_module *slipped =
        may_be_foreign ? module_with_a_slip(binder, node->space) : NULL;
    if (guess)
        report_guess(binder, node, guess, module && text_equal(guess->module->name, module->name));
    else if (slipped)
        bind_error(binder, node, "unknown module '%.120s'; did you mean %s?", node->space,
                   slipped->name);
    else if (may_be_foreign || is_draft_ldp(node))
        bind_pass_over(binder, node, node->space);
    else if (node_is_secret(node->parent))
        bind_error(binder, node, "unknown node in '%s'", parent->name)->hint =
            list_children(binder, parent);
    else
        bind_error(binder, node, "unknown node '%.80s' %s%s%s", node->name,
                   parent ? "in '" : "at the top level", parent ? parent->name : "",
                   parent ? "'" : "")
            ->hint = list_children(binder, parent);
}
