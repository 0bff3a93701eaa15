#include "read/yang/extract/te.h"

#include "base/text.h"

static int by_number(const void *left, const void *right)
{
    return ORDER(*(const uint32_t *)left, *(const uint32_t *)right);
}

static group_set read_groups(struct extractor *extractor, const struct node *parent,
                             const char *name)
{
    number_array numbers = valid_numbers(parent, name, extractor->arena);
    group_set set = {numbers.at, numbers.count};
    vec_sort(&set, by_number);
    return set;
}

static void add_metric(struct link_attributes *attributes, enum metric_type type,
                       const struct node *parent, const char *name)
{
    if (valid_child(parent, name))
        *array_add(&attributes->metrics) =
            (struct link_metric){type, MIN(valid_number(parent, name, 0), METRIC_NONE - 1)};
}

const struct link_attributes *extract_link_attributes(struct extractor *extractor,
                                                      struct node *container)
{
    if (!container)
        return NULL;
    const struct node *generic = valid_child(container, "generic-metric");
    struct link_attributes *attributes = arena_alloc(extractor->arena, 1, sizeof *attributes);
    *attributes =
        (struct link_attributes){.measures_delay = valid_flag(container, "measures-delay", false),
                                 .bandwidth = valid_bandwidth(container, "bandwidth"),
                                 .colours = read_groups(extractor, container, "admin-group"),
                                 .place = extract_place(extractor, container)};
    array_init(&attributes->metrics, extractor->arena, 2 + valid_count(generic));
    add_metric(attributes, METRIC_TYPE_MIN_DELAY, container, "min-delay");
    add_metric(attributes, METRIC_TYPE_TE, container, "te-metric");
    /* RFC 9843, 2.1: a generic metric of a type that has a sub-TLV of its own is ignored. */
    for (; generic; generic = valid_next(generic))
        if (valid_number(generic, "type", 0) >= METRIC_TYPE_BANDWIDTH)
            add_metric(attributes, valid_number(generic, "type", 0), generic, "value");
    return attributes;
}

struct path_constraints extract_path_constraints(struct extractor *extractor,
                                                 const struct node *parent)
{
    static const char *const types[] = {"igp", "min-delay", "te", "bandwidth", NULL};
    uint32_t user_defined = valid_number(parent, "metric-type", METRIC_TYPE_IGP);
    return (struct path_constraints){
        .metric_type = valid_choice(parent, "metric-type", types, user_defined),
        .colours = {read_groups(extractor, parent, "exclude-any"),
                    read_groups(extractor, parent, "include-any"),
                    read_groups(extractor, parent, "include-all")},
        .reverse_colours = {read_groups(extractor, parent, "exclude-any-reverse"),
                            read_groups(extractor, parent, "include-any-reverse"),
                            read_groups(extractor, parent, "include-all-reverse")},
        .exclude_srlgs = read_groups(extractor, parent, "exclude-srlg"),
        .min_bandwidth = valid_bandwidth(parent, "min-bandwidth"),
        .max_delay = valid_number(parent, "max-delay", 0),
        .has_max_delay = valid_child(parent, "max-delay") != NULL,
        .not_simulated = extract_text(extractor, valid_text(parent, "not-simulated", NULL))};
}
