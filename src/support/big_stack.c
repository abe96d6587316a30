#include "support/big_stack.h"

#include "support/exhaustion.h"

#include <pthread.h>
#include <signal.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

enum {
    LARGEST_STACK = 1 << 30, /* Address space: only the pages that are touched cost memory. */
    SMALLEST_STACK = 1 << 20,
    GUARD = 1 << 18,
    SIGNAL_STACK = 1 << 16,
    SHARE_OF_LIMIT = 4, /* Under a limit on memory, the stack leaves the other parts to the heap. */
};

typedef struct Job {
    StackTask *task;
    void *data;
    size_t stack_size;
    int result;
} Job;

/* Global, for the signal handler. */
static struct {
    uintptr_t end; /* To within a guard's size. */
    struct sigaction displaced;
} stack;

/* Another fault comes again on return, to whoever would have had it. */
static void
on_fault(int number, siginfo_t *fault, G_GNUC_UNUSED void *context)
{
    if ((uintptr_t)fault->si_addr - (stack.end - GUARD) < (uintptr_t)2 * GUARD)
        out_of_memory("the program nests too deeply for the stack");
    sigaction(number, &stack.displaced, NULL);
    if (fault->si_code <= 0)
        raise(number); /* It was sent, so it would not come again. */
}

static void
on_glib_error(const char *domain, GLogLevelFlags level, const char *message, gpointer data)
{
    if (strstr(message, "failed to allocate") != NULL)
        out_of_memory(NULL);
    g_log_default_handler(domain, level, message, data);
}

/* Only a deep program gets beyond the first pages. */
static void
prefer_huge_pages(G_GNUC_UNUSED size_t stack_size)
{
#ifdef MADV_HUGEPAGE
    uintptr_t from = (stack.end / GUARD + 2) * GUARD, to = stack.end + stack_size - SMALLEST_STACK;
    if (from < to)
        madvise((void *)from, to - to % GUARD - from, MADV_HUGEPAGE);
#endif
}

static void *
run_job(void *data)
{
    static char signal_stack[SIGNAL_STACK];
    Job *job = data;
    stack.end = (uintptr_t)__builtin_frame_address(0) - job->stack_size;
    prefer_huge_pages(job->stack_size);
    stack_t usual;
    sigaltstack(&(stack_t){.ss_sp = signal_stack, .ss_size = sizeof signal_stack}, &usual);
    sigaction(SIGSEGV,
              &(struct sigaction){.sa_sigaction = on_fault, .sa_flags = SA_ONSTACK | SA_SIGINFO},
              &stack.displaced);

    pid_t process = getpid();
    job->result = job->task(job->data);
    if (getpid() != process)
        exit(job->result); /* A checkpoint's keeper has no main thread to return to. */
    sigaltstack(&usual, NULL);
    return NULL;
}

static size_t
share_of(int resource)
{
    struct rlimit limit = {RLIM_INFINITY, RLIM_INFINITY};
    getrlimit(resource, &limit);
    return MIN(limit.rlim_cur / SHARE_OF_LIMIT, (rlim_t)LARGEST_STACK) / GUARD * GUARD;
}

int
run_on_big_stack(StackTask *task, void *data)
{
#ifdef __GLIBC__
    mallopt(M_ARENA_MAX, 1); /* A second thread's heap grows a page at a time. */
#endif
    g_log_set_handler("GLib", G_LOG_LEVEL_ERROR | G_LOG_FLAG_FATAL, on_glib_error, NULL);
    Job job = {task, data, MIN(share_of(RLIMIT_AS), share_of(RLIMIT_DATA)), 0};
    for (; job.stack_size >= SMALLEST_STACK; job.stack_size /= 4) {
        pthread_attr_t attributes;
        pthread_t thread;
        pthread_attr_init(&attributes);
        pthread_attr_setstacksize(&attributes, job.stack_size);
        pthread_attr_setguardsize(&attributes, GUARD);
        int failure = pthread_create(&thread, &attributes, run_job, &job);
        pthread_attr_destroy(&attributes);
        if (failure == 0) {
            pthread_join(thread, NULL);
            return job.result;
        }
    }
    return task(data);
}
