/* The SIDs that borders are known to pass on (model/readvertised.h). */
#ifndef SRKIT_SID_READVERTISED_H
#define SRKIT_SID_READVERTISED_H

#include "sid/claims.h"

bool area_instance_readvertises(const struct area_instance *area_instance,
                                const struct readvertised_prefix *copy);
/* Adds a claim for each that says more than its owner's does; for claims_build(). */
void claims_add_readvertised(struct claims *claims);

#endif
