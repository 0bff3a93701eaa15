/* What EOS keeps under `router traffic-engineering`, and links' TE attributes. */
#include "platform/eos/read/read.h"
#include "read/cli/lookup.h"
#include "read/lower/interfaces.h"
#include "read/lower/sr_policies.h"

enum { LONGEST_RUN = 256 };

/* The members of a list such as 1,4-6,RED. */
static word_vec members_of(struct lowering *lowering, struct word list)
{
    word_vec members = {0};
    for (const char *at = list.text; at && *at; at += *at == ',') {
        size_t length = strcspn(at, ",");
        const char *member = arena_strndup(lowering->document->arena, at, length);
        struct interval run;
        if (interval_parse(member, UINT32_MAX, &run) && run.last - run.first < LONGEST_RUN &&
            members.count < LONGEST_RUN)
            for (uint64_t each = run.first; each <= run.last; each++)
                vec_push(&members, lower_number(lowering, each, list));
        else
            vec_push(&members, word_at(member, list));
        at += length;
    }
    return members;
}

static void lower_colours(struct lowering *lowering, struct node *parent, const char *leaf_list,
                          struct word list)
{
    if (list.text && text_starts_with(list.text, "0x")) {
        lower_admin_group_mask(lowering, parent, leaf_list, list);
        return;
    }
    word_vec colours = members_of(lowering, list);
    for (size_t i = 0; i < colours.count; i++)
        lower_admin_group(lowering, parent, leaf_list, colours.at[i]);
    vec_free(&colours);
}

static struct link_settings read_link(struct lowering *lowering, const struct statement *interface)
{
    const struct statement *delay = statement_find(interface, "traffic-engineering min-delay");
    struct link_settings link = {
        .te_metric = statement_value(interface, "traffic-engineering metric", "metric"),
        .min_delay = statement_word(delay, "delay"),
        .measures_delay = statement_keyword(delay, "dynamic")};
    if (statement_has(delay, "milliseconds"))
        link.min_delay =
            lower_number(lowering, word_number(link.min_delay, 0) * UINT64_C(1000), link.min_delay);
    return link;
}

static struct word colours_of(const struct statement *interface)
{
    return statement_value(interface, "traffic-engineering administrative-group", "colours");
}

/* Where the first of them is set; or absent. */
static struct word place_of_attributes(const struct statement *interface)
{
    return word_or(word_or(statement_place(interface, "traffic-engineering metric"),
                           statement_place(interface, "traffic-engineering min-delay")),
                   colours_of(interface));
}

void eos_lower_flex_algo_link(struct lowering *lowering, struct node *circuit,
                              const struct statement *interface)
{
    struct word at = place_of_attributes(interface);
    struct link_settings link = read_link(lowering, interface);
    if (at.text)
        lower_colours(lowering, lower_flex_algo_link(lowering, circuit, at, &link), "admin-group",
                      colours_of(interface));
}

const struct statement *eos_find_flex_algo(const struct eos_router *router, struct word name)
{
    return name.text
               ? statement_find_with(router->top, "router traffic-engineering/flex-algo/flex-algo",
                                     "name", name.text)
               : NULL;
}

static struct word read_metric_type(const struct statement *definition)
{
    struct word type = statement_value(definition, "metric", "type");
    return word_at(word_is(type, "min-delay") || word_is(type, "1")   ? "min-delay"
                   : word_is(type, "te-metric") || word_is(type, "2") ? "te"
                                                                      : NULL,
                   type);
}

/* Its number; or absent, with a warning. */
static struct word find_srlg(const struct eos_router *router, struct word srlg)
{
    uint64_t number;
    if (text_to_number(srlg.text, UINT32_MAX, &number))
        return srlg;
    const struct statement *named =
        statement_find_with(router->top, "router traffic-engineering/srlg", "NAME", srlg.text);
    if (!named)
        lookup_report_undefined(router->lowering, "SRLG name", srlg);
    return word_at(statement_word(named, "value").text, srlg);
}

static void lower_excluded_srlgs(const struct eos_router *router, struct node *constraints,
                                 struct word list)
{
    word_vec srlgs = members_of(router->lowering, list);
    for (size_t i = 0; i < srlgs.count; i++)
        lower_excluded_srlg(router->lowering, constraints, find_srlg(router, srlgs.at[i]));
    vec_free(&srlgs);
}

void eos_lower_flex_algos(const struct eos_router *router, const struct statement *process,
                          const struct lowered_instance *instance)
{
    struct lowering *lowering = router->lowering;
    FOR_EACH_STATEMENT(use, process, "segment-routing mpls/flex-algo") {
        struct word name = statement_word(use, "NAME");
        const struct statement *definition = eos_find_flex_algo(router, name),
                               *colours = statement_find(definition, "administrative-group");
        if (!definition) {
            lookup_report_undefined(lowering, "flexible algorithm", name);
            continue;
        }
        struct node *constraints =
            lower_flex_algo(lowering, instance,
                            &(struct flex_algo_settings){
                                .algorithm = statement_word(definition, "NUMBER"),
                                .participates = true,
                                .advertises_definition = statement_keyword(use, "advertised"),
                                .priority = statement_value(definition, "priority", "priority"),
                                .constraints.metric_type = read_metric_type(definition)});
        lower_colours(lowering, constraints, "include-all", statement_word(colours, "all"));
        lower_colours(lowering, constraints, "include-any", statement_word(colours, "any"));
        lower_colours(lowering, constraints, "exclude-any", statement_word(colours, "exclude"));
        lower_excluded_srlgs(router, constraints,
                             statement_value(definition, "srlg exclude", "srlgs"));
    }
}

/* A segment list has no name, so it gets its policy's, its preference and its place. */
static void lower_path_group(struct lowering *lowering, struct node *policy, struct word name,
                             const struct statement *group)
{
    struct word preference = statement_word(group, "PREFERENCE");
    struct node *candidate = lower_candidate_path(lowering, policy, statement_start(group),
                                                  preference, (struct word){0});
    unsigned count = 0;
    FOR_EACH_STATEMENT(stack, group, "segment-list label-stack") {
        struct word list_name =
            word_at(lower_text(lowering, "%s-%s-%u", name.text, preference.text, ++count),
                    statement_start(stack));
        struct node *list = lower_segment_list(lowering, list_name);
        for (size_t i = 0; i < stack->words.count; i++)
            if (stack->words.at[i].is_key)
                lower_segment(lowering, list,
                              &(struct segment_settings){.label = stack->words.at[i]});
        lower_explicit_path(lowering, candidate, list_name, statement_word(stack, "weight"));
    }
}

/* The endpoint and colour tell policies apart; a name is optional, and need not be unique. */
static void lower_policy(struct lowering *lowering, const struct statement *block)
{
    struct sr_policy_settings settings = {.name = statement_value(block, "name", "name"),
                                          .color = statement_word(block, "COLOR"),
                                          .endpoint = statement_word(block, "ENDPOINT"),
                                          .shutdown = statement_place(block, "shutdown"),
                                          .binding_sid =
                                              statement_value(block, "binding-sid", "label")};
    if (!settings.name.text || map_find(&lowering->nodes, block->parent, settings.name.text))
        settings.name = word_at(
            lower_text(lowering, "%s-color-%s", settings.endpoint.text, settings.color.text),
            settings.endpoint);
    struct node *policy = lower_sr_policy(lowering, &settings);
    *map_slot(&lowering->nodes, block->parent, settings.name.text) = policy;
    FOR_EACH_STATEMENT(group, block, "path-group preference")
        lower_path_group(lowering, policy, settings.name, group);
}

void eos_lower_te(const struct eos_router *router)
{
    struct lowering *lowering = router->lowering;
    const struct statement *te = statement_find(router->top, "router traffic-engineering");
    FOR_EACH_STATEMENT(alias, te, "administrative-group alias")
        lower_admin_group_name(lowering, statement_word(alias, "NAME"),
                               statement_word(alias, "bit"));
    for (size_t i = 0; i < lowering->interfaces.count; i++) {
        struct lowered_interface *each = lowering->interfaces.at[i];
        struct link_settings link = read_link(lowering, each->own);
        FOR_EACH_STATEMENT(srlg, each->own, "traffic-engineering srlg")
            lower_srlg(lowering, each, find_srlg(router, statement_word(srlg, "VALUE")));
        if (place_of_attributes(each->own).text)
            lower_colours(lowering, lower_te_link(lowering, each->name, &link), "admin-group",
                          colours_of(each->own));
    }
    FOR_EACH_STATEMENT(policy, te, "segment-routing/policy endpoint")
        lower_policy(lowering, policy);
}
