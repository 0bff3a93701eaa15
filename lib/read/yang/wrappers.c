#include "read/yang/wrappers.h"

#include "base/text.h"

bool space_is_nso(const char *space)
{
    return text_equal(space, "tailf-ncs") || text_equal(space, "http://tail-f.com/ns/ncs");
}

static void add_device(struct document *document, struct node *entry, device_vec *devices)
{
    const struct node *name = node_find(entry, "name");
    struct node *config = node_find(entry, "config");
    vec_push(devices, (struct device){name && *name->text ? name->text : NULL,
                                      config ? config : document_add(document, entry, "config")});
}

/* An export starts at the list, at its container, or at a RESTCONF collection. */
static void list_devices(struct document *document, const struct node *parent, device_vec *devices)
{
    for (struct node *node = parent->first; node; node = node->next) {
        if (space_is_nso(node->space) && text_equal(node->name, "device") && node->first)
            add_device(document, node, devices);
        else if (text_equal(node->name, space_is_nso(node->space) ? "devices" : "collection"))
            list_devices(document, node, devices);
    }
}

void document_list_devices(struct document *document, device_vec *devices)
{
    /* With routing of its own, the file is one router's. */
    if (!node_find(&document->root, "routing"))
        list_devices(document, &document->root, devices);
}

void document_select(struct document *document, struct node *root)
{
    struct node *node = node_take_children(root);
    document->root = (struct node){0};
    for (struct node *next; node; node = next) {
        next = node->next;
        node_append(&document->root, node);
    }
}

struct node *devices_find_config(const device_vec *devices, const char *name)
{
    struct node *config = NULL;
    for (size_t i = 0; i < devices->count; i++)
        if (devices->at[i].name ? text_equal(devices->at[i].name, name) : !config)
            config = devices->at[i].config;
    return config;
}

const struct node *ansible_output(const struct node *root)
{
    const struct node *output = node_find(root, "stdout");
    return output && output->shape == SHAPE_STRING && !*output->space ? output : NULL;
}
