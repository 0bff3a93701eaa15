#include "model/rule.h"

#include "base/text.h"

static const struct rule_info rules[RULE_COUNT] = {
#define RULE(id, ...) {__VA_ARGS__},
#include "model/rules.def"
#undef RULE
};

const struct rule_info *rule_info(enum rule rule)
{
    return &rules[rule];
}

const char *rule_name(enum rule rule)
{
    return rules[rule].name;
}

bool rule_has(enum rule rule, enum rule_trait trait)
{
    return rules[rule].traits & trait;
}

const char *severity_name(enum severity severity)
{
    static const char *const names[] = {"off", "note", "warning", "error"};
    return names[severity];
}

bool severity_from_name(const char *name, enum severity *severity)
{
    for (*severity = SEVERITY_OFF; *severity < SEVERITY_COUNT; (*severity)++)
        if (text_equal(name, severity_name(*severity)))
            return true;
    return false;
}
