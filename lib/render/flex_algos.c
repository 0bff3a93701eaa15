#include "render/flex_algos.h"

group_set colours_of_rule(const struct colour_constraints *constraints, enum colour_rule rule)
{
    return rule == EXCLUDE_ANY   ? constraints->exclude_any
           : rule == INCLUDE_ANY ? constraints->include_any
                                 : constraints->include_all;
}

const char *colour_rule_word(enum colour_rule rule, bool is_short)
{
    static const char *const words[] = {"exclude-any", "include-any", "include-all"};
    return rule == EXCLUDE_ANY && is_short ? "exclude" : words[rule];
}

const char *colour_name_of(colour_name_array names, uint32_t bit)
{
    const struct colour_name *name = names.at;
    while (name->bit != bit)
        name++;
    return name->name;
}

const char *colour_names_text(struct snippet *out, colour_name_array names, group_set colours)
{
    const char *text = "";
    for (size_t i = 0; i < colours.count; i++)
        text =
            snippet_text(out, "%s%s%s", text, i ? " " : "", colour_name_of(names, colours.at[i]));
    return text;
}

const char *metric_type_word(const struct flex_algo_definition *definition)
{
    static const char *const words[] = {"igp", "delay", "te"};
    return words[definition->constraints.metric_type];
}

const char *flex_algo_name(struct snippet *out, enum algorithm algorithm)
{
    return snippet_text(out, "algo-%u", algorithm);
}
