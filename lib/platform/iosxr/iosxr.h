/* The parts of the Cisco IOS XR platform. */
#ifndef SRKIT_PLATFORM_IOSXR_IOSXR_H
#define SRKIT_PLATFORM_IOSXR_IOSXR_H

#include "read/cli/config_reader.h"
#include "render/dialect.h"

extern const struct dialect iosxr_dialect;
extern const struct config_reader iosxr_config_reader;

/* Between the files of the reader. */

extern const struct form iosxr_top[], iosxr_anywhere[];
void iosxr_lower_isis(struct lowering *lowering, const struct statement *process);
void iosxr_lower_ospf(struct lowering *lowering, const struct statement *process);
/* Those of an OSPF interface, or of one family of an IS-IS interface. */
void iosxr_lower_sids(struct lowering *lowering, const struct lowered_instance *instance,
                      struct node *circuit, const struct statement *block, enum family family,
                      bool is_anycast);
/* The SIDs that an address family of the instance gives by prefix. */
void iosxr_lower_connected_sids(struct lowering *lowering, const struct lowered_instance *isis,
                                const struct statement *family);

#endif
