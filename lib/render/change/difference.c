#include "render/change/difference.h"

#include "model/interface_names.h"
#include "render/dialect.h"

static const struct change_syntax *syntax_of(const struct difference *difference)
{
    return &difference->vendor->dialect->full->change;
}

static bool is_flat(const struct difference *difference)
{
    return syntax_of(difference)->set != NULL;
}

static bool is_listed(const struct command_node *node, const char *const *names)
{
    return names && text_is_one_of(node->name, names);
}

static bool is_mode(const struct difference *difference, const struct command_node *node)
{
    return node->is_block && !node->is_prefix && !node->is_negated && !is_flat(difference);
}

/* The blocks that start the node's line, each with a space after it. */
static const char *path_to(const struct difference *difference, const struct command_node *node)
{
    const struct command_node *block = node->parent;
    if (!block->parent || is_mode(difference, block))
        return "";
    return snippet_text(difference->out, "%s%s ", path_to(difference, block), block->text);
}

static void write_command(const struct difference *difference, const struct command_node *node,
                          bool is_negated, const char *text)
{
    const struct change_syntax *syntax = syntax_of(difference);
    const char *path = path_to(difference, node);
    const char *negation = difference->vendor->config_reader->syntax.negation;
    if (!is_negated)
        snippet_line(difference->out, "%s%s%s", syntax->set ? syntax->set : "", path, text);
    else if (!syntax->set)
        snippet_line(difference->out, "%s %s%s", negation, path, text);
    else if (difference->negates)
        snippet_line(difference->out, "%s%s%s %s", syntax->set, path, negation, text);
    else
        snippet_line(difference->out, "%s%s%s", syntax->remove, path, text);
}

static void enter(const struct difference *difference, const struct command_node *block)
{
    if (is_mode(difference, block))
        snippet_enter(difference->out, "%s%s", path_to(difference, block), block->text);
}

static void leave(const struct difference *difference, const struct command_node *block)
{
    if (is_mode(difference, block))
        snippet_leave(difference->out);
}

static bool differ(const struct command_node *old, const struct command_node *new)
{
    return old->is_negated != new->is_negated || !text_equal(old->text, new->text);
}

static const struct command_node *counterpart(const struct command_tree *tree,
                                              const struct command_node *block,
                                              const struct command_node *node)
{
    const struct command_node *found = commands_find(tree, block, node->identity);
    /* An absent block and a negated one are the same. */
    return found && found->is_block && found->is_negated != node->is_negated ? NULL : found;
}

static bool holds_sid(const struct command_node *node)
{
    return node->value && (strstr(node->name, "sid") || strstr(node->name, "segment"));
}

static void note_new_sids(struct difference *difference, const struct command_node *old,
                          const struct command_node *new)
{
    for (const struct command_node *child = new->first; child; child = child->next) {
        const struct command_node *was = counterpart(difference->old, old, child);
        if (holds_sid(child) && !(was && was->value && text_equal(was->value, child->value)))
            *map_slot(&difference->new_sids, NULL, child->value) = (void *)child;
        note_new_sids(difference, was, child);
    }
}

/* A router that applies each line at once refuses an index that another prefix still has. */
static bool must_go_first(const struct difference *difference, const struct command_node *old,
                          const struct command_node *new)
{
    return !old->is_block && !old->is_negated && !old->is_inherited && differ(old, new) &&
           (is_listed(old, syntax_of(difference)->irreplaceable) ||
            (!is_flat(difference) && holds_sid(old) &&
             map_find(&difference->new_sids, NULL, old->value)));
}

static bool is_top_interface(const struct command_node *node)
{
    return node->parent && !node->parent->parent && text_equal(node->name, "interface");
}

/* A port cannot be removed, and a loopback or a subinterface only on some platforms. */
static bool goes_whole(const struct difference *difference, const struct command_node *block)
{
    if (!is_top_interface(block))
        return is_listed(block, syntax_of(difference)->whole_blocks) && !block->is_inherited &&
               !(block->is_prefix && !is_flat(difference) && is_top_interface(block->parent));
    const char *name = block->text + strlen("interface ");
    return difference->vendor->dialect->loopback.stem && !is_flat(difference) &&
           (interface_is_named_like_a_loopback(name) || strchr(name, '.'));
}

static void remove_children(const struct difference *difference, const struct command_node *old,
                            const struct command_node *new);

/* Saved configs leave out "no shutdown", so losing that line shuts nothing down. Nor has a line
 * such as "no ip address" an opposite. */
static bool is_default_state(const struct command_node *node)
{
    return node->is_negated &&
           (node->lacks_value || (text_equal(node->name, "shutdown") && node->place.line &&
                                  is_top_interface(node->parent)));
}

static void remove_command(const struct difference *difference, const struct command_node *node)
{
    const struct place nowhere = {0};
    if (node->is_opaque) {
        snippet_warn(difference->out, nowhere,
                     "line %u of the base is gone, and must be removed by hand", node->place.line);
    } else if (node->is_block && !node->is_negated && !goes_whole(difference, node)) {
        remove_children(difference, node, NULL);
    } else if (node->is_inherited) {
        snippet_warn(difference->out, nowhere,
                     "line %u of the base, in a group, no longer applies: change the group by hand",
                     node->place.line);
    } else if (!is_default_state(node)) {
        write_command(difference, node, !node->is_negated,
                      is_flat(difference) && !node->is_negated ? node->subject : node->text);
    }
}

static void remove_children(const struct difference *difference, const struct command_node *old,
                            const struct command_node *new)
{
    if (old->parent)
        enter(difference, old);
    for (const struct command_node *child = old->last; child; child = child->previous) {
        const struct command_node *kept = counterpart(difference->new, new, child);
        if (!kept || (!child->is_opaque && must_go_first(difference, child, kept)))
            remove_command(difference, child);
        else if (child->is_block)
            remove_children(difference, child, kept);
    }
    if (old->parent)
        leave(difference, old);
}

/* Whether a removal has taken all of the IGP's settings off the interface. */
static bool is_reset(const struct difference *difference, const struct command_node *old,
                     const struct command_node *new)
{
    for (const struct command_node *child = old ? old->first : NULL; child; child = child->next) {
        const struct command_node *kept = counterpart(difference->new, new, child);
        if (is_listed(child, syntax_of(difference)->enabling) && (!kept || differ(child, kept)))
            return true;
    }
    return false;
}

/* A new term of a policy lands at its end, where an earlier one may already have decided. */
static void move_into_place(const struct difference *difference, const struct command_node *old,
                            const struct command_node *node)
{
    for (const struct command_node *later = node->next; later; later = later->next)
        if (text_equal(later->name, node->name) && counterpart(difference->old, old, later)) {
            snippet_line(difference->out, "insert %s%s before %s", path_to(difference, node),
                         node->subject,
                         later->subject + (node->is_block ? 0 : strlen(later->name) + 1));
            return;
        }
}

static void add_children(const struct difference *difference, const struct command_node *old,
                         const struct command_node *new);

static void add_command(const struct difference *difference, const struct command_node *was,
                        const struct command_node *node)
{
    bool is_new = !was || differ(was, node);
    if (node->is_opaque) {
        if (is_new)
            snippet_warn(difference->out, node->place,
                         "line %u is new or changed, and must be typed by hand", node->place.line);
        return;
    }
    if (is_mode(difference, node)) {
        enter(difference, node);
        if (is_new)
            snippet_insist(difference->out);
    } else if (is_new && (!node->first || was)) {
        write_command(difference, node, node->is_negated, node->text);
    }
    add_children(difference, was, node);
    leave(difference, node);
    if (node->is_inactive != (was && was->is_inactive))
        snippet_line(difference->out, "%sactivate %s%s", node->is_inactive ? "de" : "",
                     path_to(difference, node), node->subject);
}

static void add_children(const struct difference *difference, const struct command_node *old,
                         const struct command_node *new)
{
    bool starts_over = is_reset(difference, old, new);
    for (const struct command_node *child = new->first; child; child = child->next) {
        const struct command_node *was = counterpart(difference->old, old, child);
        bool is_lost = starts_over && (new->is_prefix || text_equal(child->name, "isis"));
        add_command(difference, is_lost ? NULL : was, child);
        if (!was && is_listed(child, syntax_of(difference)->ordered))
            move_into_place(difference, old, child);
    }
}

void difference_write(struct difference *difference)
{
    note_new_sids(difference, &difference->old->top, &difference->new->top);
    remove_children(difference, &difference->old->top, &difference->new->top);
    add_children(difference, &difference->old->top, &difference->new->top);
    map_free(&difference->new_sids);
}
