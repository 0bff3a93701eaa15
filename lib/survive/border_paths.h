/* METHOD_ACROSS_BORDERS: the incremental method, a flooding scope at a time.
 *
 *     a --> b1 --> p --> b2 --> d     d's area comes first, then the backbone, then a's area.
 *     '-----'------------'------'
 *      far     backbone    own
 *
 * Each router is judged in its *home*, where its route is: b2 in d's area, and b1 in the backbone.
 * To the later flooding scopes it is an advertiser, whose metric is its cost at home, and a next
 * hop whose outcome is settled. So if b2-d fails, b2's advert in the backbone grows, and with that
 * b1's. No router changes its home, as the target's route types are steady (route_types.h). */
#ifndef SRKIT_SURVIVE_BORDER_PATHS_H
#define SRKIT_SURVIVE_BORDER_PATHS_H

#include "survive/incremental_paths.h"
#include "survive/rebuilt_paths.h"

/* A zeroed struct is ready, and can be started many times before border_paths_free(). */
struct border_paths {
    struct scope_paths *scopes; /* by flooding scope number */
    size_t scope_count;
    VEC(struct scope_paths *) in_order;     /* those that hear of the target */
    VEC(struct incremental_paths *) failed; /* those that the failure has changed */
    VEC(struct advert) adverts;
    VEC(struct raised_advert) raised;
    bool are_all_labelled;
};

/* The target has today's outcomes, and `today` is for the intact databases. Returns false if
 * metrics choose some router's home. */
bool border_paths_start(struct border_paths *paths, struct rebuilt_paths *today,
                        const struct target *target);
/* For a failure that the target needs no rebuilding for. Fills `failed`. */
void border_paths_fail(struct border_paths *paths, const struct single_failure *failure);
void border_paths_restore(struct border_paths *paths);
void border_paths_free(struct border_paths *paths);

#endif
