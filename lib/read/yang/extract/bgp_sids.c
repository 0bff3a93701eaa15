/* The container bgp-prefix-sids of srkit-extensions. */
#include "read/yang/extract/extract.h"

void extract_bgp_sids(struct extractor *extractor)
{
    struct router *router = extractor->router;
    const struct node *container = sound_child(extractor->routing, "bgp-prefix-sids");
    struct node *entry = sound_child(container, "prefix-sid");
    router->bgp_lacks_srgb = !sound_flag(container, "uses-srgb", true);
    array_init(&router->bgp_sids, extractor->arena, sound_count(entry));
    for (struct prefix prefix; entry; entry = sound_next(entry)) {
        struct node *index = sound_child(entry, "label-index");
        if (index && sound_prefix(entry, "prefix", &prefix))
            *array_add(&router->bgp_sids) = (struct prefix_sid){
                .prefix = prefix_network(prefix),
                .value = sound_number(entry, "label-index", 0),
                .range = 1,
                .place = extract_place(extractor, index),
                .prefix_place = extract_place(extractor, sound_child(entry, "prefix"))};
    }
}
