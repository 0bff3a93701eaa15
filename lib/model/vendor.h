/* The platforms that a project file can name, and what they assume when a config is silent. */
#ifndef SRKIT_MODEL_VENDOR_H
#define SRKIT_MODEL_VENDOR_H

#include "base/interval.h"

struct vendor {
    const char *name;
    const char *title;
    struct interval default_srgb, default_srlb; /* zeroed if there is none, or it is not fixed */
    /* What a new SRGB takes, to follow "needs": such as "a reload if its labels are in use". NULL
     * if the running router applies it, or its documents do not say. */
    const char *srgb_change_needs;
};

/* A NULL name ends the table. */
extern const struct vendor vendors[];

const struct vendor *vendor_find(const char *name);

#endif
