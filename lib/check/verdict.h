/* What is made of the findings once the rules have run. */
#ifndef SRKIT_CHECK_VERDICT_H
#define SRKIT_CHECK_VERDICT_H

#include "model/project.h"

/* Gives each finding its severity and fingerprint, drops those that are off, ignored or repeated,
 * and sorts the rest. An ignore that matched nothing is reported if `could_match` says so: a run
 * over part of the network, or without some rules, proves nothing about it. */
typedef bool ignore_filter(const void *context, const struct ignore *ignore);
void verdict_apply(struct findings *findings, const struct project *project,
                   ignore_filter *could_match, const void *context);

#endif
