/* OSPF areas and interfaces. */
#include "platform/nokia/read/igp.h"
#include "read/lower/interfaces.h"

const struct form nokia_ospf_interface[] = {
    ADMIN_STATE,
    READ("interface-type <type:point-to-point|broadcast|non-broadcast|p2mp-nbma|secondary>"),
    READ("metric <metric:0-65535>"),
    READ("mtu <mtu:512-9786>"),
    READ("priority <priority:0-255>"),
    READ("hello-interval <seconds:1-65535>"),
    READ("dead-interval <seconds:2-65535>"),
    FLAG("passive"),
    FLAG("advertise-subnet"),
    HARMLESS_LEAVES("advertise-router-capability | retransmit-interval | transit-delay | "
                    "poll-interval | rib-priority | load-balancing-weight"),
    NOT_SIMULATED("lsa-filter-out (all | except-own-rtrlsa | except-own-rtrlsa-and-defaults)",
                  IGP_FILTERS_ARE_NOT_SIMULATED),
    HARMLESS("lsa-filter-out none"),
    OTHERS_UNREAD,
};

static const struct form stub[] = {
    FLAG("summaries"),
    HARMLESS_LEAVES("default-metric | redistribute-external"),
    HARMLESS("originate-default-route"),
    NOT_SIMULATED("area-range", EXTERNAL_SUMMARIES_ARE_NOT_SIMULATED),
    OTHERS_UNREAD,
};

const struct form nokia_ospf_area[] = {
    BLOCK("stub", stub),
    BLOCK("nssa", stub),
    READ("area-range <PREFIX:prefix> [advertise [<on:true|false>] | not-advertise]"),
    NOT_SIMULATED("virtual-link", VIRTUAL_LINKS_ARE_NOT_SIMULATED),
    NOT_SIMULATED("export | export-policy | import | import-policy", IGP_FILTERS_ARE_NOT_SIMULATED),
    HARMLESS_LEAVES("advertise-router-capability | blackhole-aggregate | database-export-exclude | "
                    "bgp-ls-exclude"),
    OTHERS_UNREAD,
};

const struct form nokia_ospf[] = {
    ADMIN_STATE,
    READ("router-id <id:ipv4>"),
    READ("preference <preference:1-255>"),
    HARMLESS_LEAVES("external-preference"),
    HARMLESS("asbr | export-limit | external-db-overflow"),
    SKIPPED("graceful-restart | timers"),
    OTHERS_UNREAD,
};

struct word nokia_ospf_preference(const struct statement *process)
{
    return word_or(statement_value(process, "preference", "preference"),
                   word_at("10", statement_start(process)));
}

struct node *nokia_lower_ospf_area(struct lowering *lowering, struct lowered_instance *ospf,
                                   const struct statement *area)
{
    const struct statement *stubby = statement_find(area, "stub"),
                           *nssa = statement_find(area, "nssa");
    struct node *node =
        lower_ospf_area(lowering, ospf,
                        &(struct ospf_area_settings){statement_word(area, "ID"),
                                                     statement_start(stubby), statement_start(nssa),
                                                     nokia_off(stubby ? stubby : nssa, "summaries"),
                                                     .runs_sr = true});
    FOR_EACH_STATEMENT(range, area, "area-range")
        lower_ospf_range(lowering, node, statement_word(range, "PREFIX"),
                         !statement_has(range, "not-advertise") && !statement_has(range, "false"));
    return node;
}

/* As ietf-ospf spells it. */
static struct word read_type(const struct statement *interface,
                             const struct lowered_interface *known)
{
    struct word type = statement_value(interface, "interface-type", "type");
    if (word_is(type, "p2mp-nbma") || word_is(type, "secondary"))
        return word_at("point-to-multipoint", type);
    bool is_unnumbered = known && !known->is_loopback && !known->primary[FAMILY_IPV4].text;
    return word_or(type,
                   word_at(is_unnumbered ? "point-to-point" : NULL, statement_start(interface)));
}

struct ospf_circuit_settings nokia_read_ospf_interface(struct lowering *lowering,
                                                       const struct statement *interface,
                                                       struct word name,
                                                       const struct default_metrics *defaults)
{
    struct lowered_interface *known = lower_find_interface(lowering, name.text);
    struct word cost = statement_value(interface, "metric", "metric");
    if (known && !word_number(cost, 0))
        cost = known->is_loopback ? word_at("0", name)
                                  : lower_auto_cost(lowering, name, defaults->reference,
                                                    defaults->usual_speed, UINT16_MAX);
    if (known)
        lower_ip_mtu(lowering, known, statement_value(interface, "mtu", "mtu"));
    return (struct ospf_circuit_settings){
        name,
        .shutdown = nokia_disabled(interface),
        .passive = nokia_on(interface, "passive"),
        .hides_prefixes = nokia_off(interface, "advertise-subnet"),
        .type = read_type(interface, known),
        .cost = cost,
        .priority = statement_value(interface, "priority", "priority"),
        .hello_interval =
            word_or(statement_value(interface, "hello-interval", "seconds"), word_at("10", name)),
        .dead_interval = statement_value(interface, "dead-interval", "seconds")};
}
