/* What IOS XE and EOS spell alike in IS-IS. A platform adds its own to the settings. */
#ifndef SRKIT_PLATFORM_IOS_READ_ISIS_H
#define SRKIT_PLATFORM_IOS_READ_ISIS_H

#include "read/cli/statement.h"
#include "read/lower/igp.h"

#define IOS_LEVEL " [<LEVEL:level-1|level-2|level-1-2>]"
#define IOS_METRIC "metric (<metric:0-16777214> | maximum)" IOS_LEVEL

/* To INCLUDE: in `router isis`, and in the block "isis" of an interface. */
extern const struct form ios_isis[], ios_isis_interface[];

/* The LEVEL_BITs that a word such as level-1-2 names. */
unsigned ios_levels(struct word word, unsigned fallback);
/* Of the statements for that level or for both, the one that was written last. */
const struct statement *ios_find_at_level(const struct statement *parent, const char *name,
                                          enum level level);
/* The levels that have such a statement. */
unsigned ios_levels_with(const struct statement *parent, const char *name);
/* The value of an IOS_METRIC of that name; or absent. */
struct word ios_isis_metric(const struct statement *parent, const char *name, enum level level);

struct isis_settings ios_isis_settings(const struct statement *process, unsigned default_levels);
/* With its NETs. */
struct lowered_instance *ios_lower_isis(struct lowering *lowering, const struct statement *process,
                                        const struct isis_settings *settings);
/* All but the families, metrics and fast reroute. `passive` is where the interface is made so. */
struct isis_circuit_settings ios_isis_circuit_settings(const struct statement *process,
                                                       const struct isis_settings *instance,
                                                       const struct statement *interface,
                                                       struct word passive);

#endif
