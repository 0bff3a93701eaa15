/* The container bgp-prefix-sids of srkit-extensions. */
#include "read/yang/extract/extract.h"

void extract_bgp_sids(struct extractor *extractor)
{
    struct router *router = extractor->router;
    const struct node *container = valid_child(extractor->routing, "bgp-prefix-sids");
    struct node *entry = valid_child(container, "prefix-sid");
    router->bgp_lacks_srgb = !valid_flag(container, "uses-srgb", true);
    array_init(&router->bgp_sids, extractor->arena, valid_count(entry));
    for (struct prefix prefix; entry; entry = valid_next(entry)) {
        struct node *index = valid_child(entry, "label-index");
        if (index && valid_prefix(entry, "prefix", &prefix))
            *array_add(&router->bgp_sids) = (struct prefix_sid){
                .prefix = prefix_network(prefix),
                .value = valid_number(entry, "label-index", 0),
                .range = 1,
                .place = extract_place(extractor, index),
                .prefix_place = extract_place(extractor, valid_child(entry, "prefix"))};
    }
}
