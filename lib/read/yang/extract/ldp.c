#include "base/text.h"
#include "read/cli/grammar.h"
#include "read/yang/extract/extract.h"

static void read_preference(struct router *router, const struct node *entry)
{
    bool is_isis = text_equal(sound_text(entry, "type", ""), "ietf-isis:isis");
    for (size_t i = 0; sound_child(entry, "prefer-sr") && i < router->instances.count; i++) {
        struct instance *instance = &router->instances.at[i];
        if ((instance->protocol == PROTOCOL_ISIS) == is_isis &&
            text_equal(instance->name, sound_text(entry, "name", "")))
            instance->sr_preference =
                sound_flag(entry, "prefer-sr", false) ? PREFER_SR : PREFER_LDP;
    }
}

void extract_ldp(struct extractor *extractor)
{
    for (const struct node *entry =
             sound_child(extractor->routing, "control-plane-protocols/control-plane-protocol");
         entry; entry = sound_next(entry)) {
        struct node *ldp = sound_child(entry, "mpls-ldp");
        extractor->router->runs_ldp |= ldp != NULL;
        extract_unsimulated(extractor, ldp, LDP_IS_NOT_SIMULATED);
        read_preference(extractor->router, entry);
    }
}
