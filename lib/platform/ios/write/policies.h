/* SR policies, which IOS XR and IOS XE spell almost alike. */
#ifndef SRKIT_PLATFORM_IOS_WRITE_POLICIES_H
#define SRKIT_PLATFORM_IOS_WRITE_POLICIES_H

#include "render/policy_config.h"

struct ios_policy_words {
    const char *before_list_name;
    bool names_family; /* of the endpoint */
};

/* Inside the context of traffic engineering. */
void ios_write_policies(struct snippet *out, const struct policy_config *config,
                        struct ios_policy_words words);

#endif
