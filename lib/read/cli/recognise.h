/* Tells from its lines which platform a text is a configuration of. */
#ifndef SRKIT_READ_CLI_RECOGNISE_H
#define SRKIT_READ_CLI_RECOGNISE_H

#include "model/vendor.h"
#include "read/cli/config_reader.h"

/* A whole config that srkit wrote starts with a comment: this, the platform's title and a colon. */
#define WHOLE_CONFIG_TITLE "Configuration for "

struct recognition {
    const struct vendor *vendor; /* NULL if the text is not a configuration */
    const struct vendor *rival;  /* another that it could as well be, or NULL */
    bool is_snippet;             /* srkit wrote it */
};

/* Start from {.vendors = ...}. */
struct recogniser {
    vendor_list vendors;
    VEC(const struct vendor *) known; /* those, and the platforms that are only recognised */
    VEC(struct listed_sign) signs;    /* by first character */
    size_t first_sign[UINT8_MAX + 2];
};

/* `preferred`, which may be NULL, is taken for any text that has a sign of it and no other's
 * header. A large network's dump takes long to search, so the search ends after the first MiB if
 * that has a dump and no configuration. */
struct recognition recognise(struct recogniser *recogniser, const char *text,
                             const struct vendor *preferred);
/* The platform whose own XML or JSON a document is, or NULL. */
const struct vendor *recognise_tree(vendor_list vendors, const struct node *root);
void recogniser_free(struct recogniser *recogniser);

#endif
