/* The names and explanations of the rules, which rules.def lists. */
#ifndef SRKIT_MODEL_RULE_H
#define SRKIT_MODEL_RULE_H

#include <stdbool.h>

enum rule {
#define RULE(id, ...) RULE_##id,
#include "model/rules.def"
#undef RULE
    RULE_COUNT
};

enum severity { SEVERITY_OFF, SEVERITY_NOTE, SEVERITY_WARNING, SEVERITY_ERROR, SEVERITY_COUNT };

enum rule_trait {
    RULE_TAKES_TWO = 1 << 0,      /* one party alone would be without fault */
    RULE_HIDES_DATA = 1 << 1,     /* as an error, it stops every command but `check` */
    RULE_LIMITS_RESULTS = 1 << 2, /* the commands that simulate repeat it on stderr */
    RULE_NEEDS_REPAIRS = 1 << 3,  /* it runs only under --protection */
    RULE_MAY_BE_ERROR = 1 << 4,   /* some of its findings are errors, though its level is lower */
};

struct rule_info {
    const char *name;
    enum severity severity;
    unsigned traits;
    const char *summary; /* one line */
    const char *meaning, *source, *example, *remedy;
};

const struct rule_info *rule_info(enum rule rule);
const char *rule_name(enum rule rule);
bool rule_has(enum rule rule, enum rule_trait trait);

/* "off", "note", "warning" or "error". */
const char *severity_name(enum severity severity);
bool severity_from_name(const char *name, enum severity *severity);

#endif
