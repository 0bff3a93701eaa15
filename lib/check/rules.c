#include "check/rules.h"

static const struct rule_info rules[RULE_COUNT] = {
    [RULE_SYNTAX] =
        {"syntax", SEVERITY_ERROR, 0, "the file is not well-formed, or is past a limit",
         "The file cannot be read as XML or JSON, so nothing in it is checked. An rpc-error, a "
         "repeated JSON member, text after the document, a delete operation and a DTD count too.",
         "XML 1.0; RFC 8259; RFC 6241", "A comma before the closing brace of a JSON object.",
         "Mend the file at the place shown, or fetch the configuration again."},
    [RULE_SCHEMA] =
        {"schema", SEVERITY_ERROR, 0, "the data breaks the YANG modules",
         "A node is unknown, missing or repeated, a value is not allowed, or a condition fails. "
         "All such errors are reported in one run, and the sound parts of the file still take part "
         "in the other rules.",
         "RFC 9020, 9129, 9130, 9902 and 9903",
         "last-hop-behavior is non-php, where the module says no-php.",
         "Correct the node. If it belongs to a vendor's module, load that with --yang-dir."},
    [RULE_NO_ROUTING_DATA] =
        {"no-routing-data", SEVERITY_ERROR, 0, "the file holds nothing of the IETF modules",
         "Every file is taken for a router. One that srkit can learn nothing from is an error, so "
         "that no router is passed over in silence.",
         "RFC 8343; RFC 8349",
         "An OpenConfig export, CLI text, or a package.json among the configs.",
         "Export the IETF models, or list the file under \"exclude\" in .srkit.json."},
    [RULE_LENIENT_INPUT] = {"lenient-input", SEVERITY_WARNING, 0,
                            "srkit read what a router may refuse",
                            "A number is in quotes (or a 64-bit one is not), an identity lacks its "
                            "prefix where only one fits, or an interface is named in a file that "
                            "has no interface list. Each kind is reported once for a file.",
                            "RFC 7951, 6; RFC 7950, 9.9 and 9.10", "\"start-sid\": \"101\"",
                            "Write the value as the hint says."},
    [RULE_UNKNOWN_MODULE] =
        {"unknown-module", SEVERITY_NOTE, 0, "another module's data was passed over",
         "The data belongs to a module that is not loaded, and was not checked. A name that looks "
         "like a misspelling of a known one is a schema error instead.",
         "RFC 7950, 7.17", "ietf-bgp data beside the IS-IS instance.",
         "Nothing, or load the module with --yang-dir."},
    [RULE_LEGACY_MODEL] =
        {"legacy-model", SEVERITY_NOTE, 0, "a draft layout was upgraded",
         "The file uses the 2018 draft of the SR model, or the draft names ietf-isis-sr or "
         "ietf-ospf-sr. It is checked as its published equivalent.",
         "draft-ietf-spring-sr-yang-10; RFC 9020", "global-srgb directly under segment-routing.",
         "Nothing, or rewrite the file with 'srkit convert'."},
    [RULE_BLOCK_INVALID] = {"block-invalid", SEVERITY_ERROR, 0,
                            "a block holds labels that cannot be used",
                            "An SRGB or SRLB touches the reserved labels 0-15, or passes 1048575. "
                            "Every router ignores such a block whole, its good ranges too.",
                            "RFC 8660, 2.3; RFC 3032, 2.1", "An SRGB of 0-7999.",
                            "Keep the block within 16-1048575."},
    [RULE_BLOCK_OVERLAP] =
        {"block-overlap", SEVERITY_ERROR, 0, "blocks of one router overlap",
         "Ranges of one router's SRGB, SRLB or ietf-mpls blocks share labels, or two of its "
         "instances have SRGBs that overlap without being the same.",
         "RFC 8660, 2.2 and 2.3", "An SRGB of 16000-23999 with an SRLB of 23000-24999.",
         "Move one of the blocks."},
    [RULE_SRGB_COLLISION] = {"srgb-collision", SEVERITY_WARNING, 0,
                             "routers' SRGBs overlap out of step",
                             "One label is a different index on different routers of one IGP. That "
                             "is legal and forwards correctly, but is seldom meant, and a label "
                             "written by hand then leads to the wrong place.",
                             "RFC 8402, 2; RFC 9020, 7",
                             "16000-23999 on most routers, and 17000-24999 on one.",
                             "Use one SRGB everywhere: 'srkit plan --srgb LO-HI'."},
    [RULE_SRGB_MISMATCH] = {"srgb-mismatch", SEVERITY_NOTE, 0, "routers' SRGBs differ",
                            "SRGBs within one IGP differ, though no label has two indexes. That is "
                            "legal, but one SRGB is recommended.",
                            "RFC 8402, 2", "16000-23999 on most routers, and 900000-965535 on one.",
                            "Use one SRGB everywhere, or set this rule to \"off\"."},
    [RULE_SRGB_MISSING] =
        {"srgb-missing", SEVERITY_WARNING, 0, "SR is on with no SRGB",
         "The models have no default SRGB. If .srkit.json names the router's vendor, its default "
         "is assumed; otherwise the router's labels cannot be worked out.",
         "RFC 9020, 4", "segment-routing/enabled is true, and there is no srgb list.",
         "Configure an SRGB."},
    [RULE_SRGB_NEARLY_FULL] =
        {"srgb-nearly-full", SEVERITY_WARNING, 0, "over 90% of the smallest SRGB is in use",
         "Few indexes are left that every router can hold. Mapping ranges count whole.",
         "RFC 8660, 2.4", "950 SIDs, where one router has an SRGB of 1000 labels.",
         "Enlarge the SRGB before it is needed: that may take a reload."},
    [RULE_SID_COLLISION] =
        {"sid-collision", SEVERITY_ERROR, 1, "one index stands for two things",
         "Two prefixes, two algorithms of one prefix, or a prefix and a global adjacency SID have "
         "the same index, however it is written: as a value, a label, part of a range or a "
         "mapping. The loser has no label. srkit names the winner by RFC 8660, but many routers "
         "keep whichever came first. IGPs that share neither flooding nor an SRGB may reuse "
         "indexes.",
         "RFC 8402, 3.1.2; RFC 8660, 2.5", "192.0.2.1/32 and 2001:db8::1/128 both have index 1.",
         "Renumber: 'srkit free' lists free indexes, and 'srkit plan' finds the fewest changes."},
    [RULE_PREFIX_CONFLICT] =
        {"prefix-conflict", SEVERITY_ERROR, 1, "one prefix has two indexes",
         "Owners of one prefix, or mappings of it, give it different indexes for one algorithm. No "
         "RFC picks a winner; srkit simulates the lowest.",
         "RFC 8402, 3.3; RFC 8661, 3.2.3",
         "An anycast prefix has index 100 on one owner, and 101 on the other.",
         "Use one index everywhere, or remove the duplicated address."},
    [RULE_MAPPING_SHADOWED] =
        {"mapping-shadowed", SEVERITY_WARNING, 1, "a mapping disagrees with the owner's SID",
         "The owner's SID wins, and the mapping is ignored for that prefix. If the owner stops "
         "advertising its SID, the label changes.",
         "RFC 8661, 3.2.1",
         "A range still covers a router that has since moved to SR with another index.",
         "Take the prefix out of the mapping, or give both the same index."},
    [RULE_INDEX_OUT_OF_RANGE] =
        {"index-out-of-range", SEVERITY_ERROR, 1, "an index does not fit an SRGB",
         "An index, or the end of a range, is past the SRGB of a router that learns it, which then "
         "has no label for it. The finding stands at the index; or at the SRGB, if a few small "
         "ones refuse several indexes that most routers hold.",
         "RFC 8402, 3.1.2; RFC 8660, 2.4",
         "start-sid 16005 as an index, in an SRGB of 16000-23999.",
         "Write an index, not a label; or lower it; or enlarge the SRGB."},
    [RULE_ABSOLUTE_OUTSIDE_SRGB] =
        {"absolute-outside-srgb", SEVERITY_ERROR, 0, "an absolute prefix SID has no index",
         "An IGP advertises a global SID only as an index, which is the label's position in its "
         "own router's SRGB.",
         "RFC 8667, 2.1.1.1; RFC 8665, 5",
         "start-sid 101 with value-type absolute, in an SRGB of 16000-23999.",
         "Choose a label inside the SRGB, or write an index."},
    [RULE_RANGE_INVALID] =
        {"range-invalid", SEVERITY_ERROR, 0, "a range cannot be advertised",
         "A range is 0, is above 65535, runs past the last address or, in OSPF, runs into "
         "224.0.0.0/3. It counts prefixes of the same length, the first included.",
         "RFC 8667, 2.4; RFC 8665, 4", "255.255.255.0/24 with a range of 2.",
         "Shorten the range, or split it."},
    [RULE_LOCAL_SID_COLLISION] = {"local-sid-collision", SEVERITY_ERROR, 0,
                                  "a local label cannot be used",
                                  "An absolute adjacency SID or a local prefix SID is reserved, "
                                  "lies in the SRGB, does not fit, or has another meaning on its "
                                  "router. One label on several adjacencies is a set, and is fine.",
                                  "RFC 8660, 2.2 and 2.3; RFC 8402, 3.4.1",
                                  "Adjacency label 16010, in an SRGB of 16000-23999.",
                                  "Choose a free label of the SRLB."},
    [RULE_ADJ_SID_OUTSIDE_SRLB] = {"adj-sid-outside-srlb", SEVERITY_WARNING, 0,
                                   "an adjacency label is outside the SRLB",
                                   "That is legal, but nothing keeps the label from being given to "
                                   "another protocol, and many platforms refuse it.",
                                   "RFC 8660, 2.3; RFC 8667, 3.3",
                                   "Adjacency label 24001, with an SRLB of 15000-15999.",
                                   "Choose a label of the SRLB."},
    [RULE_ADJ_SID_NEIGHBOR] = {"adj-sid-neighbor", SEVERITY_WARNING, 0,
                               "an adjacency SID leads to the wrong neighbour",
                               "A LAN SID names a router that is not on the link, or the links of "
                               "one group lead to different routers.",
                               "RFC 8667, 2.2.2; RFC 8402, 3.4.1",
                               "neighbor-system-id is that of a router which has been replaced.",
                               "Correct the neighbour, or group only parallel links."},
    [RULE_ANYCAST_SRGB_MISMATCH] =
        {"anycast-srgb-mismatch", SEVERITY_WARNING, 1, "anycast owners have different SRGBs",
         "The label under an anycast label is read by whichever owner is nearest, and means "
         "something else to each.",
         "RFC 8402, 3.3.1",
         "Two gateways share a prefix, with SRGBs of 16000-23999 and 30000-37999.",
         "Give all owners one SRGB."},
    [RULE_ANYCAST_NODE_FLAG] =
        {"anycast-node-flag", SEVERITY_WARNING, 0, "an anycast prefix is marked as a node",
         "A prefix with several owners has a SID, and its interface has node-flag true. Repair "
         "paths may then use it to reach one particular router.",
         "RFC 8402, 3.2", "The anycast address is a second one on the main loopback.",
         "Put it on an interface with node-flag false."},
    [RULE_SID_NOT_ADVERTISED] = {"sid-not-advertised", SEVERITY_WARNING, 0,
                                 "no SR-enabled instance carries a SID or policy",
                                 "The file configures an IGP, but SR is off in it, the prefix is "
                                 "on none of its interfaces, or no instance names the policy. The "
                                 "SID gets no label, and takes no part in the collision rules.",
                                 "RFC 9020, 4 and 5",
                                 "The loopback is missing from the IS-IS interface list.",
                                 "Advertise it, or remove it."},
    [RULE_NARROW_METRICS] =
        {"narrow-metrics", SEVERITY_ERROR, 0, "IS-IS runs SR with old-only metrics",
         "SIDs are sub-TLVs of the wide-metric TLVs, so the router advertises none.",
         "RFC 8667, 2.1 and 2.2", "metric-type is old-only.", "Set it to wide-only, or to both."},
    [RULE_DUPLICATE_ID] = {"duplicate-id", SEVERITY_ERROR, 1,
                           "two routers share a system ID or router ID",
                           "Each overwrites the other's link-state data, and routes flap.",
                           "RFC 2328, 5; RFC 1195, 3.3", "A config was copied from another router.",
                           "Give every router its own."},
    [RULE_ADJACENCY_MISMATCH] =
        {"adjacency-mismatch", SEVERITY_WARNING, 1, "the ends of a link disagree",
         "The level, area, area type, interface type, address family or OSPF timers differ, so the "
         "IGP cannot "
         "use the link, and srkit leaves it out. A point-to-point interface with several "
         "neighbours counts too.",
         "RFC 1195, 1.2; RFC 2328, 10.5",
         "One end is point-to-point, and the other has the default, broadcast.",
         "Make both ends agree."},
    [RULE_LABEL_PATH_BROKEN] =
        {"label-path-broken", SEVERITY_ERROR, 0,
         "a shortest path crosses a router that cannot carry the label",
         "A router between two SR routers has no SR, an invalid or small SRGB, or lacks the "
         "address family. The IGP does not route around it. srkit knows nothing of LDP: ignore the "
         "rule for routers where LDP takes over.",
         "RFC 8660, 2.10.1", "SR is off on one core router.",
         "Mend that router, or raise its links' metrics."},
    [RULE_NOT_SIMULATED] =
        {"not-simulated", SEVERITY_NOTE, 0, "a feature that changes paths is not simulated",
         "The label tables are computed without the feature, so the routers' real ones may differ.",
         "RFC 9129; RFC 9130", "An OSPF virtual link.",
         "Check the paths that it affects on the routers."},
    [RULE_UNPROTECTED] = {"unprotected", SEVERITY_WARNING, 0,
                          "TI-LFA is on, but a destination has no repair",
                          "The destination survives the failure, but no safe label stack reaches "
                          "it. Checked only with --protection.",
                          "RFC 9855", "The only other path crosses a router without SR.",
                          "See 'srkit protect', and mend the backup path."},
    [RULE_MSD_EXCEEDED] = {"msd-exceeded", SEVERITY_ERROR, 0,
                           "a repair needs more labels than the router can push",
                           "The stack is deeper than the MSD of the link or, failing that, of the "
                           "node. Checked only with --protection, and only where an MSD is known.",
                           "RFC 8491; RFC 8476",
                           "A repair of four labels, on a router with an MSD of 3.",
                           "Change metrics so that a shorter repair exists."},
    [RULE_PLATFORM_LIMIT] = {"platform-limit", SEVERITY_ERROR, 0,
                             "the router's platform cannot hold this",
                             "The vendor that .srkit.json names refuses the block or SID, or would "
                             "give it other labels.",
                             "the vendors' manuals and models",
                             "An SRGB of two separate ranges, or one below 16000 on IOS XR.",
                             "Keep within the limit that the message names."},
    [RULE_UNUSED_IGNORE] = {"unused-ignore", SEVERITY_WARNING, 0, "an ignore entry matched nothing",
                            "The fault that it excused is gone, and it would hide the next one.",
                            ".srkit.json", "The migration is over, and its ignore remains.",
                            "Remove the entry."},
};

const struct rule_info *rule_info(enum rule rule)
{
    return &rules[rule];
}

const char *rule_name(enum rule rule)
{
    return rules[rule].name;
}
