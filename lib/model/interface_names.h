/* Interfaces as people name them. Routers print Gi0/0/0/1 for GigabitEthernet0/0/0/1. */
#ifndef SRKIT_MODEL_INTERFACE_NAMES_H
#define SRKIT_MODEL_INTERFACE_NAMES_H

#include "base/buffer.h"
#include "base/error.h"
#include "model/router.h"

/* Adds `text`, with the short name of each interface that starts it, or follows a space or a
 * colon. */
void interface_names_shorten(struct buffer *out, const char *text);
/* Such as Loopback0, lo0.0 or system; but not london-1. A type that the file gives goes first. */
bool interface_is_named_like_a_loopback(const char *name);
/* The interface with that name, or else the only one with that short name in any letter case. */
const struct interface *router_find_typed_interface(const struct router *router, const char *typed);
/* Says that the router has no such interface, and which it has. Returns false. */
bool router_refuse_interface(const struct router *router, const char *name, struct error *error);

#endif
