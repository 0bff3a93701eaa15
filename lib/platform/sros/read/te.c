/* Link attributes, flexible algorithms, SR-TE LSPs and SR policies on SR OS. */
#include "platform/nokia/read/te.h"
#include "platform/sros/read/read.h"
#include "read/cli/lookup.h"
#include "read/lower/interfaces.h"
#include "read/lower/te.h"

enum { USUAL_LABEL_DEPTH = 6, ANY_HOPS = 255 };

/* The interface's block under `mpls`, if MPLS runs on it; else NULL. */
static const struct statement *find_mpls_interface(const struct sros_router *router,
                                                   struct word name)
{
    const struct statement *block = lookup_named(router->lowering, router->mpls, "interface", name);
    return nokia_disabled(block).text ? NULL : block;
}

static struct link_settings read_link(const struct statement *interface,
                                      const struct statement *mpls)
{
    const struct statement *delay = statement_find(interface, "if-attribute/delay");
    struct link_settings attributes = {.te_metric = statement_value(mpls, "te-metric", "metric")};
    nokia_choose_delay(statement_value(delay, "delay-selection", "source"),
                       statement_value(delay, "static", "delay"),
                       word_or(statement_place(delay, "dynamic measurement-template"),
                               statement_place(delay, "dynamic lag-ip-measurement")),
                       &attributes);
    return attributes;
}

static void lower_srlgs(struct lowering *lowering, const struct statement *names,
                        struct lowered_interface *interface, const struct statement *block)
{
    word_array groups = nokia_values(lowering, block, "srlg-group");
    for (size_t i = 0; i < groups.count; i++)
        lower_srlg(lowering, interface,
                   statement_value(nokia_require(lowering, names, "srlg-group", groups.at[i]),
                                   "value", "value"));
}

void sros_lower_te_links(const struct sros_router *router)
{
    struct lowering *lowering = router->lowering;
    const struct statement *names = sros_definitions_of(router, "if-attribute");
    FOR_EACH_STATEMENT(colour, names, "admin-group")
        lower_admin_group_name(lowering, statement_word(colour, "NAME"),
                               statement_value(colour, "value", "value"));
    for (size_t i = 0; i < lowering->interfaces.count; i++) {
        struct lowered_interface *interface = lowering->interfaces.at[i];
        const struct statement *block =
            lookup_named(lowering, router->mpls, "interface", interface->name);
        lower_srlgs(lowering, names, interface, statement_find(interface->own, "if-attribute"));
        lower_srlgs(lowering, names, interface, block);
        if (!block || interface->is_loopback)
            continue;
        struct link_settings attributes = read_link(interface->own, block);
        nokia_lower_colours(lowering, lower_te_link(lowering, interface->name, &attributes),
                            "admin-group", block, "admin-group");
    }
}

void sros_lower_flex_algo_link(const struct sros_process *process, struct node *circuit,
                               struct word name, struct word igp_metric)
{
    struct lowering *lowering = process->router->lowering;
    const struct lowered_interface *interface = lower_find_interface(lowering, name.text);
    if (!circuit || interface->is_loopback || !process->has_flex_algos.text)
        return;
    const struct statement *mpls = find_mpls_interface(process->router, name);
    struct link_settings attributes = read_link(interface->own, mpls);
    if (mpls)
        attributes.te_metric = word_or(attributes.te_metric, igp_metric);
    struct node *link = lower_flex_algo_link(lowering, circuit, name, &attributes);
    nokia_lower_colours(lowering, link, "admin-group", interface->own, "if-attribute/admin-group");
    nokia_lower_colours(lowering, link, "admin-group", mpls, "admin-group");
}

static void lower_one_flex_algo(const struct sros_router *router,
                                const struct lowered_instance *instance,
                                const struct statement *block)
{
    struct lowering *lowering = router->lowering;
    struct word name = statement_value(block, "advertise", "definition"), none = {0};
    const struct statement *definition = nokia_require(
        lowering, sros_definitions_of(router, "flexible-algorithm-definitions"), "flex-algo", name);
    bool is_protected =
        statement_find(block, "loopfree-alternate") || statement_find(block, "loopfree-alternates");
    struct node *node = lower_flex_algo(
        lowering, instance,
        &(struct flex_algo_settings){
            .algorithm = statement_word(block, "ALGORITHM"),
            .participates = nokia_on(block, "participate").text != NULL,
            .no_fast_reroute = is_protected ? none : statement_start(block),
            .advertises_definition = nokia_enabled(definition).text ? name : none,
            .priority =
                word_or(statement_value(definition, "priority", "priority"), word_at("100", name)),
            .prefix_metric = nokia_off(definition, "flags-tlv").text ? none : name,
            .constraints.metric_type =
                lower_metric_type(statement_value(definition, "metric-type", "type"))});
    nokia_lower_colours(lowering, node, "exclude-any", definition, "exclude/admin-group");
    nokia_lower_colours(lowering, node, "include-any", definition, "include-any/admin-group");
    nokia_lower_colours(lowering, node, "include-all", definition, "include-all/admin-group");
}

void sros_lower_flex_algos(const struct sros_router *router,
                           const struct lowered_instance *instance, const struct statement *process)
{
    const struct statement *algorithms = statement_find(process, "flexible-algorithms");
    if (nokia_enabled(algorithms).text)
        FOR_EACH_STATEMENT(block, algorithms, "flex-algo")
            lower_one_flex_algo(router, instance, block);
}

/* A constraint that a dynamic path has, and srkit's model does not. */
static struct word further_constraint(const struct statement *lsp, const struct statement *use,
                                      const struct statement *path)
{
    const struct statement *limit = statement_find(use, "hop-limit");
    limit = limit ? limit : statement_find(lsp, "hop-limit");
    if (word_number(statement_word(limit, "hops"), ANY_HOPS) < ANY_HOPS)
        return statement_start(limit);
    return word_or(
        word_or(statement_place(path, "hop"), nokia_on(use, "srlg")),
        word_or(statement_place(lsp, "exclude-node"), statement_place(use, "delay-metric-limit")));
}

/* A path's own colours replace the LSP's. */
static void lower_path_colours(struct lowering *lowering, struct node *dynamic, const char *list,
                               const struct statement *use, const char *classic, const char *md_cli)
{
    const struct statement *block =
        statement_find(use, classic) || statement_find(use, md_cli) ? use : use->parent;
    nokia_lower_colours(lowering, dynamic, list, block, classic);
    nokia_lower_colours(lowering, dynamic, list, block, md_cli);
}

static void lower_computed_path(struct lowering *lowering, struct node *candidate,
                                const struct statement *use, const struct statement *path)
{
    const struct statement *lsp = use->parent;
    struct word at = statement_start(use);
    struct node *dynamic =
        lower_dynamic_path(lowering, candidate, at, (struct word){0},
                           word_or(statement_value(lsp, "max-sr-labels/", "labels"),
                                   lower_number(lowering, USUAL_LABEL_DEPTH, at)));
    lower_constraints(lowering, dynamic,
                      &(struct constraint_settings){
                          lower_metric_type(statement_value(lsp, "metric-type", "type")),
                          .not_simulated = further_constraint(lsp, use, path)});
    lower_path_colours(lowering, dynamic, "include-any", use, "include", "include-admin-group");
    lower_path_colours(lowering, dynamic, "exclude-any", use, "exclude", "exclude-admin-group");
}

/* `use` is the LSP's `primary` or `secondary`. */
static void lower_lsp_path(struct lowering *lowering, struct node *policy,
                           const struct statement *use)
{
    const struct statement *lsp = use->parent;
    struct word name = statement_word(use, "NAME"),
                method = statement_value(lsp, "path-computation-method", "method");
    const struct statement *path = nokia_require(lowering, lsp->parent, "path", name);
    if (nokia_disabled(use).text || !nokia_enabled(path).text)
        return;
    struct node *candidate =
        nokia_lower_tunnel_path(lowering, policy, name, text_equal(use->name, "primary"),
                                statement_value(use, "path-preference", "preference"));
    if (word_is(method, "pce") || nokia_on(lsp, "pce-computation").text ||
        nokia_on(lsp, "pce-control").text) {
        lower_controller_path(lowering, candidate, name);
    } else if (method.text) {
        lower_computed_path(lowering, candidate, use, path);
    } else {
        struct word list = word_at(
            lower_text(lowering, "%s/%s", statement_word(lsp, "NAME").text, name.text), name);
        nokia_lower_hops(lowering, list, path, (struct hop_names){"ip-address", "sid-label"},
                         statement_value(lsp, "to", "endpoint"));
        lower_explicit_path(lowering, candidate, list, (struct word){0});
    }
}

static void lower_lsp(struct lowering *lowering, struct statement *lsp, struct word mpls_shutdown)
{
    struct word type = word_or(statement_word(lsp, "type"), statement_value(lsp, "type", "type"));
    lsp->is_set_aside = !word_is(type, "sr-te") && !word_is(type, "p2p-sr-te");
    if (lsp->is_set_aside) {
        lower_not_simulated(lowering, statement_start(lsp), RSVP_IS_NOT_SIMULATED);
        return;
    }
    struct node *policy = lower_sr_policy(
        lowering,
        &(struct sr_policy_settings){statement_word(lsp, "NAME"),
                                     .endpoint = statement_value(lsp, "to", "endpoint"),
                                     .shutdown = word_or(nokia_not_enabled(lsp), mpls_shutdown),
                                     .binding_sid = statement_value(lsp, "binding-sid", "label")});
    FOR_EACH_STATEMENT(use, lsp, "primary")
        lower_lsp_path(lowering, policy, use);
    FOR_EACH_STATEMENT(use, lsp, "secondary")
        lower_lsp_path(lowering, policy, use);
}

static void lower_label_list(struct lowering *lowering, struct node *candidate,
                             const struct statement *list)
{
    struct word index = statement_word(list, "INDEX"),
                name = word_at(lower_text(lowering, "%s/%s",
                                          statement_word(list->parent, "NAME").text, index.text),
                               index);
    struct node *node = lower_segment_list(lowering, name);
    FOR_EACH_STATEMENT(segment, list, "segment")
        lower_segment(
            lowering, node,
            &(struct segment_settings){statement_word(segment, "INDEX"),
                                       .label = statement_value(segment, "mpls-label", "label")});
    lower_explicit_path(lowering, candidate, name, statement_value(list, "weight", "weight"));
}

static void lower_static_policy(struct lowering *lowering, const struct statement *block,
                                struct word shutdown)
{
    struct sr_policy_settings settings = {
        statement_word(block, "NAME"), statement_value(block, "color", "color"),
        statement_value(block, "endpoint", "endpoint"), .shutdown = shutdown};
    if (!nokia_enabled(block).text || !settings.color.text || !settings.endpoint.text ||
        word_is(statement_value(block, "type", "type"), "srv6"))
        return;
    if (!word_is(statement_value(block, "head-end", "head-end"), "local")) {
        lower_not_simulated(lowering, settings.name, REMOTE_POLICIES_ARE_NOT_SIMULATED);
        return;
    }
    struct node *candidate =
        lower_candidate_path(lowering, nokia_coloured_policy(lowering, &settings), settings.name,
                             statement_value(block, "preference", "preference"),
                             statement_value(block, "binding-sid", "label"));
    FOR_EACH_STATEMENT(list, block, "segment-list")
        if (nokia_enabled(list).text)
            lower_label_list(lowering, candidate, list);
}

void sros_lower_sr_policies(const struct sros_router *router)
{
    const struct statement *mpls = router->mpls,
                           *policies = statement_find(router->base, "segment-routing/sr-policies");
    struct word mpls_shutdown = nokia_not_enabled(mpls),
                policies_shutdown = nokia_not_enabled(policies);
    FOR_EACH_STATEMENT(lsp, mpls, "lsp")
        lower_lsp(router->lowering, lsp, mpls_shutdown);
    FOR_EACH_STATEMENT(policy, policies, "static-policy")
        lower_static_policy(router->lowering, policy, policies_shutdown);
}
