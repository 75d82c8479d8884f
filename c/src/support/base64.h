/* base64url without padding (RFC 4648, section 5), with no branch or table on the data. */
#ifndef OKCN_SUPPORT_BASE64_H
#define OKCN_SUPPORT_BASE64_H

#include "divide.h"

static inline size_t base64_size(size_t bytes) {
    return (size_t)divide_public(4 * (uint64_t)bytes + 2, 3);
}

static inline char base64_digit(int64_t value) {
    return (char)((ct_within(value, 0, 25) & (value + 'A')) |
                  (ct_within(value, 26, 51) & (value - 26 + 'a')) |
                  (ct_within(value, 52, 61) & (value - 52 + '0')) |
                  (ct_within(value, 62, 62) & '-') | (ct_within(value, 63, 63) & '_'));
}

/* One more than a digit's value, and 0 for any other character. + and / count as - and _. */
static inline int64_t base64_rank(int64_t c) {
    return (ct_within(c, 'A', 'Z') & (c - 'A' + 1)) | (ct_within(c, 'a', 'z') & (c - 'a' + 27)) |
           (ct_within(c, '0', '9') & (c - '0' + 53)) |
           ((ct_within(c, '-', '-') | ct_within(c, '+', '+')) & 63) |
           ((ct_within(c, '_', '_') | ct_within(c, '/', '/')) & 64);
}

/* The one fact about a character that a reader may branch on. */
static inline bool is_base64(uint8_t c) {
    return ct_reveal(ct_less(0, base64_rank(c)));
}

static void base64_encode(char *out, const uint8_t *bytes, size_t size) {
    uint32_t pending = 0;
    unsigned bits = 0;
    for (size_t i = 0; i < size; i++) {
        pending = pending << 8 | bytes[i];
        for (bits += 8; bits >= 6; bits -= 6) {
            *out++ = base64_digit(pending >> (bits - 6) & 63);
        }
    }
    if (bits > 0) {
        *out = base64_digit(pending << (6 - bits) & 63);
    }
}

/* Of characters that are all digits. Returns the mask for a spare bit being set. */
static int64_t base64_decode(uint8_t *out, const uint8_t *digits, size_t count) {
    uint32_t pending = 0;
    unsigned bits = 0;
    for (size_t i = 0; i < count; i++) {
        pending = pending << 6 | (uint32_t)(base64_rank(digits[i]) - 1);
        bits += 6;
        if (bits >= 8) {
            bits -= 8;
            *out++ = (uint8_t)(pending >> bits);
        }
    }
    return ct_less(0, pending & ((1u << bits) - 1));
}

#endif
