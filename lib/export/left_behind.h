/* What a platform's own config holds, and IETF data made from it does not. */
#ifndef SRKIT_EXPORT_LEFT_BEHIND_H
#define SRKIT_EXPORT_LEFT_BEHIND_H

#include "export/convert.h"

/* Both append to `losses`, for the file that the reader holds. */

/* The router's statements that are unread or not simulated. */
void list_unread_statements(struct reader *reader, const struct router *router, loss_vec *losses);
/* One loss that names the subjects that srkit passes over, such as BGP and ACLs. */
void list_other_subjects(struct reader *reader, loss_vec *losses);

#endif
