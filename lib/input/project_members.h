/* Checks and reads single members of the project file, for project_file.c. Each function that
 * returns false has set the error, with its line and column. */
#ifndef SRKIT_INPUT_PROJECT_MEMBERS_H
#define SRKIT_INPUT_PROJECT_MEMBERS_H

#include "base/error.h"
#include "input/document/document.h"
#include "model/project.h"

struct project_parser {
    struct project *project;
    struct document document;
    vendor_list vendors;
    struct error *error;
};

bool member_refuse(struct project_parser *parser, const struct node *node, const char *format, ...)
    PRINTF_LIKE(3, 4);
/* Says that `word` is no known `kind`, and suggests one of the NULL-terminated `words`. */
bool member_refuse_word(struct project_parser *parser, const struct node *node, const char *kind,
                        const char *word, const char *const *words);

/* The name as written: the JSON parser takes what stands before a colon for a module. */
const char *member_name(struct project_parser *parser, const struct node *member);
/* `shape` is an object or a string. */
bool member_has_shape(struct project_parser *parser, const struct node *node, enum shape shape,
                      bool in_array);
bool object_has_only(struct project_parser *parser, const struct node *object,
                     const char *const *names);

/* Leaves *text alone if the member is absent. */
bool member_read_string(struct project_parser *parser, const struct node *object, const char *name,
                        bool required, const char **text);
/* It may be in quotes. A NULL member gives 0. */
bool member_read_number(struct project_parser *parser, const struct node *member, uint32_t least,
                        uint32_t most, uint32_t *number);
/* For the names of vendors, rules and levels. Spaces around it go. */
const char *keyword_in_lower_case(struct project_parser *parser, const char *text);

#endif
