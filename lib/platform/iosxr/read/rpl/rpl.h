/* IOS XR's route-policy language, as far as it decides on prefixes, tags and protocols.
 *
 * A policy is compiled to steps, in which a test has two ways on. So `and`, `or` and `not` need no
 * steps of their own:
 *
 *   if destination in A and not tag is 5 then      1: destination in A?  2, else the end
 *     pass                                         2: tag 5?  the end, else 3
 *   endif                                          3: pass */
#ifndef SRKIT_PLATFORM_IOSXR_READ_RPL_RPL_H
#define SRKIT_PLATFORM_IOSXR_READ_RPL_RPL_H

#include "read/cli/statement.h"
#include "read/lower/lower.h"

enum { RPL_MAX_DEPTH = 32, RPL_MAX_STEPS = 10000 };
#define RPL_PAST_LIMITS "more than the limit of steps or nesting"

struct rpl_range {
    struct prefix prefix;
    uint32_t min_length, max_length;
};
typedef ARRAY(struct rpl_range) rpl_range_array;

struct rpl_step {
    enum {
        RPL_NEXT,
        RPL_IF_DESTINATION,
        RPL_IF_TAG,
        RPL_IF_PROTOCOL,
        RPL_PASS, /* every `set` is one too */
        RPL_SET_TAG,
        RPL_SET_METRIC,
        RPL_SET_LEVEL,
        RPL_SET_LABEL_INDEX,
        RPL_DONE,
        RPL_DROP,
        RPL_UNKNOWN_TEST,   /* either way on may be taken */
        RPL_UNKNOWN_ACTION, /* it sets no label index, and the policy goes on */
        RPL_UNKNOWN,        /* it may do anything */
    } kind;
    struct word word; /* the value, or what is unknown */
    rpl_range_array ranges;
    const struct rpl_step *next, *otherwise; /* NULL at the end of the policy */
};

/* `call` is where the policy is named, maybe with arguments: SID(5). The steps live as long as the
 * document. What is undefined, or past a limit, becomes an unknown step. */
const struct rpl_step *rpl_compile(struct lowering *lowering, const struct statement *top,
                                   struct word call);
/* Where a policy that the file uses, but nothing has compiled, sets a label index; or absent. */
struct word rpl_uncalled_label_index(struct lowering *lowering, const struct statement *top);

#endif
