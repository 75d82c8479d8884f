/* Nothing that depends on a secret outlives a call. Each operation runs twice on a painted stack,
 * at the same addresses and with different secrets, and must leave the same bytes there. Freed
 * blocks, but for a public key's, must hold only paint and zeros. Link with --wrap for malloc and
 * free. */
#include <ucontext.h>

#include "../../../c/include/okcn.h"

static int is_freeing_public_key;
#define okcn_public_key_free(key)                                                                  \
    (is_freeing_public_key = 1, okcn_public_key_free(key), is_freeing_public_key = 0)

#include "fixture.h"

#define PAINT 0xa5
#define STACK_SIZE ((size_t)64 * 1024)
#define BLOCK_SIZE ((size_t)256 * 1024)
#define BLOCKS 16

static _Alignas(64) uint8_t blocks[BLOCKS][BLOCK_SIZE];
static size_t block_sizes[BLOCKS];

static size_t block_of(const void *memory) {
    return (size_t)((const uint8_t *)memory - blocks[0]) / BLOCK_SIZE;
}

static size_t bytes_in_use(size_t block) {
    size_t count = 0;
    for (size_t i = 0; i < block_sizes[block]; i++) {
        count += blocks[block][i] != 0 && blocks[block][i] != PAINT;
    }
    return count;
}

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker's names. */
void *__wrap_malloc(size_t size) {
    size_t block = 0;
    while (block < BLOCKS && block_sizes[block] != 0) {
        block++;
    }
    CHECK(block < BLOCKS && size <= BLOCK_SIZE);
    block_sizes[block] = size;
    return memset(blocks[block], PAINT, size);
}

void __wrap_free(void *memory) {
    CHECK((is_freeing_public_key || bytes_in_use(block_of(memory)) == 0) &&
          "a freed block was not wiped");
    block_sizes[block_of(memory)] = 0;
}
/* NOLINTEND(bugprone-reserved-identifier) */

static struct fixture fixture;
static struct trial trial;
static const struct operation *operation;
static _Alignas(64) uint8_t stack[STACK_SIZE];
static ucontext_t outside, inside;

enum input { GENUINE, FORGED, MALFORMED };
static okcn_status expected;

static void call_operation(void) {
    CHECK(operation->call(&fixture, trial.a) == expected);
}

/* The context is reused, so that both runs start from the same registers. */
static void run_on_painted_stack(const okcn_scheme *scheme, enum input input) {
    fixture_open(&fixture, scheme);
    trial_prepare(&trial, &fixture, operation);
    if (input == FORGED) {
        trial.memory[0][trial.a[0].len - 1] ^= 1;
    } else if (input == MALFORMED) {
        memset(trial.memory[0], 0xff, 2);
    }
    expected = input == MALFORMED ? OKCN_ERR_COEFFICIENT : OKCN_OK;
    memset(stack, PAINT, sizeof stack);
    makecontext(&inside, call_operation, 0);
    CHECK(swapcontext(&outside, &inside) == 0);
    if (operation == &operations[OP_finish] && input == GENUINE) {
        /* The offer and the handle's own fields are all that a finished initiator holds. */
        CHECK(bytes_in_use(block_of(fixture.given.initiator)) <= fixture.lengths[OFFER] + 64);
    }
    fixture_close(&fixture);
}

static void compare_runs(const okcn_scheme *scheme, enum input first_input,
                         enum input second_input) {
    static uint8_t first[STACK_SIZE];
    run_on_painted_stack(scheme, first_input); /* The dynamic linker looks names up only once. */
    run_on_painted_stack(scheme, first_input);
    memcpy(first, stack, sizeof stack);
    CHECK(!all_bytes_are(stack, sizeof stack, PAINT));
    run_on_painted_stack(scheme, second_input);
    CHECK(memcmp(first, stack, sizeof stack) == 0 && "the stack depends on a secret");
}

static void leaves_no_trace(struct fixture *f, const struct operation *op) {
    if (op == &operations[OP_from_bytes] || op == &operations[OP_to_bytes]) {
        return; /* They are given no secret, and leave their public key on the stack. */
    }
    operation = op;
    compare_runs(f->scheme, GENUINE, op == &operations[OP_decapsulate] ? FORGED : GENUINE);
    if (takes_ring_message(f, op)) {
        compare_runs(f->scheme, MALFORMED, MALFORMED);
    }
}

int main(int argc, char **argv) {
    CHECK(getcontext(&inside) == 0);
    inside.uc_stack = (stack_t){.ss_sp = stack, .ss_size = sizeof stack};
    inside.uc_link = &outside;
    for_each_operation(argc - 1, argv + 1, leaves_no_trace);
    return 0;
}
