#include "read/cli/grammar.h"
#include "read/yang/extract/extract.h"

void extract_bgp_sids(struct extractor *extractor)
{
    extract_unsimulated(extractor, sound_child(extractor->routing, "bgp-prefix-sids/prefix-sid"),
                        "BGP prefix SIDs are not checked");
}
