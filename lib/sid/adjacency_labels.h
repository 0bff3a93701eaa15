/* A router's adjacency SIDs: those that it is given, and those that it would choose itself.
 * Failures do not change them. */
#ifndef SRKIT_SID_ADJACENCY_LABELS_H
#define SRKIT_SID_ADJACENCY_LABELS_H

#include "topology/adjacency.h"

/* One SID on one adjacency. An adjacency that is in both IS-IS levels counts once. */
struct adjacency_label {
    uint32_t label;
    const struct circuit *circuit;
    struct adjacency adjacency;             /* zeroed if the SID has no known neighbour */
    const struct adjacency_sid *configured; /* NULL if it is dynamic */
    const struct adjacency_group *group;    /* set if it is a group's */
    bool is_protected;
    bool is_set; /* the label is on several adjacencies, or is a group's */
};

/* A zeroed struct is ready, and can be computed many times before adjacency_labels_free(). */
struct adjacency_labels {
    VEC(struct adjacency_label) list; /* by label, interface and neighbour */
    interval_set used;                /* all local labels: these, local prefix and binding SIDs */
    bool takes_srgb_labels;           /* some configured local label lies in an SRGB */
};

void adjacency_labels_compute(struct adjacency_labels *labels, const struct topology *topology,
                              const struct router *router);
void adjacency_labels_free(struct adjacency_labels *labels);

/* Whether the label is for that adjacency, in whichever level. */
bool adjacency_label_is_for(const struct adjacency_label *label, struct adjacency adjacency);

#endif
