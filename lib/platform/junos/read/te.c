/* What Junos's link attributes, flexible algorithms and source-routing paths mean. */
#include "platform/junos/read/router.h"
#include "read/cli/lookup.h"
#include "read/lower/sr_policies.h"

void junos_lower_admin_group_names(struct junos_router *router)
{
    FOR_EACH_STATEMENT(group, router->mpls, "admin-groups")
        lower_admin_group_name(router->lowering, statement_word(group, "NAME"),
                               statement_word(group, "bit"));
    FOR_EACH_STATEMENT(group, router->options, "admin-groups-extended")
        if (word_number(statement_word(group, "bit"), 0) <= UINT16_MAX)
            lower_admin_group_name(router->lowering, statement_word(group, "NAME"),
                                   statement_word(group, "bit"));
}

static void lower_colours(struct lowering *lowering, struct node *parent, const char *list,
                          const struct statement *block, const char *path)
{
    FOR_EACH_STATEMENT(colour, block, path)
        lower_admin_group(lowering, parent, list, statement_word(colour, "NAME"));
}

static void lower_mpls_colours(struct lowering *lowering, struct node *link,
                               const struct statement *mpls)
{
    lower_colours(lowering, link, "admin-group", mpls, "admin-group");
    lower_colours(lowering, link, "admin-group", mpls, "admin-group-extended");
}

static void lower_colour_constraints(struct lowering *lowering, struct node *constraints,
                                     const struct statement *block)
{
    lower_colours(lowering, constraints, "exclude-any", block, "admin-group/exclude");
    lower_colours(lowering, constraints, "include-any", block, "admin-group/include-any");
    lower_colours(lowering, constraints, "include-all", block, "admin-group/include-all");
}

static void lower_attribute_group(struct lowering *lowering, struct node *circuit,
                                  const struct statement *group, const struct link_settings *te)
{
    struct link_settings attributes = {.te_metric = statement_value(group, "te-metric", "metric"),
                                       .min_delay =
                                           statement_value(group, "delay-metric", "delay")};
    if (statement_find(group, "advertise-delay-metric") ||
        statement_find(group, "advertise-interface-delay")) {
        attributes.min_delay = word_or(attributes.min_delay, te->min_delay);
        attributes.measures_delay = te->measures_delay;
    }
    lower_colours(lowering,
                  lower_flex_algo_link(lowering, circuit, statement_start(group), &attributes),
                  "admin-group", group, "admin-group");
}

/* Without an attribute group, flexible algorithms go by TE's attributes, unless they are strict. */
void junos_lower_link_attributes(const struct junos_igp *igp, struct word name,
                                 const struct statement *interface, const struct statement *level)
{
    struct lowering *lowering = igp->router->lowering;
    const struct statement *mpls = junos_find_interface(igp->router, igp->router->mpls, name.text);
    struct node *circuit = junos_find_circuit(igp, name.text);
    struct link_settings te = {.te_metric = statement_value(level, "te-metric", "metric"),
                               .min_delay = statement_value(interface, "delay-metric", "delay"),
                               .measures_delay = statement_place(interface, "delay-measurement")};
    bool has_te = te.te_metric.text || te.min_delay.text || te.measures_delay.text ||
                  statement_find(mpls, "admin-group") ||
                  statement_find(mpls, "admin-group-extended");
    if (has_te)
        lower_mpls_colours(lowering, lower_te_link(lowering, name, &te), mpls);
    FOR_EACH_STATEMENT(group, level, "application-specific/attribute-group")
        if (statement_find(group, "application flex-algorithm")) {
            lower_attribute_group(lowering, circuit, group, &te);
            return;
        }
    if (has_te && statement_find(igp->sr, "flex-algorithm") &&
        !statement_find(igp->sr, "strict-asla-based-flex-algorithm"))
        lower_mpls_colours(lowering, lower_flex_algo_link(lowering, circuit, name, &te), mpls);
}

static struct word read_metric_type(const struct statement *block)
{
    return lower_metric_type(statement_value(block, "metric-type", "type"));
}

static void lower_algorithm(const struct junos_igp *igp, struct word algorithm)
{
    struct junos_router *router = igp->router;
    const struct statement *block = statement_find(
        junos_find(router, router->options, "flex-algorithm", algorithm.text), "definition");
    struct node *definition = lower_flex_algo(
        router->lowering, igp->instance,
        &(struct flex_algo_settings){
            .algorithm = algorithm,
            .participates = junos_find(router, igp->sr, "flex-algorithm", algorithm.text),
            .advertises_definition = statement_start(block),
            .priority = word_or(statement_value(block, "priority", "priority"),
                                word_at("0", statement_start(block))),
            .prefix_metric = statement_place(block, "use-flex-algorithm-prefix-metric"),
            .constraints = {.metric_type = read_metric_type(block)}});
    lower_colour_constraints(router->lowering, definition, block);
    FOR_EACH_STATEMENT(use, block, "exclude-srlg") {
        const struct statement *srlg =
            junos_find_defined(router, router->options, "srlg", statement_word(use, "NAME"));
        lower_excluded_srlg(router->lowering, definition,
                            statement_value(srlg, "srlg-value", "value"));
    }
}

void junos_lower_flex_algos(const struct junos_igp *igp)
{
    FOR_EACH_STATEMENT(joined, igp->sr, "flex-algorithm")
        lower_algorithm(igp, statement_word(joined, "ALGORITHM"));
    FOR_EACH_STATEMENT(block, igp->sr ? igp->router->options : NULL, "flex-algorithm") {
        struct word algorithm = statement_word(block, "ALGORITHM");
        if (statement_find(block, "definition") &&
            !junos_find(igp->router, igp->sr, "flex-algorithm", algorithm.text))
            lower_algorithm(igp, algorithm);
    }
}

/* Of a hop with both, the label counts; but the first goes by its address, unless told not to. */
static void lower_hops(struct lowering *lowering, const struct statement *block)
{
    struct node *list = lower_segment_list(lowering, statement_word(block, "NAME"));
    bool prefers_label = statement_find(block, "inherit-label-nexthops") ||
                         statement_find(block->parent, "inherit-label-nexthops");
    FOR_EACH_STATEMENT(hop, block, "") {
        struct word label = statement_value(hop, "label", "label"),
                    address = statement_value(hop, "ip-address", "address");
        struct segment_settings segment = {0};
        if (label.text && (prefers_label || !address.text))
            segment.label = label;
        else if (address.text)
            segment.address = address;
        else
            segment.not_simulated = statement_word(hop, "HOP");
        lower_segment(lowering, list, &segment);
        prefers_label = true;
    }
}

static void lower_computed(struct junos_router *router, struct node *candidate,
                           const struct statement *compute, const struct statement *sr_te)
{
    const struct statement *profile =
        junos_find_defined(router, sr_te, "compute-profile", statement_word(compute, "profile"));
    struct node *dynamic =
        lower_dynamic_path(router->lowering, candidate, statement_start(compute),
                           statement_value(profile, "algorithm", "algorithm"),
                           statement_value(profile, "maximum-segment-list-depth", "depth"));
    lower_constraints(router->lowering, dynamic,
                      &(struct constraint_settings){
                          .metric_type = word_or(read_metric_type(profile),
                                                 word_at("te", statement_start(compute))),
                          .not_simulated = statement_value(profile, "", "CONSTRAINT")});
    lower_colour_constraints(router->lowering, dynamic, profile);
}

/* All of a tunnel's primaries share its traffic, and so make one candidate path. */
static void lower_paths(struct junos_router *router, struct node *policy,
                        const struct statement *tunnel, const char *kind)
{
    struct lowering *lowering = router->lowering;
    const struct statement *first = statement_find(tunnel, kind), *compute = NULL;
    struct word controller = statement_place(tunnel, "lsp-external-controller");
    if (!first)
        return;
    FOR_EACH_STATEMENT(path, tunnel, kind)
        compute = compute ? compute : statement_find(path, "compute");
    struct node *candidate = lower_candidate_path(
        lowering, policy, statement_start(first),
        word_or(statement_value(tunnel, "sr-preference", "preference"),
                statement_word(lookup_setting(lowering, tunnel->parent, "sr-preference"),
                               "preference")),
        statement_value(tunnel, "binding-sid", "label"));
    if (text_equal(kind, "secondary"))
        lower_flag(lowering, candidate, "secondary", true, statement_start(first));
    controller = word_or(controller, statement_place(first, "lsp-external-controller"));
    if (controller.text)
        lower_controller_path(lowering, candidate, controller);
    else if (compute)
        lower_computed(router, candidate, compute, tunnel->parent);
    else
        FOR_EACH_STATEMENT(path, tunnel, kind)
            lower_explicit_path(lowering, candidate, statement_word(path, "NAME"),
                                statement_value(path, "weight", "weight"));
}

/* Tunnels of one colour and endpoint are the candidates of one policy, named after the first. */
static struct node *find_policy(struct junos_router *router, const struct statement *tunnel)
{
    struct sr_policy_settings settings = {.name = statement_word(tunnel, "NAME"),
                                          .color = statement_value(tunnel, "color", "color"),
                                          .endpoint = statement_value(tunnel, "to", "address")};
    if (!settings.color.text || !settings.endpoint.text)
        return lower_sr_policy(router->lowering, &settings);
    void **known = map_slot(
        &router->index, &router->protocols,
        lower_text(router->lowering, "%s %s", settings.color.text, settings.endpoint.text));
    if (!*known)
        *known = lower_sr_policy(router->lowering, &settings);
    return *known;
}

void junos_lower_sr_policies(struct junos_router *router)
{
    const struct statement *sr_te = statement_find(router->protocols, "source-packet-routing");
    FOR_EACH_STATEMENT(list, sr_te, "segment-list")
        lower_hops(router->lowering, list);
    FOR_EACH_STATEMENT(tunnel, sr_te, "source-routing-path") {
        struct word srv6 = statement_place(tunnel, "srv6");
        lower_not_simulated(router->lowering, srv6, SRV6_IS_NOT_SIMULATED);
        if (srv6.text)
            continue;
        struct node *policy = find_policy(router, tunnel);
        lower_paths(router, policy, tunnel, "secondary");
        lower_paths(router, policy, tunnel, "primary");
    }
}
