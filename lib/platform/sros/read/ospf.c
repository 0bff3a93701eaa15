/* What an SR OS `ospf` means. */
#include "platform/sros/read/read.h"

enum { USUAL_REFERENCE_KILOBITS = 100000000 };

/* A key without a type is not used. */
static struct word read_authentication(const struct statement *interface)
{
    return word_or(statement_place(interface, "authentication-type"),
                   word_or(statement_place(interface, "authentication-keychain"),
                           statement_place(interface, "auth-keychain")));
}

static void lower_area(const struct sros_process *process, const struct statement *area,
                       const struct default_metrics *metrics, struct fast_reroute_settings repairs)
{
    struct lowering *lowering = process->router->lowering;
    struct lowered_instance *ospf = process->instance;
    struct node *node = nokia_lower_ospf_area(lowering, ospf, area);
    if (nokia_on(area, "loopfree-alternate-exclude").text)
        repairs = (struct fast_reroute_settings){0};
    FOR_EACH_STATEMENT(interface, area, "interface") {
        struct word secondary =
            word_or(statement_keyword(interface, "secondary"),
                    statement_keyword(statement_find(interface, "interface-type"), "secondary"));
        lower_not_simulated(lowering, secondary, MULTI_AREA_LINKS_ARE_NOT_SIMULATED);
        if (secondary.text)
            continue;
        struct ospf_circuit_settings settings = nokia_read_ospf_interface(
            lowering, interface, statement_word(interface, "NAME"), metrics);
        settings.authentication = read_authentication(interface);
        settings.fast_reroute = repairs;
        settings.fast_reroute.no_candidate = sros_excluded_from_repairs(interface);
        struct node *circuit = lower_ospf_circuit(lowering, ospf, node, &settings);
        sros_lower_circuit_sids(process, circuit, interface);
        sros_lower_flex_algo_link(process, circuit, settings.name, settings.cost);
    }
}

void sros_lower_ospf(const struct sros_router *router, const struct statement *process)
{
    struct ospf_settings settings = {sros_read_instance(router, process),
                                     word_or(statement_value(process, "router-id", "id"),
                                             word_or(statement_word(process, "id"), router->id))};
    const struct default_metrics metrics = {
        sros_reference_bandwidth(process, USUAL_REFERENCE_KILOBITS),
        .usual_speed = SROS_USUAL_SPEED};
    if (word_is(settings.router_id, "0.0.0.0"))
        settings.router_id = router->id;
    settings.instance.distance = nokia_ospf_preference(process);
    if (!statement_has(statement_find(process, "overload"), "timeout"))
        settings.instance.max_metric = nokia_on(process, "overload");
    struct lowered_instance *ospf = lower_ospf(router->lowering, &settings);
    const struct sros_process common = sros_lower_instance_sr(router, ospf, process);
    const struct fast_reroute_settings repairs = sros_read_fast_reroute(process, ALL_LEVELS);
    FOR_EACH_STATEMENT(area, process, "area")
        lower_area(&common, area, &metrics, repairs);
}
