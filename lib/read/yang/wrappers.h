/* What tools put around routers' data. document_unwrap() takes the plain envelopes off; these
 * wrappers need more. */
#ifndef SRKIT_READ_YANG_WRAPPERS_H
#define SRKIT_READ_YANG_WRAPPERS_H

#include "input/document/document.h"

/* One device of a Cisco NSO export. */
struct device {
    const char *name;    /* NULL if it has none */
    struct node *config; /* its children are the top-level nodes; there may be none */
};

typedef VEC(struct device) device_vec;

/* Appends the devices of an unwrapped document, if it is such an export. */
void document_list_devices(struct document *document, device_vec *devices);
/* Makes the children of `root` the document's top-level nodes. */
void document_select(struct document *document, struct node *root);
/* The data of the router of that name, or NULL. A device without a name has its file's. */
struct node *devices_find_config(const device_vec *devices, const char *name);
bool space_is_nso(const char *space);

/* The first string in which an Ansible result holds what a router printed, or NULL. Its siblings of
 * the same name hold the output of further commands. */
const struct node *ansible_output(const struct node *root);

#endif
