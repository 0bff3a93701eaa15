/* The steps that commands share: from a command line to a loaded and checked network. Each
 * function that returns a status other than STATUS_DONE has said why on stderr. */
#ifndef SRKIT_CLI_WORKSPACE_H
#define SRKIT_CLI_WORKSPACE_H

#include "command.h"
#include "model/project.h"
#include "route/lsdb.h"

extern const struct option_spec router_option, fail_option, base_option, force_option,
    yang_dir_option;

/* Start from {.arguments = ...}, and call workspace_close() whatever happens. It must not move. */
struct workspace {
    const struct arguments *arguments;
    struct arena arena;
    size_t jobs;
    string_array paths;
    const char *revision;            /* if the files come from git */
    const struct workspace *current; /* if this is an earlier state of that network */

    struct project own_project;
    const struct project *project;
    struct network network;
    struct topology topology;
    struct claims claims;
    struct lsdb lsdb; /* once workspace_simulate() has been called */
    struct findings findings;
    bool checks_protection; /* set it if the findings will include those rules' */

    VEC(const struct router *) selected; /* by --router; all by default */
};

/* Loads the command's operands, builds the topology and runs the rules. The findings still need
 * workspace_judge(), so that the caller can add its own. */
enum status workspace_open(struct workspace *workspace);
/* The same for these paths, except that --router is not yet checked. */
enum status workspace_open_paths(struct workspace *workspace, string_array paths);
/* Each --router must match a router here, or in `other` if that is not NULL. */
enum status workspace_check_selection(struct workspace *workspace, const struct workspace *other);
/* The same for an earlier state of `current`: a directory, a file or "git:REV". It has its own
 * project file if there is one, and may have no routers. */
enum status workspace_open_base(struct workspace *base, const struct workspace *current,
                                const char *where);
/* The same for `current` with other contents for some files; `origins` is by router. */
enum status workspace_open_edited(struct workspace *edited, const struct workspace *current,
                                  const struct origin *origins);

/* Applies the project's levels and ignores to the findings. */
void workspace_judge(struct workspace *workspace);

enum tolerance {
    ERRORS_ARE_EXPECTED,  /* only syntax and schema errors stop the command */
    ERRORS_ARE_MENTIONED, /* the same, and a line on stderr tells of other errors */
    ERRORS_NEED_FORCE,    /* any error stops it, unless --force is given */
};

/* For all commands but `check`: judges the findings, and shows those that stop the command. */
enum status workspace_admit(struct workspace *workspace, enum tolerance tolerance);

bool workspace_read_failures(struct workspace *workspace, failure_array *failures);
/* Rebuilds the topology if --fail is given, and builds the link-state databases. */
enum status workspace_simulate(struct workspace *workspace);
/* lsdb_prepare() for the selected routers. */
void workspace_prepare_selected(struct workspace *workspace);
/* workspace_open(), workspace_admit() and workspace_simulate(). */
enum status workspace_open_simulation(struct workspace *workspace);

/* Complains, with a suggestion, if there is no such router. */
const struct router *workspace_find_router(const struct workspace *workspace, const char *name);
/* Whether only single files were named, which may be any part of the network. */
bool workspace_is_partial(const struct workspace *workspace);
bool workspace_selects(const struct workspace *workspace, const char *router_name);

void workspace_close(struct workspace *workspace);

#endif
