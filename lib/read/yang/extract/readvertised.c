/* What a router is known to pass on. */
#include "read/yang/extract/extract.h"

static bool read_prefix(struct extractor *extractor, const struct node *entry,
                        struct readvertised_prefix *found)
{
    static const char *const types[] = {"internal", "external-1", "external", NULL};
    struct prefix area = {0};
    if (!found->instance || !valid_prefix(entry, "prefix", &found->prefix))
        return false;
    found->prefix = prefix_network(found->prefix);
    found->level = valid_number(entry, "level", 2) == 1 ? LEVEL_1 : LEVEL_2;
    found->has_area = valid_prefix(entry, "area-id", &area);
    found->area = (uint32_t)(area.high >> 32);
    found->external = valid_choice(entry, "type", types, NOT_EXTERNAL);
    found->metric = valid_number(entry, "metric", 0);
    found->is_node = valid_flag(entry, "node-flag", false);
    found->sids = extract_prefix_sids(extractor, valid_child(entry, "prefix-sid"));
    for (size_t i = 0; i < found->sids.count; i++)
        found->sids.at[i].only_in = found->instance;
    return true;
}

void extract_readvertised(struct extractor *extractor)
{
    VEC(struct readvertised_prefix) all = {0};
    for (const struct node *protocol = extractor->first_protocol; protocol;
         protocol = valid_next(protocol)) {
        for (const struct node *entry = valid_child(protocol, "readvertised"); entry;
             entry = valid_next(entry)) {
            struct readvertised_prefix found = {.instance =
                                                    extract_find_instance(extractor, protocol)};
            if (read_prefix(extractor, entry, &found))
                vec_push(&all, found);
        }
    }
    array_copy(&extractor->router->readvertised, extractor->arena, &all);
    vec_free(&all);
}
