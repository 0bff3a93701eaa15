/* Holds back the signals that end a program, such as SIGINT and SIGTERM, while there is something
 * to finish or to clean up. No other thread may be running when the hold starts. */
#ifndef SRKIT_BASE_INTERRUPTS_H
#define SRKIT_BASE_INTERRUPTS_H

#include <signal.h>
#include <stdbool.h>

/* A zeroed struct holds nothing. */
struct interrupts {
    bool are_held;
    sigset_t held;
};

void interrupts_hold(struct interrupts *interrupts);
bool interrupts_are_pending(const struct interrupts *interrupts);
/* One that has come in the meantime now ends the program. */
void interrupts_release(struct interrupts *interrupts);

#endif
