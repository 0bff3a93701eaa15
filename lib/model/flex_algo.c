#include "model/flex_algo.h"

const struct flex_algo *instance_flex_algo(const struct instance *instance,
                                           enum algorithm algorithm)
{
    for (size_t i = 0; instance->flex_algos && i < instance->flex_algos->algorithms.count; i++)
        if (instance->flex_algos->algorithms.at[i].algorithm == algorithm)
            return &instance->flex_algos->algorithms.at[i];
    return NULL;
}

bool instance_may_take_part(const struct instance *instance, enum algorithm algorithm)
{
    const struct flex_algo *own = instance ? instance_flex_algo(instance, algorithm) : NULL;
    return !algorithm_is_flexible(algorithm) || (own && own->participates);
}

bool flex_algo_definitions_equal(const struct flex_algo_definition *a,
                                 const struct flex_algo_definition *b)
{
    return path_constraints_equal(&a->constraints, &b->constraints) &&
           a->prefix_metric == b->prefix_metric &&
           a->reference_bandwidth == b->reference_bandwidth && a->granularity == b->granularity &&
           a->group_mode == b->group_mode;
}
