/* Applies configuration groups.
 *
 *   group CORE                      router isis 1
 *    router isis '.*'                apply-group CORE
 *     interface 'Gi.*'               interface Gi0/0/0/0     gets point-to-point and metric 5
 *      point-to-point                interface Gi0/0/0/1
 *      metric 5                       metric 20              gets only point-to-point
 *   end-group                        interface Loopback0     gets nothing
 *
 * A pattern fills in the blocks that exist, and makes none. What is written beats a group, an inner
 * group beats an outer one, and the first that is listed beats those after it. A group that applies
 * another brings that in behind itself, and none counts twice at one place, so there are no cycles.
 */
#ifndef SRKIT_READ_CLI_GROUPS_H
#define SRKIT_READ_CLI_GROUPS_H

#include "read/cli/parser.h"

enum { GROUPS_MAX_APPLIED = 64 /* at one place */ };

/* False, with the parser's error set, past a limit or for a pattern that cannot be used. */
bool groups_apply(struct cli_parser *parser);

#endif
