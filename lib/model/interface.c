#include "model/interface.h"

const struct prefix *interface_address(const struct interface *interface, enum family family)
{
    for (size_t i = 0; i < interface->addresses.count; i++) {
        const struct prefix *address = &interface->addresses.at[i];
        if (address->family == family && !prefix_is_link_local(*address))
            return address;
    }
    return NULL;
}
