/* Every operation on a 64 KiB thread stack, with buffers that are unaligned or touch a guard page.
 */
#include <pthread.h>
#include <sys/mman.h>
#include <unistd.h>

#include "fixture.h"

#define THREAD_STACK ((size_t)64 * 1024)
#define SPAN ((size_t)64 * 1024) /* A multiple of every page size in use. */

enum placement { AT_END, AT_START, UNALIGNED, PLACEMENT_COUNT };

/* SPAN usable bytes between two stretches that fault. */
static uint8_t *guarded_span(void) {
    uint8_t *memory = mmap(NULL, 3 * SPAN, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    CHECK(memory != MAP_FAILED && mprotect(memory + SPAN, SPAN, PROT_READ | PROT_WRITE) == 0);
    return memory + SPAN;
}

static uint8_t *spans[MAX_ARGUMENTS];

struct job {
    struct fixture *f;
    const struct operation *op;
};

static void *run_each_placement(void *argument) {
    const struct job *job = argument;
    for (enum placement placement = AT_END; placement < PLACEMENT_COUNT; placement++) {
        struct argument a[MAX_ARGUMENTS];
        for (size_t i = 0; i < MAX_ARGUMENTS; i++) {
            const enum role role = job->op->roles[i];
            const size_t offsets[] = {SPAN - role_size(job->f, role), 0,
                                      (2 * i + 1) * element_size(role)};
            place_argument(&a[i], spans[i] + offsets[placement], job->f, job->op, i);
        }
        CHECK_OK(job->op->call(job->f, a));
        check_outputs(job->f, job->op, a);
        fixture_restore(job->f, job->op);
    }
    return NULL;
}

static void on_small_stack(struct fixture *f, const struct operation *op) {
    pthread_attr_t attributes;
    pthread_t thread;
    struct job job = {f, op};
    CHECK(pthread_attr_init(&attributes) == 0);
    /* glibc on aarch64 gives no thread less than 128 KiB. */
    const size_t least = (size_t)sysconf(_SC_THREAD_STACK_MIN);
    CHECK(pthread_attr_setstacksize(&attributes, least > THREAD_STACK ? least : THREAD_STACK) == 0);
    CHECK(pthread_attr_setguardsize(&attributes, 4 * SPAN) == 0);
    CHECK(pthread_create(&thread, &attributes, run_each_placement, &job) == 0);
    CHECK(pthread_join(thread, NULL) == 0 && pthread_attr_destroy(&attributes) == 0);
}

int main(int argc, char **argv) {
    for (size_t i = 0; i < MAX_ARGUMENTS; i++) {
        spans[i] = guarded_span();
    }
    for_each_operation(argc - 1, argv + 1, on_small_stack);
    return 0;
}
