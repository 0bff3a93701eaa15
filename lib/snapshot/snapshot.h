/* One state of a network, from its paths to its findings: what every command starts from. */
#ifndef SRKIT_SNAPSHOT_SNAPSHOT_H
#define SRKIT_SNAPSHOT_SNAPSHOT_H

#include "read/load.h"
#include "route/lsdb.h"

struct snapshot_options {
    string_array paths;
    string_array live;        /* link-state dumps to lay them over */
    const char *project_path; /* or NULL for the nearest */
    const char *links_path;   /* or NULL for the project's */
    const char *stdin_name;
    struct reader_options reading;
    size_t jobs;
    bool checks_protection;  /* snapshot_judge() also runs the rules that need every repair */
    bool ignores_sparseness; /* a git base has the routers that a sparse checkout lacks, too */
};

/* Start from a zeroed one, and call snapshot_close() whatever happens. It must not move. */
struct snapshot {
    struct arena arena;
    struct snapshot_options options;
    struct checkout checkout;       /* it has a revision if the files come from git */
    const struct snapshot *current; /* if this is another state of that network */
    struct project own_project;
    const struct project *project;
    input_file_vec files, live_files;
    struct network network;
    struct topology topology;
    struct claims claims;
    struct lsdb lsdb; /* once snapshot_simulate() has been called */
    struct findings findings;
    warning_vec warnings; /* about how it was read */
};

/* Loads the paths and builds the topology. The rules are run by snapshot_judge(). */
bool snapshot_open(struct snapshot *snapshot, const struct snapshot_options *options,
                   struct progress progress, struct error *error);
/* The same for an earlier state of `current`: a directory, a file or "git:REV". It has its own
 * project file if there is one, and may have no routers. */
bool snapshot_open_base(struct snapshot *base, const struct snapshot *current, const char *where,
                        struct progress progress, struct error *error);
/* Only loads `current` again, with other contents for some of its files. */
bool snapshot_load_edited(struct snapshot *edited, const struct snapshot *current,
                          const origin_vec *replacements, struct progress progress,
                          struct error *error);
/* The rest of opening it: the links and the topology. */
bool snapshot_analyse(struct snapshot *snapshot, struct error *error);

/* Takes the failures out of service, and builds the link-state databases. */
void snapshot_simulate(struct snapshot *snapshot, failure_array failures);
/* Whether only single files were named, which may be any part of the network. */
bool snapshot_is_partial(const struct snapshot *snapshot);
void snapshot_close(struct snapshot *snapshot);

#endif
