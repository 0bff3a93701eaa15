/* The one table that names and explains the rules. docs/rules.md is made from it. */
#ifndef SRKIT_CHECK_RULES_H
#define SRKIT_CHECK_RULES_H

#include "model/finding.h"

struct rule_info {
    const char *name;
    enum severity severity;
    /* How many parties can remain without a fault: 1 where it takes two to make one. */
    size_t blameless_parties;
    const char *summary; /* one line */
    const char *meaning, *source, *example, *remedy;
};

const struct rule_info *rule_info(enum rule rule);
const char *rule_name(enum rule rule);

#endif
