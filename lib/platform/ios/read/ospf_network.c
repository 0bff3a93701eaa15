#include "platform/ios/read/ospf_network.h"

struct network_statement {
    uint32_t address, mask;
    bool has_wildcard;
};

static uint32_t mask_of(unsigned length)
{
    return length ? UINT32_MAX << (32 - length) : 0;
}

static uint32_t bits_of(struct prefix address)
{
    return (uint32_t)(address.high >> 32);
}

/* Routers take a mask in place of the wildcard, and 0.0.0.0 0.0.0.0 for every address. */
static bool read_network(const struct statement *statement, struct network_statement *network)
{
    struct word written = statement_word(statement, "WILDCARD");
    struct word start = statement_word(statement, "ADDRESS");
    struct prefix address, wildcard;
    if (!start.text || !prefix_parse(start.text, &address) || address.family != FAMILY_IPV4)
        return false;
    *network =
        (struct network_statement){bits_of(address), mask_of(address.length), written.text != NULL};
    if (written.text && prefix_parse(written.text, &wildcard)) {
        uint32_t bits = bits_of(wildcard);
        bool is_mask = bits ? bits >> 31 && bits != UINT32_MAX : !network->address;
        network->mask = is_mask ? bits : ~bits;
    }
    return true;
}

static bool takes(struct network_statement network, struct prefix address,
                  enum network_covers covers)
{
    bool is_exact = network.has_wildcard && network.mask == UINT32_MAX;
    return !((bits_of(address) ^ network.address) & network.mask) &&
           (covers == NETWORK_COVERS_ADDRESS || is_exact ||
            !(network.mask & ~mask_of(address.length)));
}

const struct statement *ios_ospf_network(const struct statement *block,
                                         const struct lowered_interface *interface,
                                         enum network_covers covers, const struct statement *best)
{
    const char *primary = interface->primary[FAMILY_IPV4].text;
    struct prefix address;
    struct network_statement network;
    if (!primary || !prefix_parse(primary, &address))
        return best;
    int longest = read_network(best, &network) ? __builtin_popcount(network.mask) : -1;
    FOR_EACH_STATEMENT(each, block, "network") {
        if (read_network(each, &network) && takes(network, address, covers) &&
            __builtin_popcount(network.mask) > longest) {
            best = each;
            longest = __builtin_popcount(network.mask);
        }
    }
    return best;
}
