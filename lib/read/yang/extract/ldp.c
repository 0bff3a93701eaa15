#include "read/cli/grammar.h"
#include "read/yang/extract/extract.h"

void extract_ldp(struct extractor *extractor)
{
    for (const struct node *entry =
             sound_child(extractor->routing, "control-plane-protocols/control-plane-protocol");
         entry; entry = sound_next(entry))
        extract_unsimulated(extractor, sound_child(entry, "mpls-ldp"), LDP_IS_NOT_SIMULATED);
}
