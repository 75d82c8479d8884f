/* The rules of okcn.h on NULL, lengths, overlap and failure, applied in one place. A public
 * function lists its buffers, checks them, does its work in a NOINLINE function, and ends with
 * end_call. */
#ifndef OKCN_ABI_CALL_H
#define OKCN_ABI_CALL_H

#include "../../include/okcn.h"
#include "../kernels/dispatch.h"
#include "../support/random.h"
#include "../support/wipe.h"

struct buffer {
    const void *data;
    void *writable; /* `data` again for an output, else NULL. */
    size_t size;
    okcn_status length_status;
};

#define MAX_BUFFERS 4

struct call {
    size_t count;
    struct buffer buffers[MAX_BUFFERS];
    bool changed_timing;
};

static inline struct buffer input(const void *data, size_t size, size_t expected) {
    return (struct buffer){data, NULL, size, size == expected ? OKCN_OK : OKCN_ERR_INPUT_LENGTH};
}

static inline struct buffer output(void *data, size_t size, size_t expected) {
    return (struct buffer){data, data, size, size == expected ? OKCN_OK : OKCN_ERR_OUTPUT_LENGTH};
}

static inline struct buffer seed_input(const uint8_t *data, size_t size) {
    return (struct buffer){data, NULL, size, size == OKCN_SEED_SIZE ? OKCN_OK : OKCN_ERR_SEED_SIZE};
}

static inline struct buffer seed_output(uint8_t *data, size_t size) {
    return (struct buffer){data, data, size, size == OKCN_SEED_SIZE ? OKCN_OK : OKCN_ERR_SEED_SIZE};
}

static inline struct buffer key_output(uint8_t *data, size_t size, size_t least, size_t most) {
    const bool fits = size >= least && size <= most;
    return (struct buffer){data, data, size, fits ? OKCN_OK : OKCN_ERR_KEY_SIZE};
}

/* No object is this large: such a length is a negative number or a wrapped sum, not a buffer. */
static inline bool is_absurd(const struct buffer *buffer) {
    return buffer->size > PTRDIFF_MAX;
}

static inline bool overlap(const struct buffer *a, const struct buffer *b) {
    if (a->data == NULL || b->data == NULL || a->size == 0 || b->size == 0 || is_absurd(a) ||
        is_absurd(b)) {
        return false;
    }
    const uintptr_t a_start = (uintptr_t)a->data;
    const uintptr_t b_start = (uintptr_t)b->data;
    return a_start - b_start < b->size || b_start - a_start < a->size;
}

static bool outputs_overlap(const struct call *call) {
    for (size_t i = 0; i < call->count; i++) {
        for (size_t j = 0; j < i; j++) {
            const struct buffer *a = &call->buffers[i];
            const struct buffer *b = &call->buffers[j];
            if ((a->writable != NULL || b->writable != NULL) && overlap(a, b)) {
                return true;
            }
        }
    }
    return false;
}

/* `handles` is the verdict on the call's other arguments, which the lengths depend on. */
static okcn_status begin_call(struct call *call, okcn_status handles) {
    call->changed_timing = has_features(CPU_FIXED_TIMING) && cpu_fix_timing();
    if (handles != OKCN_OK) {
        return handles;
    }
    for (size_t i = 0; i < call->count; i++) {
        if (call->buffers[i].data == NULL) {
            return OKCN_ERR_NULL;
        }
    }
    for (size_t i = 0; i < call->count; i++) {
        if (call->buffers[i].length_status != OKCN_OK) {
            return call->buffers[i].length_status;
        }
    }
    return outputs_overlap(call) ? OKCN_ERR_OVERLAP : OKCN_OK;
}

static NOINLINE void zero_outputs(const struct call *call) {
    if (outputs_overlap(call)) {
        return;
    }
    for (size_t i = 0; i < call->count; i++) {
        const struct buffer *buffer = &call->buffers[i];
        if (buffer->writable != NULL && !is_absurd(buffer)) {
            memset(buffer->writable, 0, buffer->size);
        }
    }
}

/* For a call that has seen no secret. */
static okcn_status end_public_call(const struct call *call, okcn_status status) {
    if (status != OKCN_OK) {
        zero_outputs(call);
    }
    if (call->changed_timing) {
        cpu_release_timing();
    }
    return status;
}

/* Inlined, so that the stack is wiped from the depth at which the work began. */
static INLINE okcn_status end_call(const struct call *call, okcn_status status) {
    (has_features(CPU_AES) ? wipe_stack : wipe_deep_stack)();
    return end_public_call(call, status);
}

/* Copies the caller's seed, or draws one if there is none. */
static okcn_status take_seed(uint8_t seed[OKCN_SEED_SIZE], const uint8_t *given) {
    if (given == NULL) {
        return os_random(seed, OKCN_SEED_SIZE) ? OKCN_OK : OKCN_ERR_RANDOMNESS;
    }
    memcpy(seed, given, OKCN_SEED_SIZE);
    return OKCN_OK;
}

#endif
