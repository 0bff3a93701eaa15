/* The router-wide part of SR: label blocks, prefix SIDs and mapping policies. */
#include "base/text.h"
#include "read/yang/extract/extract.h"

static bool read_range(struct extractor *extractor, struct node *lower, struct node *upper,
                       struct label_range *range)
{
    if (!lower || !upper || !text_to_number(lower->value, UINT32_MAX, &range->labels.first) ||
        !text_to_number(upper->value, UINT32_MAX, &range->labels.last))
        return false;
    range->place = extract_place(extractor, lower);
    range->upper_place = extract_place(extractor, upper);
    return range->labels.first <= range->labels.last;
}

void extract_block(struct extractor *extractor, struct node *parent, const char *name,
                   const char *entry_name, struct block *block)
{
    const struct node *entry = valid_child(valid_child(parent, name), entry_name);
    block->damaged = has_damaged_child(parent, name);
    block->is_default = entry && entry->parent->is_implied;
    array_init(&block->ranges, extractor->arena, valid_count(entry));
    for (; entry; entry = valid_next(entry)) {
        struct label_range range;
        if (read_range(extractor, valid_child(entry, "lower-bound"),
                       valid_child(entry, "upper-bound"), &range))
            *array_add(&block->ranges) = range;
        else
            block->damaged = true;
    }
}

static void read_mpls_blocks(struct extractor *extractor)
{
    const struct node *entry =
        valid_child(extractor->routing, "mpls/mpls-label-blocks/mpls-label-block");
    array_init(&extractor->router->mpls_blocks, extractor->arena, valid_count(entry));
    for (; entry; entry = valid_next(entry)) {
        struct mpls_block block = {.name = extract_text(extractor, valid_text(entry, "index", ""))};
        if (read_range(extractor, valid_child(entry, "start-label"),
                       valid_child(entry, "end-label"), &block.range))
            *array_add(&extractor->router->mpls_blocks) = block;
    }
}

static bool read_algorithm(const char *identity, enum algorithm *algorithm)
{
    static const char flexible[] = "srkit-extensions:flex-algo-";
    static const char standard[] = "ietf-segment-routing-common:prefix-sid-algorithm-";
    if (!text_starts_with(identity, standard))
        return text_starts_with(identity, flexible) &&
               algorithm_parse(identity + strlen(flexible), algorithm);
    bool is_strict = text_equal(identity + strlen(standard), "strict-spf");
    *algorithm = is_strict ? ALGORITHM_STRICT_SPF : ALGORITHM_SPF;
    return is_strict || text_equal(identity + strlen(standard), "shortest-path");
}

static bool read_sid(struct extractor *extractor, struct node *entry, struct prefix_sid *sid)
{
    static const char *const last_hops[] = {"php", "no-php", "explicit-null", NULL};
    struct node *prefix = valid_child(entry, "prefix"), *value = valid_child(entry, "start-sid");
    struct node *algorithm = valid_child(entry, "algorithm");
    if (!prefix || !value || !algorithm || has_damaged_child(entry, "value-type") ||
        has_damaged_child(entry, "range") || !prefix_parse(prefix->value, &sid->prefix))
        return false;
    if (!read_algorithm(algorithm->value, &sid->algorithm)) {
        extract_unsimulated(
            extractor, algorithm,
            "SIDs of algorithms other than 0, 1 and 128 to 255 are not checked or simulated");
        return false;
    }
    sid->prefix = prefix_network(sid->prefix);

    sid->last_hop = valid_choice(entry, "last-hop-behavior", last_hops, LAST_HOP_PHP);
    sid->absolute = text_equal(valid_text(entry, "value-type", ""), "absolute");
    sid->value = valid_number(entry, "start-sid", 0);
    sid->range = valid_number(entry, "range", 1);
    sid->place = extract_place(extractor, value);
    sid->prefix_place = extract_place(extractor, prefix);
    sid->range_place = extract_place(extractor, valid_child(entry, "range"));
    return true;
}

prefix_sid_array extract_prefix_sids(struct extractor *extractor, struct node *entry)
{
    prefix_sid_array sids;
    array_init(&sids, extractor->arena, valid_count(entry));
    for (; entry; entry = valid_next(entry))
        sids.count += read_sid(extractor, entry, &sids.at[sids.count]);
    return sids;
}

void extract_add_connected_sids(struct extractor *extractor, prefix_sid_array more)
{
    prefix_sid_array *all = &extractor->router->connected_sids, before = *all;
    if (!more.count)
        return;
    array_init(all, extractor->arena, before.count + more.count);
    FOR_EACH_IN(struct prefix_sid, sid, before)
        *array_add(all) = *sid;
    FOR_EACH_IN(struct prefix_sid, sid, more)
        *array_add(all) = *sid;
}

static int by_name(const void *left, const void *right)
{
    return strcmp(((const struct mapping_policy *)left)->name,
                  ((const struct mapping_policy *)right)->name);
}

static void read_policies(struct extractor *extractor, const struct node *entry)
{
    struct router *router = extractor->router;
    array_init(&router->mapping_policies, extractor->arena, valid_count(entry));
    for (; entry; entry = valid_next(entry)) {
        struct node *name = valid_child(entry, "name");
        if (name)
            *array_add(&router->mapping_policies) =
                (struct mapping_policy){.name = extract_text(extractor, name->value),
                                        .entries = extract_prefix_sids(
                                            extractor, valid_child(entry, "entries/mapping-entry")),
                                        .place = extract_place(extractor, name)};
    }
    vec_sort(&router->mapping_policies, by_name);
}

void extract_sr(struct extractor *extractor)
{
    struct router *router = extractor->router;
    struct node *transport = valid_child(extractor->routing, "segment-routing/transport-type");
    struct node *sr = valid_child(extractor->routing, "segment-routing/sr-mpls");
    const struct node *bindings = valid_child(sr, "bindings");
    if (transport && strstr(transport->value, "ipv6"))
        bind_value_error(extractor->binder, transport,
                         "transport-type is IPv6 (SRv6), but srkit is for SR-MPLS");
    router->sr_place = extract_place(extractor, sr);
    extract_block(extractor, sr, "srgb", "srgb", &router->srgb);
    extract_block(extractor, sr, "srlb", "srlb", &router->srlb);
    read_mpls_blocks(extractor);
    router->connected_sids = extract_prefix_sids(
        extractor, valid_child(bindings, "connected-prefix-sid-map/connected-prefix-sid"));
    router->local_sids =
        extract_prefix_sids(extractor, valid_child(bindings, "local-prefix-sid/local-prefix-sid"));
    read_policies(extractor, valid_child(bindings, "mapping-server/policy"));
}
