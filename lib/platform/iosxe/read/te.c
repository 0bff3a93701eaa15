/* IOS XE's flexible algorithms, SR policies and SR-TE tunnels, and the attributes of its links. */
#include "read/lower/te.h"
#include "platform/iosxe/read/read.h"
#include "read/cli/lookup.h"
#include "read/lower/interfaces.h"
#include "read/lower/sr_policies.h"

/* Of path options the lowest number wins, and of preferences the highest. */
enum { LAST_PATH_OPTION = 1000 };

/* Those on the statement's own line, and under it. */
static void lower_colours(struct lowering *lowering, struct node *parent, const char *list,
                          const struct statement *statement)
{
    for (size_t i = 0; statement && !statement->mode && i < statement->words.count; i++)
        if (statement->words.at[i].is_key)
            lower_admin_group(lowering, parent, list, statement->words.at[i]);
    FOR_EACH_STATEMENT(name, statement && statement->mode ? statement : NULL, "name")
        lower_admin_group(lowering, parent, list, statement_word(name, "COLOUR"));
}

static void lower_affinity(struct lowering *lowering, struct node *constraints,
                           const struct statement *parent)
{
    FOR_EACH_STATEMENT(rule, parent, "affinity/")
        lower_colours(lowering, constraints, statement_word(rule, "RULE").text, rule);
}

static struct constraint_settings read_metric_type(struct word type)
{
    return (struct constraint_settings){.metric_type = lower_metric_type(type)};
}

static const struct statement *find_link(const struct iosxe_router *router, const char *path,
                                         const struct lowered_interface *interface)
{
    return lookup_named(router->lowering, router->top, path, interface->name);
}

static struct link_settings read_link(const struct iosxe_router *router,
                                      const struct lowered_interface *interface)
{
    const struct statement *te =
        find_link(router, "segment-routing traffic-eng/interface", interface);
    const struct statement *delay = statement_find(
        find_link(router, "performance-measurement/interface", interface), "delay-measurement");
    return (struct link_settings){
        .te_metric = word_or(
            statement_value(te, "metric", "metric"),
            statement_value(interface->own, "mpls traffic-eng administrative-weight", "metric")),
        .min_delay = statement_value(delay, "advertise-delay", "delay"),
        .measures_delay = statement_start(delay)};
}

static void lower_link(const struct iosxe_router *router, const struct lowered_interface *interface)
{
    struct lowering *lowering = router->lowering;
    const struct statement *names = statement_find(
        find_link(router, "segment-routing traffic-eng/interface", interface), "affinity");
    struct word mask = statement_value(interface->own, "mpls traffic-eng attribute-flags", "mask");
    struct link_settings attributes = read_link(router, interface);
    if (!names && !mask.text && !attributes.te_metric.text && !attributes.measures_delay.text)
        return;
    struct node *link = lower_te_link(lowering, interface->name, &attributes);
    lower_colours(lowering, link, "admin-group", names);
    lower_admin_group_mask(lowering, link, "admin-group", mask);
}

void iosxe_lower_flex_algo_link(const struct iosxe_router *router, struct node *circuit,
                                const struct lowered_interface *interface)
{
    struct link_settings attributes = read_link(router, interface);
    attributes.te_metric = statement_value(interface->own, "isis/te-metric flex-algo", "metric");
    struct word at = word_or(statement_place(interface->own, "isis affinity flex-algo"),
                             word_or(attributes.te_metric, attributes.measures_delay));
    struct node *link =
        at.text ? lower_flex_algo_link(router->lowering, circuit, at, &attributes) : NULL;
    FOR_EACH_STATEMENT(colours, interface->own, "isis affinity flex-algo")
        lower_colours(router->lowering, link, "admin-group", colours);
}

void iosxe_lower_flex_algos(struct lowering *lowering, const struct statement *process,
                            const struct lowered_instance *isis)
{
    FOR_EACH_STATEMENT(name, process, "affinity-map")
        lower_admin_group_name(lowering, statement_word(name, "NAME"), statement_word(name, "bit"));
    FOR_EACH_STATEMENT(block, process, "flex-algo") {
        struct flex_algo_settings settings = {
            .algorithm = statement_word(block, "NUMBER"),
            .participates = true,
            .no_fast_reroute = statement_place(block, "fast-reroute disable"),
            .advertises_definition = statement_place(block, "advertise-definition"),
            .priority = statement_value(block, "priority", "priority"),
            .prefix_metric = statement_place(block, "prefix-metric"),
            .constraints = read_metric_type(statement_value(block, "metric-type", "type"))};
        lower_affinity(lowering, lower_flex_algo(lowering, isis, &settings), block);
    }
}

static void lower_hops(struct lowering *lowering, const struct statement *block)
{
    struct node *list = lower_segment_list(lowering, statement_word(block, "NAME"));
    for (const struct statement *hop = block->first; hop; hop = hop->next)
        if (hop->form && statement_is_in_force(hop))
            lower_segment(lowering, list,
                          &(struct segment_settings){
                              .index = statement_word(hop, "INDEX"),
                              .label = statement_word(hop, "label"),
                              .prefix = lower_prefix(lowering, statement_word(hop, "prefix"),
                                                     (struct word){0}),
                              .algorithm = statement_word(hop, "algorithm"),
                              .address = statement_word(hop, "address"),
                              .not_simulated = statement_keyword(hop, "exclude-address")});
}

/* Without a type, a path goes by the TE metric. */
static void lower_dynamic(struct lowering *lowering, struct node *candidate,
                          const struct statement *path)
{
    const struct statement *dynamic = statement_find(path, "dynamic"),
                           *limits = statement_find(path, "constraints");
    struct word at = statement_start(dynamic);
    struct word algorithm = statement_value(limits, "segments/algorithm", "algorithm");
    struct constraint_settings constraints =
        read_metric_type(word_or(statement_value(dynamic, "metric/type", "type"),
                                 word_at(algorithm.text ? NULL : "te", at)));
    constraints.not_simulated = word_or(statement_place(dynamic, "metric/margin"),
                                        word_or(statement_place(limits, "association-group"),
                                                statement_place(limits, "bandwidth")));
    struct node *node = lower_dynamic_path(lowering, candidate, at, algorithm,
                                           statement_value(dynamic, "metric/sid-limit", "limit"));
    lower_constraints(lowering, node, &constraints);
    lower_affinity(lowering, node, limits);
}

static void lower_policy(struct lowering *lowering, const struct statement *block)
{
    struct node *policy = lower_sr_policy(
        lowering,
        &(struct sr_policy_settings){
            .name = statement_word(block, "NAME"),
            .color = statement_value(block, "color", "color"),
            .endpoint = statement_value(block, "color", "endpoint"),
            .shutdown = statement_place(block, "shutdown"),
            .drop_upon_invalid = statement_place(block, "steering/path-invalidation/drop"),
            .binding_sid = statement_value(block, "binding-sid mpls", "label")});
    FOR_EACH_STATEMENT(path, block, "candidate-paths/preference") {
        struct node *candidate =
            lower_candidate_path(lowering, policy, statement_start(path),
                                 statement_word(path, "PREFERENCE"), (struct word){0});
        if (statement_find(path, "dynamic/pcep"))
            lower_controller_path(lowering, candidate, statement_place(path, "dynamic/pcep"));
        else if (statement_find(path, "dynamic"))
            lower_dynamic(lowering, candidate, path);
        else
            FOR_EACH_STATEMENT(list, path, "explicit segment-list")
                lower_explicit_path(lowering, candidate, statement_word(list, "NAME"),
                                    statement_value(list, "weight", "weight"));
    }
}

static void lower_path_option(const struct iosxe_router *router, struct node *policy,
                              const struct statement *option)
{
    struct lowering *lowering = router->lowering;
    struct word at = statement_start(option), number = statement_word(option, "NUMBER"),
                path = statement_word(option, "path");
    struct node *candidate = lower_candidate_path(
        lowering, policy, at,
        lower_number(lowering, LAST_PATH_OPTION + 1 - word_number(number, 1), number),
        (struct word){0});
    if (path.text) {
        struct statement *hops = lookup_named(lowering, router->top, "ip explicit-path", path);
        if (hops && hops->is_set_aside && !statement_has(hops, "disable")) {
            hops->is_set_aside = false;
            lower_hops(lowering, hops);
        }
        lower_explicit_path(lowering, candidate, path, (struct word){0});
    } else if (statement_has(option, "pce")) {
        lower_controller_path(lowering, candidate, at);
    } else {
        struct word type = statement_value(option->parent, "path-selection metric", "type");
        lower_constraints(
            lowering,
            lower_dynamic_path(lowering, candidate, at, (struct word){0}, (struct word){0}),
            &(struct constraint_settings){.metric_type = word_or(type, word_at("te", at)),
                                          .not_simulated =
                                              word_or(statement_place(option->parent, "affinity"),
                                                      statement_keyword(option, "attributes"))});
    }
}

/* A path option without `segment-routing` is RSVP's. */
static void lower_tunnel(const struct iosxe_router *router, struct statement *block)
{
    const struct statement *te = statement_find(block, "tunnel mpls traffic-eng");
    struct word destination = statement_value(block, "tunnel destination", "address");
    struct prefix address;
    struct node *policy = NULL;
    FOR_EACH_STATEMENT(option, te, "path-option") {
        if (!statement_has(option, "segment-routing")) {
            lower_not_simulated(router->lowering, statement_start(option), RSVP_IS_NOT_SIMULATED);
            continue;
        }
        policy = lower_sr_policy(
            router->lowering,
            &(struct sr_policy_settings){
                .name = statement_word(block, "NAME"),
                .endpoint = destination.text && prefix_parse(destination.text, &address)
                                ? destination
                                : (struct word){0},
                .shutdown = statement_place(block, "shutdown"),
                .binding_sid = statement_value(te, "binding-sid label", "label")});
        lower_path_option(router, policy, option);
    }
    block->is_set_aside = !policy;
}

void iosxe_lower_te(const struct iosxe_router *router)
{
    struct lowering *lowering = router->lowering;
    const struct statement *te = statement_find(router->top, "segment-routing traffic-eng");
    FOR_EACH_STATEMENT(name, te, "affinity-map/name")
        lower_admin_group_name(lowering, statement_word(name, "NAME"), statement_word(name, "bit"));
    for (size_t i = 0; i < lowering->interfaces.count; i++)
        lower_link(router, lowering->interfaces.at[i]);
    FOR_EACH_STATEMENT(list, te, "segment-list")
        lower_hops(lowering, list);
    FOR_EACH_STATEMENT(policy, te, "policy")
        lower_policy(lowering, policy);
    /* Until an SR tunnel uses it. */
    FOR_EACH_STATEMENT(path, router->top, "ip explicit-path")
        path->is_set_aside = true;
    FOR_EACH_STATEMENT(block, router->top, "interface")
        if (statement_find(block, "tunnel mode mpls traffic-eng"))
            lower_tunnel(router, block);
}
