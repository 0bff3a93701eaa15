/* An instance's flexible algorithms, and its router's names for colours. */
#include "model/flex_algo.h"
#include "read/yang/extract/te.h"

enum { DEFAULT_PRIORITY = 128 };

static const struct flex_algo_definition *
read_definition(struct extractor *extractor, struct node *node, const struct instance *instance)
{
    if (!node)
        return NULL;
    struct flex_algo_definition *definition = arena_alloc(extractor->arena, 1, sizeof *definition);
    *definition = (struct flex_algo_definition){
        .instance = instance,
        .priority = (uint8_t)valid_number(node, "priority", DEFAULT_PRIORITY),
        .constraints = extract_path_constraints(extractor, node),
        .prefix_metric = valid_flag(node, "prefix-metric", false),
        .reference_bandwidth = valid_bandwidth(node, "reference-bandwidth"),
        .granularity = valid_bandwidth(node, "granularity"),
        .group_mode = valid_flag(node, "group-mode", false),
        .place = extract_place(extractor, node)};
    return definition;
}

static int by_algorithm(const void *left, const void *right)
{
    return ORDER(((const struct flex_algo *)left)->algorithm,
                 ((const struct flex_algo *)right)->algorithm);
}

static void read_colour_names(struct extractor *extractor, struct flex_algos *all)
{
    const struct node *entry = valid_child(extractor->routing, "admin-group-name");
    array_init(&all->colour_names, extractor->arena, valid_count(entry));
    for (; entry; entry = valid_next(entry))
        if (valid_child(entry, "name") && valid_child(entry, "admin-group"))
            *array_add(&all->colour_names) =
                (struct colour_name){extract_text(extractor, valid_text(entry, "name", "")),
                                     valid_number(entry, "admin-group", 0),
                                     extract_place(extractor, valid_child(entry, "admin-group"))};
}

const struct flex_algos *extract_instance_flex_algos(struct extractor *extractor,
                                                     const struct node *protocol,
                                                     const struct instance *instance)
{
    const struct node *entry = valid_child(protocol, "flex-algo");
    if (!entry)
        return NULL;
    struct flex_algos *all = arena_alloc(extractor->arena, 1, sizeof *all);
    array_init(&all->algorithms, extractor->arena, valid_count(entry));
    for (; entry; entry = valid_next(entry))
        if (valid_child(entry, "algorithm"))
            *array_add(&all->algorithms) = (struct flex_algo){
                .algorithm = valid_number(entry, "algorithm", 0),
                .participates = valid_flag(entry, "participate", true),
                .fast_reroute = valid_flag(entry, "fast-reroute", true),
                .definition =
                    read_definition(extractor, valid_child(entry, "definition"), instance),
                .place = extract_place(extractor, valid_child(entry, "algorithm"))};
    vec_sort(&all->algorithms, by_algorithm);
    read_colour_names(extractor, all);
    return all;
}
