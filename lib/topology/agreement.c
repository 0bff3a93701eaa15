#include "topology/agreement.h"

#include "base/text.h"

static bool share_area_address(const struct instance *a, const struct instance *b)
{
    for (size_t i = 0; i < a->area_addresses.count; i++)
        for (size_t j = 0; j < b->area_addresses.count; j++)
            if (text_equal(a->area_addresses.at[i], b->area_addresses.at[j]))
                return true;
    /* A missing address is a schema error already. */
    return !a->area_addresses.count || !b->area_addresses.count;
}

static bool has_dr_or_dis(const struct circuit *circuit)
{
    return circuit->type == CIRCUIT_BROADCAST || circuit->type == CIRCUIT_NON_BROADCAST;
}

/* The models give these timers no default. */
static bool are_written_unlike(uint16_t a, uint16_t b)
{
    return a && b && a != b;
}

/* RFC 1195, 1.2. */
static unsigned common_levels(const struct circuit *a, const struct circuit *b)
{
    unsigned levels = a->levels & b->levels;
    if (a->area || ((levels & LEVEL_BIT(LEVEL_1)) && !share_area_address(a->instance, b->instance)))
        levels &= LEVEL_BIT(LEVEL_2);
    return levels;
}

static bool keys_match(struct key_name a, struct key_name b)
{
    return (!a.has_id || !b.has_id || a.id == b.id) &&
           (!a.algorithm || !b.algorithm || text_equal(a.algorithm, b.algorithm));
}

/* RFC 2328, D.5; RFC 7166, 4.6; RFC 5310, 3.5. */
bool circuits_share_key(const struct circuit *a, const struct circuit *b, enum level level)
{
    key_name_array ours = a->hello_keys[level], theirs = b->hello_keys[level];
    for (size_t i = 0; i < ours.count; i++)
        for (size_t j = 0; j < theirs.count; j++)
            if (keys_match(ours.at[i], theirs.at[j]))
                return true;
    return !ours.count || !theirs.count;
}

static bool lack_keys_in_all_levels(const struct circuit *a, const struct circuit *b)
{
    unsigned levels = common_levels(a, b);
    for (enum level level = 0; level < LEVEL_COUNT; level++)
        if ((levels & LEVEL_BIT(level)) && circuits_share_key(a, b, level))
            return false;
    return levels != 0;
}

enum subnet_match interfaces_match_subnets(const struct interface *a, const struct interface *b)
{
    enum subnet_match best = SUBNET_OTHER;
    if (!interface_subnet_address(a, FAMILY_IPV4) || !interface_subnet_address(b, FAMILY_IPV4))
        return SUBNET_SAME;
    FOR_EACH_IN(struct prefix, address, a->addresses) {
        for (size_t j = 0; address->family == FAMILY_IPV4 && j < b->addresses.count; j++) {
            struct prefix ours = *address, theirs = b->addresses.at[j];
            if (!prefix_contains(prefix_network(ours), prefix_host(theirs)) ||
                !prefix_contains(prefix_network(theirs), prefix_host(ours)))
                continue;
            if (ours.length == theirs.length)
                return SUBNET_SAME;
            best = SUBNET_MASK;
        }
    }
    return best;
}

/* RFC 2328, 8.2 and 10.5: only a point-to-point network is spared the comparison. */
static bool need_same_subnet(const struct circuit *a, const struct circuit *b)
{
    return a->instance->protocol == PROTOCOL_OSPFV2 && a->type != CIRCUIT_POINT_TO_POINT &&
           b->type != CIRCUIT_POINT_TO_POINT;
}

uint32_t circuit_mtu(const struct circuit *circuit)
{
    const uint32_t *mtu = circuit->interface->mtu;
    if (circuit->area)
        return mtu[circuit->instance->protocol == PROTOCOL_OSPFV3 ? FAMILY_IPV6 : FAMILY_IPV4];
    return mtu[FAMILY_IPV4] ? mtu[FAMILY_IPV4] : mtu[FAMILY_IPV6];
}

/* RFC 2328, 10.6: a database description that names a larger MTU is rejected. */
static bool rejects_mtu(const struct circuit *circuit, const struct circuit *sender)
{
    return circuit->area && !circuit->ignores_mtu && circuit_mtu(circuit) &&
           circuit_mtu(circuit) < circuit_mtu(sender);
}

unsigned circuit_written_settings(const struct circuit *circuit)
{
    const bool is_written[] = {circuit->type != CIRCUIT_UNSPECIFIED,
                               circuit->hello_interval != 0,
                               circuit->dead_interval != 0,
                               circuit_mtu(circuit) != 0,
                               circuit_mtu(circuit) && !circuit->ignores_mtu,
                               circuit->hello_keys[LEVEL_1].count != 0,
                               circuit->hello_keys[LEVEL_2].count != 0};
    unsigned bits = 0;
    for (size_t i = 0; i < COUNT_OF(is_written); i++)
        bits |= (unsigned)is_written[i] << i;
    return bits;
}

enum disagreement circuits_disagree_as_written(const struct circuit *a, const struct circuit *b)
{
    if (a->type != CIRCUIT_UNSPECIFIED && b->type != CIRCUIT_UNSPECIFIED &&
        has_dr_or_dis(a) != has_dr_or_dis(b) && !a->instance->router->is_incomplete &&
        !b->instance->router->is_incomplete)
        return DISAGREE_TYPE;
    if (are_written_unlike(a->hello_interval, b->hello_interval) ||
        are_written_unlike(a->dead_interval, b->dead_interval))
        return DISAGREE_TIMERS; /* RFC 2328, 10.5 */
    if (need_same_subnet(a, b) && interfaces_match_subnets(a->interface, b->interface))
        return DISAGREE_SUBNET;
    if (rejects_mtu(a, b) || rejects_mtu(b, a))
        return DISAGREE_MTU;
    return lack_keys_in_all_levels(a, b) ? DISAGREE_KEYS : AGREE;
}

static bool is_in_standard_topology(const struct circuit *circuit)
{
    return !circuit->instance->multi_topology || (circuit->families & FAMILY_BIT(FAMILY_IPV4));
}

static bool share_topology(const struct circuit *a, const struct circuit *b)
{
    return (is_in_standard_topology(a) && is_in_standard_topology(b)) ||
           (a->instance->multi_topology && b->instance->multi_topology &&
            (a->families & b->families & FAMILY_BIT(FAMILY_IPV6)));
}

enum disagreement circuits_disagree(const struct circuit *a, const struct circuit *b)
{
    if (a->ospf_instance_id != b->ospf_instance_id)
        return DISAGREE_INSTANCE_ID; /* RFC 5340, 4.2.2 */
    if (!(a->levels & b->levels))
        return DISAGREE_LEVEL;
    if (!common_levels(a, b) || (a->area && a->area->id != b->area->id))
        return DISAGREE_AREA;
    if (a->area && a->area->type != b->area->type)
        return DISAGREE_AREA_TYPE;
    if (a->instance->max_area_addresses != b->instance->max_area_addresses)
        return DISAGREE_MAX_AREA_ADDRESSES; /* RFC 3719, 3.2 */
    enum disagreement written = circuits_disagree_as_written(a, b);
    if (written)
        return written;
    if (!(a->families & b->families))
        return DISAGREE_FAMILY;
    return share_topology(a, b) ? AGREE : DISAGREE_TOPOLOGY; /* RFC 5120, 2.1 */
}

bool circuits_meet(const struct circuit *a, const struct circuit *b, enum level level)
{
    return !circuits_disagree(a, b) && (common_levels(a, b) & LEVEL_BIT(level)) &&
           circuits_share_key(a, b, level);
}

/* Whether the interface has the address, and no other in its subnet. */
static bool has_only(const struct interface *interface, struct prefix address)
{
    size_t same = 0, others = 0;
    for (size_t i = 0; i < interface->addresses.count; i++) {
        struct prefix own = prefix_host(interface->addresses.at[i]);
        if (prefix_equal(own, prefix_host(address)))
            same++;
        else
            others +=
                prefix_contains(prefix_network(interface->addresses.at[i]), prefix_host(address));
    }
    return same && !others;
}

/* OSPFv3, and IS-IS without IPv4, go by link-local addresses (RFC 5340, 2.5; RFC 5308, 3). */
static const struct prefix *source_address(const struct circuit *circuit)
{
    const struct interface *interface = circuit->interface;
    if (circuit->instance->protocol != PROTOCOL_OSPFV3 &&
        (circuit->families & FAMILY_BIT(FAMILY_IPV4)))
        return interface_address(interface, FAMILY_IPV4);
    FOR_EACH_IN(struct prefix, address, interface->addresses)
        if (address->family == FAMILY_IPV6 && prefix_is_link_local(*address))
            return address;
    return NULL;
}

bool circuits_have_same_address(const struct circuit *a, const struct circuit *b)
{
    const struct prefix *address = source_address(a);
    return address && has_only(a->interface, *address) && has_only(b->interface, *address);
}
