#include "read/yang/extract/valid.h"

#include "base/text.h"

static bool is_valid(const struct node *node)
{
    return node->schema && !node->is_faulty && !node->is_foreign && !node->is_absent;
}

const char *valid_value(const struct node *leaf)
{
    return !leaf->schema ? leaf->text : leaf->base_value ? leaf->base_value : leaf->value;
}

void mark_router_incomplete(struct node *node)
{
    while (node->parent)
        node = node->parent;
    node->is_incomplete = true;
}

/* Without one of these, or a whole container, the model may show another network than was meant.
 * Any other faulty leaf leaves the rules that reason from absence in force. */
static bool is_decisive(const struct lysc_node *schema)
{
    static const char *const leaves[] = {"enabled",
                                         "name",
                                         "ip",
                                         "prefix-length",
                                         "netmask",
                                         "level-type",
                                         "interface-type",
                                         "area-address",
                                         "area-id",
                                         "area-type",
                                         "address-family",
                                         "prefix",
                                         "policies",
                                         NULL};
    return !(schema->nodetype & LYD_NODE_TERM) || text_is_one_of(schema->name, leaves);
}

static struct node *find_unbound(struct node *node, const char *path)
{
    for (const char *rest; node; node = node->next)
        if ((rest = text_after_step(path, node->name)))
            return *rest ? find_unbound(node->first, rest + 1) : node;
    return NULL;
}

struct node *valid_child(const struct node *parent, const char *path)
{
    if (parent && parent->parent && !parent->schema)
        return find_unbound(parent->first, path);
    for (struct node *child = parent ? parent->first : NULL; child; child = child->next) {
        const char *rest = child->schema ? text_after_step(path, child->schema->name) : NULL;
        /* A vendor's module may add a node with the name of a standard one. */
        if (!rest || ((!parent->schema || child->schema->module != parent->schema->module) &&
                      !module_is_standard(child->schema->module)))
            continue;
        if (is_valid(child))
            return *rest ? valid_child(child, rest + 1) : child;
        if (child->is_faulty && is_decisive(child->schema))
            mark_router_incomplete(child);
    }
    return NULL;
}

struct node *valid_next(const struct node *entry)
{
    struct node *next = entry->next;
    if (!entry->schema)
        return find_unbound(next, entry->name);
    while (next && !(next->schema == entry->schema && is_valid(next)))
        next = next->next;
    return next;
}

size_t valid_count(const struct node *entry)
{
    size_t count = 0;
    for (; entry; entry = valid_next(entry))
        count++;
    return count;
}

static int by_index(const void *left, const void *right)
{
    return ORDER(valid_number(*(struct node *const *)left, "index", 0),
                 valid_number(*(struct node *const *)right, "index", 0));
}

node_vec valid_entries_by_index(const struct node *parent, const char *path)
{
    node_vec entries = {0};
    for (struct node *entry = valid_child(parent, path); entry; entry = valid_next(entry))
        vec_push(&entries, entry);
    vec_sort(&entries, by_index);
    return entries;
}

const char *valid_text(const struct node *parent, const char *path, const char *fallback)
{
    const struct node *leaf = valid_child(parent, path);
    return leaf ? valid_value(leaf) : fallback;
}

uint32_t valid_number(const struct node *parent, const char *path, uint32_t fallback)
{
    uint64_t number;
    return text_to_number(valid_text(parent, path, ""), UINT32_MAX, &number) ? (uint32_t)number
                                                                             : fallback;
}

bool valid_flag(const struct node *parent, const char *path, bool fallback)
{
    const struct node *leaf = valid_child(parent, path);
    return leaf ? text_equal(valid_value(leaf), "true") : fallback;
}

unsigned valid_choice(const struct node *parent, const char *path, const char *const *words,
                      unsigned fallback)
{
    const struct node *leaf = valid_child(parent, path);
    for (unsigned i = 0; leaf && words[i]; i++)
        if (text_equal(words[i], valid_value(leaf)))
            return i;
    return fallback;
}

uint8_t valid_families(const struct node *parent, const char *path, unsigned fallback)
{
    unsigned families = 0;
    for (const struct node *entry = valid_child(parent, path); entry; entry = valid_next(entry))
        families |= FAMILY_BIT(text_equal(entry->value, "ipv4") ? FAMILY_IPV4 : FAMILY_IPV6);
    return (uint8_t)(families ? families : fallback);
}

uint64_t valid_bandwidth(const struct node *parent, const char *path)
{
    uint64_t bandwidth;
    return text_to_number(valid_text(parent, path, ""), UINT64_MAX, &bandwidth) ? bandwidth : 0;
}

bool valid_prefix(const struct node *parent, const char *path, struct prefix *prefix)
{
    return prefix_parse(valid_text(parent, path, ""), prefix);
}

number_array valid_numbers(const struct node *parent, const char *path, struct arena *arena)
{
    const struct node *entry = valid_child(parent, path);
    number_array numbers;
    array_init(&numbers, arena, valid_count(entry));
    for (uint64_t number; entry; entry = valid_next(entry))
        if (text_to_number(valid_value(entry), UINT32_MAX, &number))
            *array_add(&numbers) = (uint32_t)number;
    return numbers;
}

const struct node *valid_entry_named(const struct node *parent, const char *path, const char *name)
{
    const struct node *entry = valid_child(parent, path);
    while (entry && !text_equal(valid_text(entry, "name", ""), name))
        entry = valid_next(entry);
    return entry;
}

bool has_damaged_child(const struct node *parent, const char *name)
{
    for (const struct node *child = parent && parent->is_damaged ? parent->first : NULL; child;
         child = child->next)
        if (child->is_damaged && child->schema && text_equal(child->schema->name, name))
            return true;
    return false;
}
