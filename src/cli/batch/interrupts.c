#include "cli/batch/interrupts.h"

#include "base/bytes.h"
#include "cli/batch/progress.h"

#include <errno.h>
#include <signal.h>
#include <stdatomic.h>
#include <unistd.h>

static const int watched[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE};
static struct sigaction previous_actions[COUNT_OF(watched)];
static struct sigaction previous_size_action;

static atomic_int holds;
static atomic_int received;

/* Dying of the signal itself is what tells a shell to stop its script too. */
static void die(void)
{
    progress_hide();
    signal(received, SIG_DFL);
    kill(getpid(), received);
}

static void receive(int number)
{
    int interrupted_errno = errno;
    received = number;
    if (holds == 0)
        die();
    errno = interrupted_errno;
}

void interrupts_watch(void)
{
    struct sigaction action = {.sa_handler = receive, .sa_flags = SA_RESTART};
    sigemptyset(&action.sa_mask);
    for (size_t i = 0; i < COUNT_OF(watched); i++) {
        sigaction(watched[i], NULL, &previous_actions[i]);
        /* What nohup ignores stays ignored. */
        if (previous_actions[i].sa_handler != SIG_IGN)
            sigaction(watched[i], &action, NULL);
    }
    /* A write past `ulimit -f` then fails like one to a full disk, and is cleaned up. */
    action.sa_handler = SIG_IGN;
    sigaction(SIGXFSZ, &action, &previous_size_action);
}

void interrupts_unwatch(void)
{
    for (size_t i = 0; i < COUNT_OF(watched); i++)
        sigaction(watched[i], &previous_actions[i], NULL);
    sigaction(SIGXFSZ, &previous_size_action, NULL);
}

void interrupts_hold(void)
{
    holds++;
    if (received)
        interrupts_release();
}

void interrupts_release(void)
{
    if (--holds == 0 && received)
        die();
    while (received)
        pause();
}
