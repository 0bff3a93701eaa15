/* One run of `plan`: plan.c makes the plan, plan_edits.c tries and writes it, and plan_output.c
 * tells of it. */
#ifndef SRKIT_CLI_COMMANDS_PLAN_JOB_H
#define SRKIT_CLI_COMMANDS_PLAN_JOB_H

#include "cli/workspace.h"
#include "edit/edit.h"
#include "report/table.h"

/* The formats beside the table's. */
enum { FORMAT_DIFF = TABLE_JSON + 1, FORMAT_CLI };

struct plan_job {
    const struct arguments *arguments;
    bool writes, moves_srgb, mends_only_new;
    size_t format;
    struct interval pool, srgb;
    struct workspace workspace, base;
    struct snapshot outcome; /* the network with the plan made */
    struct plan plan;
    struct edits edits;
    struct buffer patch;
    size_t refused; /* routers that get no commands */
};

/* Edits in memory, checks the result, and only then writes. */
enum status plan_carry_out(struct plan_job *job);

void plan_print_changes(const struct plan_job *job);
/* On stderr, each after `verdict`. */
void plan_show_obstacles(const obstacle_vec *obstacles, const char *verdict);
/* Says on stderr what was done and what is left, and returns the exit status. */
enum status plan_sum_up(const struct plan_job *job);

#endif
