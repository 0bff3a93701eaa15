#include "read/cli/grammar.h"
#include "read/yang/extract/extract.h"

void extract_flex_algos(struct extractor *extractor)
{
    for (const struct node *entry =
             sound_child(extractor->routing, "control-plane-protocols/control-plane-protocol");
         entry; entry = sound_next(entry))
        extract_unsimulated(extractor, sound_child(entry, "flex-algo"), FLEX_ALGO_IS_NOT_SIMULATED);
}
