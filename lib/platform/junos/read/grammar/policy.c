/* Junos's routing policies. Only those that an IGP uses are reported on. */
#include "platform/junos/read/grammar/grammar.h"

#define MATCH_TYPE                                                                                 \
    "(<TYPE:exact|longer|orlonger> | <TYPE:upto|prefix-length-range|through|address-mask> "        \
    "<BOUND>)"

static const struct form sid[] = {
    READ("index <index:number>"),
    READ("node-segment"),
    READ("redistribute"),
    OTHERS_UNREAD,
};

static const struct form prefix_segment[] = {
    INCLUDE(sid),
    BLOCK("algorithm (<ALGORITHM:1-1> | <ALGORITHM:128-255>)", sid),
    OTHERS_UNREAD,
};

static const struct form actions[] = {
    READ("accept"),
    READ("reject"),
    READ("next <what:term|policy>"),
    READ("default-action <action:accept|reject>"),
    READ("metric [<metric:number>] ..."),
    READ("tag [<tag:number>] ..."),
    READ("external [type <type:1-2>] ..."),
    BLOCK("prefix-segment", prefix_segment),
    HARMLESS("tag2 | metric2 | metric3 | metric4"),
    OTHERS_HARMLESS,
};

static const struct form conditions[] = {
    BLOCK("route-filter <PREFIX> " MATCH_TYPE, actions),
    BLOCK("prefix-list-filter <NAME> " MATCH_TYPE, actions),
    READ("prefix-list <NAME>"),
    READ("route-filter-list <NAME>"),
    READ("protocol <NAME>"),
    READ("igp-instance <NAME>"),
    READ("interface <NAME>"),
    READ("tag <TAG:number>"),
    READ("level <level:1-2>"),
    READ("family <name>"),
    READ("rib <name>"),
    READ("<CONDITION> ..."),
    OTHERS_HARMLESS,
};

static const struct form term[] = {
    BLOCK("from", conditions),
    BLOCK("to", conditions),
    BLOCK("then", actions),
    OTHERS_UNREAD,
};

static const struct form policy_statement[] = {
    BLOCK("term <NAME>", term),
    INCLUDE(term),
    OTHERS_UNREAD,
};

static const struct form prefix_list[] = {
    READ("<PREFIX>"),
    READ("apply-path ..."),
    OTHERS_HARMLESS,
};

static const struct form route_filter_list[] = {
    BLOCK("<PREFIX> " MATCH_TYPE, actions),
    OTHERS_HARMLESS,
};

const struct form junos_policy_options[] = {
    BLOCK("policy-statement <NAME>", policy_statement),
    BLOCK("prefix-list <NAME>", prefix_list),
    BLOCK("route-filter-list <NAME>", route_filter_list),
    OTHERS_HARMLESS,
};
