/* The flexible algorithms of a process, as far as its dialect can say them. */
#ifndef SRKIT_RENDER_FLEX_ALGOS_H
#define SRKIT_RENDER_FLEX_ALGOS_H

#include "model/flex_algo.h"
#include "render/snippet.h"

typedef ARRAY(struct flex_algo) flex_algo_array;
typedef ARRAY(struct colour_name) colour_name_array;

/* What flexible algorithms go by on one link. */
struct flex_link {
    group_set colours;
    bool has_te_metric, has_delay, measures_delay;
    uint32_t te_metric, delay;
};

static inline bool flex_link_is_empty(const struct flex_link *link)
{
    return !link->colours.count && !link->has_te_metric && !link->has_delay &&
           !link->measures_delay;
}

/* One of a definition's three lists of colours. */
enum colour_rule { EXCLUDE_ANY, INCLUDE_ANY, INCLUDE_ALL, COLOUR_RULE_COUNT };

group_set colours_of_rule(const struct colour_constraints *constraints, enum colour_rule rule);
/* "exclude-any", "include-any" or "include-all"; with `is_short`, the first is "exclude". */
const char *colour_rule_word(enum colour_rule rule, bool is_short);

/* `names` must have the bits. */
const char *colour_name_of(colour_name_array names, uint32_t bit);
/* "red blue". */
const char *colour_names_text(struct snippet *out, colour_name_array names, group_set colours);

/* "igp", "delay" or "te". */
const char *metric_type_word(const struct flex_algo_definition *definition);
/* What a platform that names its algorithms or definitions is to call it: "algo-128". */
const char *flex_algo_name(struct snippet *out, enum algorithm algorithm);

#endif
