/* What a router is known to pass on. */
#include "base/text.h"
#include "read/yang/extract/extract.h"

static const struct instance *instance_of(const struct router *router, const struct node *entry)
{
    bool is_isis = text_equal(sound_text(entry, "type", ""), "ietf-isis:isis");
    for (size_t i = 0; i < router->instances.count; i++) {
        const struct instance *instance = &router->instances.at[i];
        if ((instance->protocol == PROTOCOL_ISIS) == is_isis &&
            text_equal(instance->name, sound_text(entry, "name", "")))
            return instance;
    }
    return NULL;
}

static bool read_prefix(struct extractor *extractor, const struct node *entry,
                        struct readvertised_prefix *found)
{
    static const char *const types[] = {"internal", "external-1", "external", NULL};
    struct prefix area = {0};
    if (!found->instance || !prefix_parse(sound_text(entry, "prefix", ""), &found->prefix))
        return false;
    found->prefix = prefix_network(found->prefix);
    found->level = sound_number(entry, "level", 2) == 1 ? LEVEL_1 : LEVEL_2;
    found->has_area = prefix_parse(sound_text(entry, "area-id", ""), &area);
    found->area = (uint32_t)(area.high >> 32);
    found->type = sound_choice(entry, "type", types, READVERTISED_INTERNAL);
    found->metric = sound_number(entry, "metric", 0);
    found->is_node = sound_flag(entry, "node-flag", false);
    found->sids = extract_prefix_sids(extractor, sound_child(entry, "prefix-sid"));
    for (size_t i = 0; i < found->sids.count; i++)
        found->sids.at[i].only_in = found->instance;
    return true;
}

void extract_readvertised(struct extractor *extractor)
{
    VEC(struct readvertised_prefix) all = {0};
    for (const struct node *protocol =
             sound_child(extractor->routing, "control-plane-protocols/control-plane-protocol");
         protocol; protocol = sound_next(protocol)) {
        for (const struct node *entry = sound_child(protocol, "readvertised"); entry;
             entry = sound_next(entry)) {
            struct readvertised_prefix found = {.instance =
                                                    instance_of(extractor->router, protocol)};
            if (read_prefix(extractor, entry, &found))
                vec_push(&all, found);
        }
    }
    array_copy(&extractor->router->readvertised, extractor->arena, &all);
    vec_free(&all);
}
