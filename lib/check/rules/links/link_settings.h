/* The settings of a link's end in words, for messages. */
#ifndef SRKIT_CHECK_RULES_LINKS_LINK_SETTINGS_H
#define SRKIT_CHECK_RULES_LINKS_LINK_SETTINGS_H

#include "model/finding.h"
#include "topology/agreement.h"

/* What the circuit has of the setting that the ends disagree on, such as "MTU 1400". */
const char *setting_text(struct findings *findings, const struct circuit *circuit,
                         enum disagreement kind);
/* The address that tells its subnet, IPv4 first. It must have one. */
const char *subnet_address_text(struct findings *findings, const struct interface *interface);
const char *keys_text(struct findings *findings, key_name_array keys);

#endif
