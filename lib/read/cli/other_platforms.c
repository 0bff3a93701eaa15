#include "read/cli/other_platforms.h"

#include "read/cli/config_reader.h"

#define PLATFORM(name, ...)                                                                        \
    {                                                                                              \
        .title = (name), .config_reader = &(const struct config_reader)                            \
        {                                                                                          \
            .signs = (const struct sign[])                                                         \
            {                                                                                      \
                __VA_ARGS__,                                                                       \
                {                                                                                  \
                    0                                                                              \
                }                                                                                  \
            }                                                                                      \
        }                                                                                          \
    }

const struct vendor other_platforms[] = {
    PLATFORM("Cisco NX-OS", {"!Command: show running-config", SIGN_SURE},
             {"feature isis", SIGN_SURE}, {"feature ospf", SIGN_SURE}, {"feature bgp", SIGN_SURE},
             {"feature mpls", SIGN_SURE}, {"feature-set ", SIGN_SURE},
             {"install feature-set ", SIGN_SURE}, {"vdc * id ", SIGN_SURE},
             {"vrf context ", SIGN_STRONG}),
    {0},
};
