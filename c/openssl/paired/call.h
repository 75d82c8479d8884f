/* The rules on NULL, lengths, overlap and failure. A public function lists its buffers, has
 * call_begin check them, and returns through call_end. */
#ifndef OKCN_PAIRED_CALL_H
#define OKCN_PAIRED_CALL_H

#include <okcn.h>

typedef struct {
    const uint8_t *data;
    size_t size, expected;
    okcn_status wrong_size;
    uint8_t *output; /* `data` again, if the call writes it. */
} argument;

#define MAX_ARGUMENTS 4

/* The unused ones at the end are zero. */
typedef argument call[MAX_ARGUMENTS];

/* clang-format off */
#define INPUT(data, size, expected) {data, size, expected, OKCN_ERR_INPUT_LENGTH, NULL}
#define OUTPUT(data, size, expected) {data, size, expected, OKCN_ERR_OUTPUT_LENGTH, data}
#define SEED_INPUT(data, size) {data, size, OKCN_SEED_SIZE, OKCN_ERR_SEED_SIZE, NULL}
#define SEED_OUTPUT(data, size) {data, size, OKCN_SEED_SIZE, OKCN_ERR_SEED_SIZE, data}
#define KEY_OUTPUT(data, size) {data, size, OKCN_KEY_SIZE, OKCN_ERR_KEY_SIZE, data}
#define CONTEXT(data, size) INPUT((size) == 0 ? (const uint8_t *)"" : (data), size, size)
/* clang-format on */

/* `handles` is the verdict on the call's other arguments, which the lengths depend on. */
okcn_status call_begin(const call arguments, okcn_status handles);

/* Wipes the stack below the caller, and zeroes the outputs unless `status` is OKCN_OK. */
okcn_status call_end(const call arguments, okcn_status status);

static inline size_t offer_size(const okcn_scheme *scheme) {
    return OKCN_X25519_SIZE + okcn_scheme_get(scheme, OKCN_OFFER_SIZE);
}

static inline size_t reply_size(const okcn_scheme *scheme) {
    return OKCN_X25519_SIZE + okcn_scheme_get(scheme, OKCN_REPLY_SIZE);
}

#endif
