#include "support/big_stack.h"

#include <pthread.h>
#include <stdlib.h>
#include <unistd.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

enum {
    LARGEST_STACK = 1 << 30, /* Address space: only the pages that are touched cost memory. */
    SMALLEST_STACK = 16 << 20,
};

typedef struct Job {
    StackTask *task;
    void *data;
    int result;
} Job;

static void *
run_job(void *data)
{
    Job *job = data;
    pid_t process = getpid();
    job->result = job->task(job->data);
    if (getpid() != process)
        exit(job->result); /* A checkpoint's keeper has no main thread to return to. */
    return NULL;
}

int
run_on_big_stack(StackTask *task, void *data)
{
#ifdef __GLIBC__
    mallopt(M_ARENA_MAX, 1); /* A second thread's heap grows a page at a time. */
#endif
    Job job = {task, data, 0};
    for (size_t size = LARGEST_STACK; size >= SMALLEST_STACK; size /= 4) {
        pthread_attr_t attributes;
        pthread_t thread;
        pthread_attr_init(&attributes);
        pthread_attr_setstacksize(&attributes, size);
        int failure = pthread_create(&thread, &attributes, run_job, &job);
        pthread_attr_destroy(&attributes);
        if (failure == 0) {
            pthread_join(thread, NULL);
            return job.result;
        }
    }
    return task(data);
}
