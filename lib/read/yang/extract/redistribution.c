#include "read/cli/grammar.h"
#include "read/yang/extract/extract.h"

void extract_redistribution(struct extractor *extractor)
{
    for (const struct node *entry =
             sound_child(extractor->routing, "control-plane-protocols/control-plane-protocol");
         entry; entry = sound_next(entry))
        extract_unsimulated(extractor, sound_child(entry, "redistribute"),
                            LEAKING_IS_NOT_SIMULATED);
}
