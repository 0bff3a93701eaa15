#include "base/interrupts.h"

#include "base/alloc.h"

static const int signals[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE};

/* One that is ignored, as under nohup, would be pending if it were held. */
void interrupts_hold(struct interrupts *interrupts)
{
    sigset_t blocked;
    if (interrupts->are_held)
        return;
    pthread_sigmask(SIG_BLOCK, NULL, &blocked);
    sigemptyset(&interrupts->held);
    for (size_t i = 0; i < COUNT_OF(signals); i++) {
        struct sigaction action;
        sigaction(signals[i], NULL, &action);
        if (action.sa_handler != SIG_IGN && !sigismember(&blocked, signals[i]))
            sigaddset(&interrupts->held, signals[i]);
    }
    pthread_sigmask(SIG_BLOCK, &interrupts->held, NULL);
    interrupts->are_held = true;
}

bool interrupts_are_pending(const struct interrupts *interrupts)
{
    sigset_t pending;
    sigpending(&pending);
    for (size_t i = 0; interrupts->are_held && i < COUNT_OF(signals); i++)
        if (sigismember(&interrupts->held, signals[i]) && sigismember(&pending, signals[i]))
            return true;
    return false;
}

void interrupts_release(struct interrupts *interrupts)
{
    if (interrupts->are_held)
        pthread_sigmask(SIG_UNBLOCK, &interrupts->held, NULL);
    interrupts->are_held = false;
}
