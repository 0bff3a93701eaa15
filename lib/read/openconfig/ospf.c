/* What OpenConfig's OSPFv2 means. The model has no SR, no kinds of area and no default cost. */
#include "read/lower/igp.h"
#include "read/lower/interfaces.h"
#include "read/openconfig/openconfig.h"

static void lower_ospf_interface(struct lowering *lowering, struct lowered_instance *ospf,
                                 struct node *area, const struct statement *entry)
{
    openconfig_imply_interface(lowering, entry);
    struct ospf_circuit_settings settings = {
        .name = openconfig_interface_of(lowering, entry),
        .passive = statement_place(entry, "passive"),
        .hides_prefixes = statement_place(entry, "suppress"),
        .authentication = statement_place(entry, "authentication"),
        .type = statement_value(entry, "network", "type"),
        .cost = statement_value(entry, "cost", "cost"),
        .priority = statement_value(entry, "priority", "priority"),
        .hello_interval = statement_value(entry, "hello-interval", "seconds"),
        .dead_interval = statement_value(entry, "dead-interval", "seconds")};
    const struct lowered_interface *interface = lower_find_interface(lowering, settings.name.text);
    if (interface && !interface->is_loopback && !settings.passive.text)
        settings.hides_prefixes =
            word_or(settings.hides_prefixes, statement_place(entry->parent->parent, "suppress"));
    struct word multi_area = statement_place(entry, "multi-area");
    lower_not_simulated(lowering, multi_area, MULTI_AREA_LINKS_ARE_NOT_SIMULATED);
    if (!multi_area.text)
        lower_ospf_circuit(lowering, ospf, area, &settings);
}

void openconfig_lower_ospf(struct lowering *lowering, const struct statement *protocol)
{
    struct word name = statement_word(protocol, "NAME");
    struct lowered_instance *ospf = lower_ospf(
        lowering, &(struct ospf_settings){
                      .instance = {name, .shutdown = statement_place(protocol, "shutdown")},
                      .router_id = word_or(statement_value(protocol, "router-id", "id"),
                                           statement_value(protocol->parent, "router-id", "id"))});
    if (statement_find(protocol->parent, "srgb"))
        lower_not_simulated(
            lowering, name,
            "OpenConfig has no SR settings for OSPF, so OSPF is simulated without SR");
    openconfig_lower_redistribution(lowering, ospf, protocol);
    FOR_EACH_STATEMENT(block, protocol, "area") {
        struct node *area = lower_ospf_area(
            lowering, ospf, &(struct ospf_area_settings){.id = statement_word(block, "ID")});
        FOR_EACH_STATEMENT(entry, block, "interface")
            lower_ospf_interface(lowering, ospf, area, entry);
    }
}
