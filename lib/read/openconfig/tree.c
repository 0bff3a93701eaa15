/* OpenConfig's own ways: a value is in `config`, in `state`, as a list's key, or in all three. */
#include "base/map.h"
#include "read/openconfig/openconfig.h"

static bool is_openconfig(const struct node *node)
{
    return !*node->space || strstr(node->space, "openconfig");
}

static bool recognises(const struct node *root)
{
    for (const struct node *node = root->first; node; node = node->next) {
        const struct node *port = node_find(node, "interface");
        if (is_openconfig(node) && (text_equal(node->name, "interfaces")
                                        ? port && model_has(port, "config|state|subinterfaces")
                                        : text_equal(node->name, "network-instances") &&
                                              model_has(node, "network-instance")))
            return model_may_apply(root);
    }
    return false;
}

enum home { HOME_CONFIG, HOME_PARENT, HOME_STATE, HOME_COUNT };

static enum home home_of(const struct node *node)
{
    return text_equal(node->name, "config")  ? HOME_CONFIG
           : text_equal(node->name, "state") ? HOME_STATE
                                             : HOME_PARENT;
}

static void move_all(struct node *first, struct node *parent)
{
    for (struct node *node = first, *next; node; node = next) {
        next = node->next;
        node_append(parent, node);
    }
}

/* Moves what `config` and `state` hold up into their parent. Of leaves with one name, those of the
 * first home count, and the others stay as inactive copies. */
static void lift_values(struct node *parent, struct map *firsts)
{
    struct node homes[HOME_COUNT] = {0};
    for (struct node *node = node_take_children(parent), *next; node; node = next) {
        next = node->next;
        if (home_of(node) == HOME_PARENT)
            node_append(&homes[HOME_PARENT], node);
        else
            move_all(node_take_children(node), &homes[home_of(node)]);
    }
    for (enum home home = 0; home < HOME_COUNT; home++) {
        for (struct node *node = homes[home].first; node; node = node->next) {
            node->origin = home == HOME_STATE ? ORIGIN_ROUTER : node->origin;
            if (node->first) {
                lift_values(node, firsts);
                continue;
            }
            void **first = map_slot(firsts, parent, node->name);
            *first = *first ? *first : &homes[home];
            node->is_inactive |= *first != &homes[home];
        }
    }
    for (enum home home = 0; home < HOME_COUNT; home++)
        move_all(homes[home].first, parent);
}

static void prepare(struct node *root)
{
    struct map firsts = {0};
    for (struct node *node = root->first; node; node = node->next) {
        node->is_inactive |= !is_openconfig(node);
        if (!node->is_inactive)
            lift_values(node, &firsts);
    }
    map_free(&firsts);
}

static bool holds_the_same(const struct node *a, const struct node *b)
{
    if (!a || !b)
        return a == b;
    const char *one = a->text + strspn(a->text, " \t\r\n"),
               *other = b->text + strspn(b->text, " \t\r\n");
    size_t length = strcspn(one, " \t\r\n");
    return length == strcspn(other, " \t\r\n") && memcmp(one, other, length) == 0;
}

static const struct node *interface_around(const struct node *node)
{
    while (node->parent && !text_equal(node->name, "interface"))
        node = node->parent;
    return node;
}

/* A SID is repeated in each level of its interface. */
static bool is_copy(const struct node *leaf, const struct node *other)
{
    const struct node *entry = leaf->parent, *other_entry = other->parent;
    if (!text_equal(leaf->name, other->name) || !holds_the_same(leaf, other))
        return false;
    return entry == other_entry ||
           (text_equal(leaf->name, "sid-id") && text_equal(entry->name, other_entry->name) &&
            interface_around(entry) == interface_around(other_entry) &&
            holds_the_same(node_find(entry, "prefix"), node_find(other_entry, "prefix")) &&
            holds_the_same(node_find(entry, "flex-algo-id"),
                           node_find(other_entry, "flex-algo-id")));
}

const struct model_syntax openconfig_model = {recognises, openconfig_translations, prepare,
                                              is_copy};
