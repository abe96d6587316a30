#include "support/populate.h"

#include <pthread.h>
#include <signal.h>
#include <sys/mman.h>

#ifdef MADV_POPULATE_WRITE

enum {
    STACK_SIZE = 64 << 10,
};

typedef struct Range {
    char *start;
    gsize size, step;
} Range;

/* A call keeps other threads from mapping memory, so each is short. */
static void *
populate(void *data)
{
    g_autofree Range *range = data;
    for (gsize left = range->size; left >= range->step; left -= range->step)
        if (madvise(range->start + left - range->step, range->step, MADV_POPULATE_WRITE) != 0)
            break;
    return NULL;
}

/* A thread for each range shares nothing, so a fork is safe at any time. */
void
populate_in_background(void *start, gsize size, gsize step)
{
    if (g_get_num_processors() < 2)
        return;
    Range *range = g_memdup2(&(Range){start, size, step}, sizeof *range);
    sigset_t all, usual;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &usual);
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_SIZE);
    pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
    pthread_t thread;
    if (pthread_create(&thread, &attributes, populate, range) != 0)
        g_free(range);
    pthread_attr_destroy(&attributes);
    pthread_sigmask(SIG_SETMASK, &usual, NULL);
}

#else

void
populate_in_background(G_GNUC_UNUSED void *start, G_GNUC_UNUSED gsize size,
                       G_GNUC_UNUSED gsize step)
{
}

#endif
