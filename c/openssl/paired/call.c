#include "call.h"

#include <stdbool.h>
#include <string.h>

#include <openssl/crypto.h>

/* A length above PTRDIFF_MAX is a negative number or a wrapped sum, and describes no memory. */
static size_t extent(argument buffer) {
    return buffer.data == NULL || buffer.size > PTRDIFF_MAX ? 0 : buffer.size;
}

static bool is_overlaid(const call arguments) {
    for (const argument *out = arguments; out < arguments + MAX_ARGUMENTS; out++) {
        for (const argument *other = arguments; other < arguments + MAX_ARGUMENTS; other++) {
            const uintptr_t gap = (uintptr_t)other->data - (uintptr_t)out->output;
            if (out != other && out->output != NULL && extent(*out) > 0 && extent(*other) > 0 &&
                (gap < out->size || 0 - gap < other->size))
                return true;
        }
    }
    return false;
}

okcn_status call_begin(const call arguments, okcn_status handles) {
    if (handles != OKCN_OK)
        return handles;
    for (size_t i = 0; i < MAX_ARGUMENTS && arguments[i].wrong_size != OKCN_OK; i++) {
        if (arguments[i].data == NULL)
            return OKCN_ERR_NULL;
        if (extent(arguments[i]) != arguments[i].expected)
            return arguments[i].wrong_size;
    }
    return is_overlaid(arguments) ? OKCN_ERR_OVERLAP : OKCN_OK;
}

/* libcrypto leaves secrets in the frames that it has returned from. */
static void wipe_frames(void) {
    uint8_t frames[16384];
    OPENSSL_cleanse(frames, sizeof frames);
}

okcn_status call_end(const call arguments, okcn_status status) {
    void (*const volatile never_inlined)(void) = wipe_frames;
    never_inlined();
    if (status == OKCN_OK || is_overlaid(arguments))
        return status;
    for (size_t i = 0; i < MAX_ARGUMENTS; i++) {
        if (arguments[i].output != NULL)
            memset(arguments[i].output, 0, extent(arguments[i]));
    }
    return status;
}
