/* A router's interfaces, as ietf-interfaces and ietf-ip describe them. */
#ifndef SRKIT_MODEL_INTERFACE_H
#define SRKIT_MODEL_INTERFACE_H

#include "base/prefix.h"
#include "base/vec.h"
#include "model/place.h"

/* A maximum SID depth, which may be unknown. */
struct msd {
    bool known;
    uint8_t depth;
    bool is_from_project; /* the router's own file does not give it */
};

struct interface {
    const char *name;
    const char *type; /* such as "iana-if-type:ethernetCsmacd"; NULL if it is unknown */
    ARRAY(struct prefix) addresses; /* with host bits; those of a disabled family are left out */
    ARRAY(uint32_t) srlgs;
    const struct link_attributes *te; /* what SR policies go by, or NULL; see te.h */
    uint64_t speed;                   /* bit/s, from state data; 0 if unknown */
    uint32_t mtu[FAMILY_COUNT];       /* of IP packets; 0 if not written */
    struct msd msd;
    uint8_t families;       /* FAMILY_BITs that are on; all of them if the file does not say */
    uint8_t shown_families; /* of those, the ones that the file configures, and not just allows */
    bool enabled, is_loopback;
    bool is_unnumbered; /* it runs IP without a subnet of its own */
    bool refuses_mpls;  /* ietf-mpls has mpls-enabled written false */
    bool is_listed;     /* false if only an IGP names it */
    /* Interfaces with one such name are joined, whatever their addresses; else NULL. */
    const char *link;
    const struct prefix *subnet; /* of that link, if its own address is unknown; else NULL */
    struct place place;
};

/* The first address of that family that is not link-local, or NULL. */
const struct prefix *interface_address(const struct interface *interface, enum family family);
/* `address` is a host prefix. */
bool interface_has_address(const struct interface *interface, struct prefix address);
/* Whether the address tells which link it is on: it is neither a host's nor link-local. */
bool address_has_subnet(struct prefix address);
/* The first such address of that family, or NULL. */
const struct prefix *interface_subnet_address(const struct interface *interface,
                                              enum family family);

#endif
