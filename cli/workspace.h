/* The steps that commands share: from a command line to a snapshot, and from what the library says
 * of it to messages. Each function that returns a status other than STATUS_DONE has said why on
 * stderr. */
#ifndef SRKIT_CLI_WORKSPACE_H
#define SRKIT_CLI_WORKSPACE_H

#include "cli/command.h"
#include "snapshot/judging.h"

extern const struct option_spec router_option, fail_option, base_option, force_option, live_option;
extern const struct option_spec input_vendor_option, yang_dir_option;

/* The choices of --fail-on. */
extern const char *const fail_on_levels[];

/* The level that such an option gives; "never" is SEVERITY_COUNT. */
enum severity fail_on_level_of(const struct arguments *arguments, const struct option_spec *spec,
                               enum severity fallback);
/* From --input-vendor and --yang-dir. */
struct reader_options reader_options_of(const struct arguments *arguments, struct arena *arena);
/* Complains and returns true if `operand` seems to lack "git:". `path` is the network's. */
bool suggest_revision(const char *operand, const char *path);

/* Start from {.arguments = ...}, and call workspace_close() whatever happens. It must not move. */
struct workspace {
    const struct arguments *arguments;
    bool needs_dumps;    /* its paths must be dumps, even if the command needs configs */
    bool needs_findings; /* all of them; else workspace_admit() runs only the rules that it needs */
    struct arena arena;
    size_t jobs;
    struct snapshot snapshot;
    string_array globs;                  /* of --router */
    VEC(const struct router *) selected; /* by them; all by default */
};

/* Opens the command's operands. */
enum status workspace_open(struct workspace *workspace);
/* The same for these paths, except that --router is not yet checked. */
enum status workspace_open_paths(struct workspace *workspace, string_array paths);
/* Each --router must match a router here, or in `other` if that is not NULL. */
enum status workspace_check_selection(struct workspace *workspace, const struct workspace *other);
/* See snapshot_open_base(). */
enum status workspace_open_base(struct workspace *base, const struct workspace *current,
                                const char *where);
/* Runs all the rules that are on. `base` may be NULL; see struct judging. */
void workspace_judge(struct workspace *workspace, const struct workspace *base);

enum tolerance {
    ERRORS_ARE_EXPECTED,  /* only syntax and schema errors stop the command */
    ERRORS_ARE_MENTIONED, /* the same, and a line on stderr tells of other errors */
    ERRORS_NEED_FORCE,    /* any error stops it, unless --force is given */
};
/* For all commands but `check`: judges the findings, and shows those that stop the command. */
enum status workspace_admit(struct workspace *workspace, enum tolerance tolerance);
/* Says on stderr what its link-state dumps lack. */
void workspace_mention_dump_gaps(const struct workspace *workspace);
/* Writes findings on stderr. */
void workspace_show(const struct workspace *workspace, const struct findings *findings);

bool workspace_read_failures(struct workspace *workspace, failure_array *failures);
/* snapshot_simulate(), with the failures of --fail. */
enum status workspace_simulate(struct workspace *workspace);
/* lsdb_prepare() for the selected routers. */
void workspace_prepare_selected(struct workspace *workspace);
/* workspace_open(), workspace_admit() and workspace_simulate(). */
enum status workspace_open_simulation(struct workspace *workspace);

/* Complains, with a suggestion, if there is no such router. */
const struct router *workspace_find_router(const struct workspace *workspace, const char *name);
void workspace_close(struct workspace *workspace);

#endif
