#include "model/sid.h"

#include "base/text.h"

#include <stdio.h>

bool algorithm_parse(const char *text, enum algorithm *algorithm)
{
    uint64_t number;
    if (!text_to_number(text, ALGORITHM_COUNT - 1, &number))
        return false;
    *algorithm = (enum algorithm)number;
    return number <= ALGORITHM_STRICT_SPF || algorithm_is_flexible(*algorithm);
}

struct algorithm_text algorithm_suffix(enum algorithm algorithm)
{
    struct algorithm_text suffix = {""};
    if (algorithm == ALGORITHM_STRICT_SPF)
        return (struct algorithm_text){" (strict SPF)"};
    if (algorithm_is_flexible(algorithm))
        snprintf(suffix.text, sizeof suffix.text, " (algorithm %u)", algorithm);
    return suffix;
}

struct algorithm_text algorithm_identity(enum algorithm algorithm)
{
    struct algorithm_text identity = {"prefix-sid-algorithm-shortest-path"};
    if (algorithm == ALGORITHM_STRICT_SPF)
        return (struct algorithm_text){"prefix-sid-algorithm-strict-spf"};
    if (algorithm_is_flexible(algorithm))
        snprintf(identity.text, sizeof identity.text, "flex-algo-%u", algorithm);
    return identity;
}

const char *algorithm_module(enum algorithm algorithm)
{
    return algorithm_is_flexible(algorithm) ? "srkit-extensions" : "ietf-segment-routing-common";
}

bool prefix_sid_range_is_valid(const struct prefix_sid *sid)
{
    struct prefix last;
    return sid->range >= 1 && sid->range <= SID_RANGE_MAX &&
           prefix_advance(sid->prefix, sid->range - 1, &last);
}

bool prefix_sid_local_labels(const struct prefix_sid *sid, const struct block *srlb,
                             interval_set *labels)
{
    struct interval values = {sid->value, (uint64_t)sid->value + sid->range - 1};
    if (sid->absolute) {
        vec_push(labels, values);
        return true;
    }
    if (!block_is_valid(srlb))
        return false;
    block_labels(srlb, values, labels);
    return values.last < block_size(srlb);
}

bool prefix_sid_covers(const struct prefix_sid *sid, struct prefix prefix, uint64_t *offset)
{
    return prefix_steps(sid->prefix, prefix, offset) && *offset < sid->range;
}

bool prefix_sid_index(const struct prefix_sid *sid, const struct block *block, uint64_t *index)
{
    *index = sid->value;
    if (!sid->absolute)
        return true;
    struct interval run;
    for (size_t position = 0; block_next_run(block, &position, &run);)
        if (interval_contains(run, sid->value))
            return (uint64_t)sid->value + MAX(sid->range, 1) - 1 <= run.last &&
                   block_index(block, sid->value, index);
    return false;
}
