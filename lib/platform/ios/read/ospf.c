#include "platform/ios/read/ospf.h"

#include "platform/ios/read/interfaces.h"
#include "platform/ios/read/ospf_network.h"

enum { DEFAULT_REFERENCE_MEGABITS = 100, GUESSED_PORT_KILOBITS = 10000000 };

static const struct form area_forms[] = {
    READ("stub [no-summary | no-ext-capability]*"),
    /* EOS gives no-summary a line of its own. */
    READ("nssa [<KIND:no-summary> | no-redistribution | default-information-originate | nssa-only "
         "| no-ext-capability | metric <metric> | metric-type <type>]*"),
    READ("range (<ADDRESS:prefix> | <ADDRESS:ipv4> <MASK:ipv4>) [advertise | not-advertise | cost "
         "<cost:number>]*"),
    READ("authentication [message-digest]"),
    NOT_SIMULATED("virtual-link", VIRTUAL_LINKS_ARE_NOT_SIMULATED),
    NOT_SIMULATED("sham-link", SHAM_LINKS_ARE_NOT_SIMULATED),
    NOT_SIMULATED("filter | filter-list", IGP_FILTERS_ARE_NOT_SIMULATED),
    HARMLESS("default-cost | nssa translate | capability"),
    OTHERS_UNREAD,
};

const struct form ios_ospf[] = {
    READ("router-id <id:ipv4>"),
    READ(OSPF_NETWORK " area <area:area>"),
    BLOCK("area <ID:area>", area_forms),
    INCLUDE(ios_passive_interfaces),
    READ("auto-cost [reference-bandwidth <megabits:1-4294967>]"),
    READ("max-metric router-lsa [include-stub | (summary-lsa | external-lsa) [<metric:number>] | "
         "<WHEN:on-startup> (<seconds:number> | wait-for-bgp)]*"),
    READ("maximum-paths <paths:1-1024>"),
    READ("distance <distance:1-255>"),
    READ("distance ospf [<KIND:intra-area> <distance:1-255> | inter-area <other> | external "
         "<other>]*"),
    READ("shutdown"),
    NOT_SIMULATED("distribute-list | distance <distance:1-255> <source>",
                  IGP_FILTERS_ARE_NOT_SIMULATED),
    NOT_SIMULATED("summary-address", EXTERNAL_SUMMARIES_ARE_NOT_SIMULATED),
    HARMLESS("bfd | log-adjacency-changes | timers | max-lsa | compatible | mpls ldp sync"),
    OTHERS_UNREAD,
};

const struct form ios_ospf_interface[] = {
    READ("cost <cost:1-65535>"),
    READ("network <type:broadcast|non-broadcast|point-to-point|point-to-multipoint> "
         "[non-broadcast]"),
    READ("priority <priority:0-255>"),
    READ("hello-interval <seconds:1-65535>"),
    READ("dead-interval (<seconds:1-65535> | minimal ...)"),
    READ("mtu-ignore"),
    READ("authentication [null | ...]"),
    READ("shutdown"),
    HARMLESS("authentication-key | message-digest-key | bfd | retransmit-interval | transmit-delay "
             "| name-lookup"),
    OTHERS_UNREAD,
};

struct ospf_settings ios_ospf_settings(struct lowering *lowering, const struct statement *process)
{
    const struct statement *intra_area =
        statement_find_with(process, "distance ospf", "KIND", "intra-area");
    return (struct ospf_settings){
        .instance = {.name = statement_word(process, "NAME"),
                     .shutdown = statement_place(process, "shutdown"),
                     .distance = word_or(statement_word(intra_area, "distance"),
                                         statement_value(process, "distance", "distance")),
                     .max_paths = statement_value(process, "maximum-paths", "paths"),
                     .max_metric = statement_start(
                         statement_find_with(process, "max-metric router-lsa", "WHEN", NULL))},
        .router_id =
            word_or(statement_value(process, "router-id", "id"), lower_highest_address(lowering))};
}

struct word ios_ospf_network_area(struct lowering *lowering, const struct statement *process,
                                  const struct lowered_interface *interface, struct word lender)
{
    if (!interface->primary[FAMILY_IPV4].text)
        interface = lower_find_interface(lowering, lender.text);
    return statement_word(
        interface ? ios_ospf_network(process, interface, NETWORK_COVERS_ADDRESS, NULL) : NULL,
        "area");
}

struct node *ios_lower_ospf_area(struct lowering *lowering, struct lowered_instance *ospf,
                                 const struct statement *process, struct word id, bool runs_sr)
{
    struct node *area = map_find(&lowering->nodes, ospf, id.text);
    if (area)
        return area;
    const struct statement *block = statement_find_with(process, "area", "ID", id.text),
                           *stub = statement_find(block, "stub");
    area = lower_ospf_area(
        lowering, ospf,
        &(struct ospf_area_settings){
            .id = id,
            .stub = statement_start(stub),
            .nssa = statement_place(block, "nssa"),
            .no_summaries = statement_keyword(
                stub ? stub : statement_find_with(block, "nssa", "KIND", "no-summary"),
                "no-summary"),
            .runs_sr = runs_sr});
    FOR_EACH_STATEMENT(range, block, "range") {
        lower_ospf_range(
            lowering, area,
            lower_prefix(lowering, statement_word(range, "ADDRESS"), statement_word(range, "MASK")),
            !statement_has(range, "not-advertise"));
        lower_not_simulated(
            lowering,
            word_or(statement_keyword(range, "cost"), statement_keyword(range, "substitute")),
            RANGE_OPTIONS_ARE_NOT_SIMULATED);
    }
    return *map_slot(&lowering->nodes, ospf, id.text) = area;
}

static void read_timers(struct lowering *lowering, const struct statement *own,
                        struct ospf_circuit_settings *settings)
{
    const struct statement *dead = statement_find(own, "dead-interval");
    if (!statement_has(dead, "minimal"))
        lower_ospf_timers(lowering, settings, statement_value(own, "hello-interval", "seconds"),
                          statement_word(dead, "seconds"), ospf_type_is_slow(settings->type));
}

static struct word read_authentication(const struct statement *process, const struct statement *own,
                                       struct word area)
{
    const struct statement *found = statement_find(own, "authentication");
    if (!found)
        found =
            statement_find(statement_find_with(process, "area", "ID", area.text), "authentication");
    return statement_has(found, "null") ? (struct word){0} : statement_start(found);
}

struct ospf_circuit_settings ios_ospf_circuit_settings(struct lowering *lowering,
                                                       const struct statement *process,
                                                       const struct lowered_interface *interface,
                                                       struct word area)
{
    const struct statement *own = statement_find(interface->own, "ip ospf");
    struct word name = interface->name;
    bool is_serial = text_starts_with(name.text, "Tunnel") ||
                     text_starts_with(name.text, "Serial") || text_starts_with(name.text, "POS");
    struct ospf_circuit_settings settings = {
        .name = name,
        .shutdown = statement_place(own, "shutdown"),
        .passive = ios_passive(lowering, process, interface),
        .authentication = read_authentication(process, own, area),
        .ignores_mtu = statement_place(own, "mtu-ignore"),
        .type = word_or(statement_value(own, "network", "type"),
                        word_at(is_serial ? "point-to-point" : NULL, name)),
        .cost = statement_value(own, "cost", "cost"),
        .priority = statement_value(own, "priority", "priority")};
    read_timers(lowering, own, &settings);
    return settings;
}

struct word ios_ospf_auto_cost(struct lowering *lowering, const struct statement *process,
                               const struct ospf_circuit_settings *circuit)
{
    uint32_t megabits =
        word_number(statement_value(process, "auto-cost", "megabits"), DEFAULT_REFERENCE_MEGABITS);
    return lower_auto_cost(lowering, circuit->name, megabits * UINT64_C(1000),
                           GUESSED_PORT_KILOBITS, OSPF_MAX_COST);
}
