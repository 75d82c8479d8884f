/* The public functions for keys as text. */
#ifndef OKCN_ABI_KEY_TEXT_H
#define OKCN_ABI_KEY_TEXT_H

#include "../protocol/key_text.h"
#include "kem_keys.h"

static okcn_status kind_status(okcn_key_kind kind) {
    return (unsigned)kind <= OKCN_KIND_PAIRED_SECRET ? OKCN_OK : OKCN_ERR_FLAGS;
}

static struct key_type type_of(const okcn_scheme *scheme, okcn_key_kind kind) {
    return (struct key_type){scheme, kind == OKCN_KIND_SECRET || kind == OKCN_KIND_PAIRED_SECRET,
                             kind == OKCN_KIND_PAIRED_PUBLIC || kind == OKCN_KIND_PAIRED_SECRET};
}

static okcn_status type_status(const okcn_scheme *scheme, okcn_key_kind kind) {
    return first_error(kem_status(scheme), kind_status(kind));
}

static inline struct buffer text_input(const char *text, size_t size) {
    return (struct buffer){text, NULL, size,
                           size <= OKCN_MAX_TEXT_SIZE ? OKCN_OK : OKCN_ERR_TEXT_SIZE};
}

size_t okcn_key_text_size(const okcn_scheme *scheme, okcn_key_kind kind) {
    return type_status(scheme, kind) == OKCN_OK ? key_text_size(type_of(scheme, kind)) : 0;
}

okcn_status okcn_key_text_write(const okcn_scheme *scheme, okcn_key_kind kind, char *text,
                                size_t text_len, const uint8_t *bytes, size_t bytes_len) {
    const struct key_type type = type_of(scheme, kind);
    struct call call = {.count = 2,
                        .buffers = {type.is_secret ? seed_input(bytes, bytes_len)
                                                   : input(bytes, bytes_len, key_size(type)),
                                    output(text, text_len, okcn_key_text_size(scheme, kind))}};
    const okcn_status status = begin_call(&call, type_status(scheme, kind));
    return end_call(&call, status ? status : key_to_text(type, text, bytes));
}

okcn_status okcn_key_text_scheme(const okcn_scheme **scheme, okcn_key_kind kind, const char *text,
                                 size_t text_len) {
    struct key_type type = type_of(NULL, kind);
    struct call call = {.count = 1, .buffers = {text_input(text, text_len)}};
    okcn_status status = begin_call(&call, first_error(CLEAR_OUTPUT(scheme), kind_status(kind)));
    if (status == OKCN_OK) {
        status = key_from_text(&type, NULL, (struct bytes){(const uint8_t *)text, text_len});
        *scheme = type.scheme;
    }
    return end_call(&call, status);
}

okcn_status okcn_key_text_read(const okcn_scheme *scheme, okcn_key_kind kind, uint8_t *bytes,
                               size_t bytes_len, const char *text, size_t text_len) {
    struct key_type type = type_of(scheme, kind);
    struct call call = {.count = 2,
                        .buffers = {text_input(text, text_len),
                                    type.is_secret ? seed_output(bytes, bytes_len)
                                                   : output(bytes, bytes_len, key_size(type))}};
    okcn_status status = begin_call(&call, type_status(scheme, kind));
    if (status == OKCN_OK) {
        status = key_from_text(&type, bytes, (struct bytes){(const uint8_t *)text, text_len});
    }
    return end_call(&call, status);
}

#endif
