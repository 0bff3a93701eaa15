#include "read/yang/extract/extract.h"

#include "base/text.h"

#include <ctype.h>

static bool is_sound(const struct node *node)
{
    return node->schema && !node->is_faulty && !node->is_foreign && !node->is_absent;
}

static const char *standard_value(const struct node *leaf)
{
    return leaf->base_value ? leaf->base_value : leaf->value;
}

void extract_incomplete(struct node *node)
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

struct node *sound_child(const struct node *parent, const char *path)
{
    for (struct node *child = parent ? parent->first : NULL; child; child = child->next) {
        const char *rest = child->schema ? text_after_step(path, child->schema->name) : NULL;
        /* A vendor's module may add a node with the name of a standard one. */
        if (!rest || ((!parent->schema || child->schema->module != parent->schema->module) &&
                      !module_is_standard(child->schema->module)))
            continue;
        if (is_sound(child))
            return *rest ? sound_child(child, rest + 1) : child;
        if (child->is_faulty && is_decisive(child->schema))
            extract_incomplete(child);
    }
    return NULL;
}

struct node *sound_next(const struct node *entry)
{
    struct node *next = entry->next;
    while (next && !(next->schema == entry->schema && is_sound(next)))
        next = next->next;
    return next;
}

size_t sound_count(const struct node *entry)
{
    size_t count = 0;
    for (; entry; entry = sound_next(entry))
        count++;
    return count;
}

const char *sound_text(const struct node *parent, const char *path, const char *fallback)
{
    const struct node *leaf = sound_child(parent, path);
    return leaf ? standard_value(leaf) : fallback;
}

uint32_t sound_number(const struct node *parent, const char *path, uint32_t fallback)
{
    uint64_t number;
    return text_to_number(sound_text(parent, path, ""), UINT32_MAX, &number) ? (uint32_t)number
                                                                             : fallback;
}

bool sound_flag(const struct node *parent, const char *path, bool fallback)
{
    const struct node *leaf = sound_child(parent, path);
    return leaf ? text_equal(leaf->value, "true") : fallback;
}

unsigned sound_choice(const struct node *parent, const char *path, const char *const *words,
                      unsigned fallback)
{
    const struct node *leaf = sound_child(parent, path);
    for (unsigned i = 0; leaf && words[i]; i++)
        if (text_equal(words[i], standard_value(leaf)))
            return i;
    return fallback;
}

uint8_t sound_families(const struct node *parent, const char *path, unsigned fallback)
{
    unsigned families = 0;
    for (const struct node *entry = sound_child(parent, path); entry; entry = sound_next(entry))
        families |= FAMILY_BIT(text_equal(entry->value, "ipv4") ? FAMILY_IPV4 : FAMILY_IPV6);
    return (uint8_t)(families ? families : fallback);
}

bool has_damaged_child(const struct node *parent, const char *name)
{
    for (const struct node *child = parent && parent->is_damaged ? parent->first : NULL; child;
         child = child->next)
        if (child->is_damaged && child->schema && text_equal(child->schema->name, name))
            return true;
    return false;
}

const char *extract_text(struct extractor *extractor, const char *text)
{
    return text ? intern(extractor->binder->strings, text, strlen(text)) : NULL;
}

const char *extract_lower_case(struct extractor *extractor, const char *text)
{
    char *copy = text ? arena_strdup(extractor->arena, text) : NULL;
    for (char *at = copy; at && *at; at++)
        *at = (char)tolower((unsigned char)*at);
    return copy;
}

struct place extract_place(struct extractor *extractor, struct node *node)
{
    return binder_place(extractor->binder, node);
}

void extract_unsimulated(struct extractor *extractor, struct node *node, const char *what)
{
    for (size_t i = 0; node && i < extractor->unsimulated.count; i++)
        if (text_equal(extractor->unsimulated.at[i].what, what))
            return;
    if (node)
        vec_push(&extractor->unsimulated,
                 (struct unsimulated){RULE_NOT_SIMULATED, what, extract_place(extractor, node)});
}

void extract_router(struct binder *binder, vendor_list vendors, uint32_t ospf_default_cost,
                    struct router *router)
{
    struct extractor extractor = {.binder = binder,
                                  .arena = binder->strings->arena,
                                  .router = router,
                                  .routing = sound_child(&binder->document->root, "routing"),
                                  .ospf_default_cost = ospf_default_cost};
    struct node *id = sound_child(extractor.routing, "router-id");
    router->router_id = id ? arena_strdup(extractor.arena, id->value) : NULL;
    router->router_id_place = extract_place(&extractor, id);
    router->platform = vendor_find(vendors, sound_text(extractor.routing, "platform", ""));
    router->is_from_config = router->origin.is_cli || router->platform;
    extract_interfaces(&extractor);
    extract_sr(&extractor);
    extract_instances(&extractor);
    extract_ldp(&extractor);
    extract_redistribution(&extractor);
    extract_sr_policies(&extractor);
    extract_bgp_sids(&extractor);
    extract_readvertised(&extractor);
    router->damaged = binder->document->root.is_damaged;
    router->is_incomplete = binder->document->root.is_incomplete;
    array_copy(&router->unsimulated, extractor.arena, &extractor.unsimulated);
    vec_free(&extractor.unsimulated);
}
