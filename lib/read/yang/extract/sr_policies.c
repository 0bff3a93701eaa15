#include "read/cli/grammar.h"
#include "read/yang/extract/extract.h"

void extract_sr_policies(struct extractor *extractor)
{
    extract_unsimulated(extractor, sound_child(extractor->routing, "sr-policies/policy"),
                        POLICIES_ARE_NOT_SIMULATED);
}
