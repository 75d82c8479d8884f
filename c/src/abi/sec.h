/* The SEC code as a public building block. */
#ifndef OKCN_ABI_SEC_H
#define OKCN_ABI_SEC_H

#include "../consensus/sec.h"
#include "../support/divide.h"
#include "call.h"

/* The rows of a code word that one side of a call holds. */
struct sec_rows {
    size_t first, count;
};

static NOINLINE okcn_status sec_apply(void (*code)(uint64_t *, unsigned), unsigned h, size_t blocks,
                                      uint8_t *out, struct sec_rows to, const uint8_t *in,
                                      struct sec_rows from) {
    int64_t seen = 0;
    for (size_t block = 0; block < blocks; block++) {
        uint64_t word[SEC_MAX_WORD] = {0};
        for (size_t i = 0; i < from.count; i++, in++) {
            word[from.first + i] = *in;
            seen |= *in;
        }
        code(word, h);
        for (size_t i = 0; i < to.count; i++) {
            *out++ = (uint8_t)word[to.first + i];
        }
    }
    return ct_reveal(ct_less(1, seen)) ? OKCN_ERR_BIT_RANGE : OKCN_OK;
}

static okcn_status sec_call(bool is_encoding, uint32_t h, uint8_t *out, size_t out_len,
                            const uint8_t *in, size_t in_len) {
    const bool is_valid = h >= OKCN_MIN_SEC_H && h <= OKCN_MAX_SEC_H;
    const size_t span = (size_t)1 << (is_valid ? h : OKCN_MIN_SEC_H);
    const struct sec_rows data = {1, span - 1};
    const struct sec_rows word = {0, span + (is_valid ? h : 0)};
    const struct sec_rows from = is_encoding ? data : word;
    const struct sec_rows to = is_encoding ? word : data;
    /* A word is at most twice its data, so below this limit neither length can wrap. */
    const size_t blocks = in_len > PTRDIFF_MAX ? 0 : (size_t)divide_public(in_len, from.count);

    struct call call = {.count = 2,
                        .buffers = {input(in, in_len, blocks * from.count),
                                    output(out, out_len, blocks * to.count)}};
    okcn_status status = begin_call(&call, is_valid ? OKCN_OK : OKCN_ERR_SEC_PARAMETER);
    if (status == OKCN_OK) {
        status = sec_apply(is_encoding ? sec_encode : sec_decode, h, blocks, out, to, in, from);
    }
    return end_call(&call, status);
}

okcn_status okcn_sec_encode(uint32_t h, uint8_t *word, size_t word_len, const uint8_t *data,
                            size_t data_len) {
    return sec_call(true, h, word, word_len, data, data_len);
}

okcn_status okcn_sec_decode(uint32_t h, uint8_t *data, size_t data_len, const uint8_t *word,
                            size_t word_len) {
    return sec_call(false, h, data, data_len, word, word_len);
}

#endif
