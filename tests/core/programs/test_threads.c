/* First use from many threads at once, shared handles, and a race to finish. */
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>

#include "fixture.h"

#define THREADS 8
#define RACES 100

static atomic_int arrivals;

/* Relaxed, so that the gate hides no race from ThreadSanitizer. */
static void wait_for_all(void) {
    const int ticket = atomic_fetch_add_explicit(&arrivals, 1, memory_order_relaxed);
    while (atomic_load_explicit(&arrivals, memory_order_relaxed) / THREADS == ticket / THREADS) {
        sched_yield();
    }
}

static void (*task)(struct trial *own);

/* No thread ends early: ThreadSanitizer may forget what a finished one did. */
static void *run_task(void *own) {
    task(own);
    wait_for_all();
    return NULL;
}

static void run_together(void (*work)(struct trial *)) {
    static struct trial trials[THREADS];
    pthread_t threads[THREADS];
    task = work;
    for (size_t i = 0; i < THREADS; i++) {
        CHECK(pthread_create(&threads[i], NULL, run_task, &trials[i]) == 0);
    }
    for (size_t i = 0; i < THREADS; i++) {
        CHECK(pthread_join(threads[i], NULL) == 0);
    }
}

static void exchange(struct trial *trial) {
    uint8_t *offer = trial->memory[0], *reply = trial->memory[1], keys[2][OKCN_KEY_SIZE];
    wait_for_all();
    const okcn_scheme *scheme = find_scheme(OKCN_DEFAULT_EXCHANGE_SCHEME);
    const size_t offer_len = okcn_scheme_get(scheme, OKCN_OFFER_SIZE);
    const size_t reply_len = okcn_scheme_get(scheme, OKCN_REPLY_SIZE);
    okcn_initiator *initiator = NULL;
    CHECK_OK(okcn_initiate(scheme, &initiator, offer, offer_len));
    CHECK_OK(okcn_respond(scheme, keys[0], OKCN_KEY_SIZE, reply, reply_len, offer, offer_len));
    CHECK_OK(okcn_finish(initiator, keys[1], OKCN_KEY_SIZE, reply, reply_len));
    CHECK_SAME(keys[0], keys[1], OKCN_KEY_SIZE);
    okcn_initiator_free(&initiator);
}

static void first_use(void) {
    run_together(exchange);
}

static struct fixture shared;

static void use_shared_handles(struct trial *trial) {
    static const size_t uses[] = {OP_decapsulate, OP_seeded_encapsulate,
                                  OP_encapsulate, OP_to_seed,
                                  OP_to_bytes,    OP_decrypt,
                                  OP_con,         OP_rec};
    wait_for_all();
    for (size_t i = 0; i < sizeof uses / sizeof *uses; i++) {
        const struct operation *op = &operations[uses[i]];
        trial_prepare(trial, &shared, op);
        CHECK_OK(op->call(&shared, trial->a));
        check_outputs(&shared, op, trial->a);
    }
}

static void shared_handles(void) {
    const char *const names[] = {"akcn-e8-1024", "akcn-lwe-752"};
    for (size_t i = 0; i < 2; i++) {
        fixture_open(&shared, find_scheme(names[i]));
        run_together(use_shared_handles);
        fixture_close(&shared);
    }
}

static atomic_int winners;

static void race_to_finish(struct trial *trial) {
    const struct operation *op = &operations[OP_finish];
    trial_prepare(trial, &shared, op);
    wait_for_all();
    const okcn_status status = op->call(&shared, trial->a);
    if (status == OKCN_OK) {
        check_outputs(&shared, op, trial->a);
        atomic_fetch_add(&winners, 1);
    } else {
        CHECK(status == OKCN_ERR_FINISHED);
        check_failed_cleanly(&shared, op, trial->a);
    }
}

static void one_finish_wins(void) {
    fixture_open(&shared, find_scheme(OKCN_DEFAULT_EXCHANGE_SCHEME));
    for (int race = 1; race <= RACES; race++) {
        run_together(race_to_finish);
        CHECK(atomic_load(&winners) == race);
        fixture_restore(&shared, &operations[OP_finish]);
    }
    fixture_close(&shared);
}

int main(void) {
    RUN(first_use);
    RUN(shared_handles);
    RUN(one_finish_wins);
    return 0;
}
