/* Reads OpenConfig: tree.c prepares its nodes, and model.c translates them to the statements of
 * grammar.c, which read.c, isis.c and ospf.c lower. */
#ifndef SRKIT_READ_OPENCONFIG_OPENCONFIG_H
#define SRKIT_READ_OPENCONFIG_OPENCONFIG_H

#include "model/vendor.h"
#include "read/cli/config_reader.h"

/* It stands where a platform would. It has no name, so its routers have no platform. */
extern const struct vendor openconfig;
extern const struct model_syntax openconfig_model;

/* Between the files of the reader. */

extern const struct form openconfig_top[], openconfig_anywhere[];
extern const struct translation openconfig_translations[];
void openconfig_lower_isis(struct lowering *lowering, const struct statement *protocol);
void openconfig_lower_ospf(struct lowering *lowering, const struct statement *protocol);
void openconfig_lower_redistribution(struct lowering *lowering, const struct lowered_instance *igp,
                                     const struct statement *protocol);

/* The interface that an entry of a protocol refers to, named as it is lowered. */
struct word openconfig_interface_of(struct lowering *lowering, const struct statement *entry);
/* For a file without interfaces: adds the one that a protocol refers to. Else NULL. */
struct lowered_interface *openconfig_imply_interface(struct lowering *lowering,
                                                     const struct statement *entry);
/* The statement's `srgb` or `srlb`, as it is defined; or NULL. */
const struct statement *openconfig_find_block(struct lowering *lowering,
                                              const struct statement *protocol, const char *kind);
/* The bounds of a `label-block` of such a definition. False after a finding. */
bool openconfig_read_range(struct lowering *lowering, const struct statement *reference,
                           struct word *first, struct word *last);

#endif
