#include "read/lower/interfaces.h"

#include "base/text.h"

static const char *const family_containers[] = {"ietf-ip:ipv4", "ietf-ip:ipv6"};

struct lowered_interface *lower_find_interface(const struct lowering *lowering, const char *name)
{
    return name ? map_find(&lowering->interfaces_by_name, NULL, name) : NULL;
}

struct lowered_interface *lower_interface(struct lowering *lowering, struct word name,
                                          bool is_loopback)
{
    void **known = map_slot(&lowering->interfaces_by_name, NULL, name.text);
    if (*known)
        return *known;
    struct lowered_interface *interface = *known =
        arena_alloc(lowering->document->arena, 1, sizeof *interface);
    interface->name = name;
    interface->is_loopback = is_loopback;
    interface->node =
        lower_entry(lowering, lowering->root, "ietf-interfaces:interfaces/interface", "name", name);
    lower_leaf(
        lowering, interface->node, "type",
        word_at(is_loopback ? "iana-if-type:softwareLoopback" : "iana-if-type:ethernetCsmacd",
                name));
    vec_push(&lowering->interfaces, interface);
    return interface;
}

const struct lowered_interface *lower_find_port(struct lowering *lowering,
                                                const struct lowered_interface *subinterface)
{
    const char *name = subinterface->name.text, *dot = strchr(name, '.');
    return dot ? lower_find_interface(lowering,
                                      lower_text(lowering, "%.*s", (int)(dot - name), name))
               : NULL;
}

void lower_bundle_member(struct lowering *lowering, const struct lowered_interface *member,
                         const char *stem, struct word id)
{
    struct lowered_interface *bundle =
        id.text ? lower_find_interface(lowering, lower_text(lowering, "%s%s", stem, id.text))
                : NULL;
    if (bundle)
        bundle->kilobits += member->kilobits;
}

void lower_shutdown(struct lowering *lowering, struct lowered_interface *interface, struct word at)
{
    if (at.text)
        lower_flag(lowering, interface->node, "enabled", false, at);
}

static bool read_length(const char *text, enum family family, uint64_t *length)
{
    struct prefix mask;
    if (text_to_number(text, family == FAMILY_IPV4 ? 32 : 128, length))
        return true;
    if (family != FAMILY_IPV4 || !prefix_parse(text, &mask) || mask.family != FAMILY_IPV4)
        return false;
    *length = (uint64_t)__builtin_clzll(~mask.high);
    return mask.high << *length == 0;
}

bool lower_read_prefix(struct lowering *lowering, struct word address, struct word length,
                       struct prefix *prefix)
{
    uint64_t bits;
    if (!address.text)
        return false;
    if (!prefix_parse(address.text, prefix)) {
        lower_remark(lowering, RULE_SCHEMA, address, "'%.60s' is not an IP address", address.text);
        return false;
    }
    if (length.text && !read_length(length.text, prefix->family, &bits)) {
        lower_remark(lowering, RULE_SCHEMA, length, "'%.60s' is neither a prefix length nor a mask",
                     length.text);
        return false;
    }
    if (length.text)
        prefix->length = (uint8_t)bits;
    return true;
}

struct word lower_prefix(struct lowering *lowering, struct word address, struct word length)
{
    struct prefix prefix;
    return lower_read_prefix(lowering, address, length, &prefix)
               ? lower_prefix_word(lowering, prefix, address)
               : word_at(NULL, address);
}

struct word lower_without_length(struct lowering *lowering, struct word prefix)
{
    if (prefix.text)
        prefix.text = lower_text(lowering, "%.*s", (int)strcspn(prefix.text, "/"), prefix.text);
    return prefix;
}

static struct node *switch_on(struct lowering *lowering, struct lowered_interface *interface,
                              enum family family, struct word at)
{
    interface->families |= FAMILY_BIT(family);
    return lower_container(lowering, interface->node, family_containers[family], at);
}

void lower_address(struct lowering *lowering, struct lowered_interface *interface,
                   struct word address, struct word length)
{
    struct prefix prefix;
    if (!lower_read_prefix(lowering, address, length, &prefix))
        return;
    struct arena *arena = lowering->document->arena;
    const char *text = arena_strdup(arena, prefix_text(prefix).text), *slash = strchr(text, '/');
    struct node *entry =
        lower_entry(lowering, switch_on(lowering, interface, prefix.family, address), "address",
                    "ip", word_at(arena_strndup(arena, text, (size_t)(slash - text)), address));
    lower_leaf(lowering, entry, "prefix-length", word_at(slash + 1, word_or(length, address)));
    vec_push(&interface->addresses, prefix);
    if (!interface->primary[prefix.family].text && !prefix_is_link_local(prefix))
        interface->primary[prefix.family] = word_at(text, address);
}

void lower_unnumbered(struct lowering *lowering, struct lowered_interface *interface,
                      enum family family, struct word at)
{
    if (at.text)
        lower_flag(lowering, switch_on(lowering, interface, family, at),
                   EXTENSIONS_MODULE ":unnumbered", true, at);
}

void lower_srlg(struct lowering *lowering, struct lowered_interface *interface, struct word value)
{
    if (value.text)
        lower_entry(lowering, interface->node, EXTENSIONS_MODULE ":srlgs/srlg", NULL, value);
}

void lower_ip_mtu(struct lowering *lowering, struct lowered_interface *interface, struct word value)
{
    if (interface->families & FAMILY_BIT(FAMILY_IPV4))
        lower_leaf(lowering, interface->node, "ietf-ip:ipv4/mtu", value);
}

const struct lowered_interface *lower_connected_interface(const struct lowering *lowering,
                                                          struct prefix prefix)
{
    for (size_t i = 0; i < lowering->interfaces.count; i++)
        FOR_EACH_IN(struct prefix, address, lowering->interfaces.at[i]->addresses)
            if (prefix_equal(prefix_network(*address), prefix))
                return lowering->interfaces.at[i];
    return NULL;
}

struct word lower_highest_address(struct lowering *lowering)
{
    const struct lowered_interface *best = NULL;
    struct prefix highest = {0};
    for (size_t i = 0; i < lowering->interfaces.count; i++) {
        const struct lowered_interface *interface = lowering->interfaces.at[i];
        struct prefix address;
        if (!interface->primary[FAMILY_IPV4].text ||
            !prefix_parse(interface->primary[FAMILY_IPV4].text, &address) ||
            address.high >> 56 == 127)
            continue;
        if (!best || (interface->is_loopback != best->is_loopback ? interface->is_loopback
                                                                  : address.high > highest.high)) {
            best = interface;
            highest = address;
        }
    }
    return best ? word_at(lower_text(lowering, "%s", prefix_address_text(highest).text),
                          best->primary[FAMILY_IPV4])
                : (struct word){0};
}
