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

bool interface_has_address(const struct interface *interface, struct prefix address)
{
    for (size_t i = 0; i < interface->addresses.count; i++)
        if (prefix_equal(prefix_host(interface->addresses.at[i]), address))
            return true;
    return false;
}

bool address_has_subnet(struct prefix address)
{
    return !prefix_is_host(address) && !prefix_is_link_local(address);
}

const struct prefix *interface_subnet_address(const struct interface *interface, enum family family)
{
    for (size_t i = 0; i < interface->addresses.count; i++) {
        const struct prefix *address = &interface->addresses.at[i];
        if (address->family == family && address_has_subnet(*address))
            return address;
    }
    return NULL;
}
