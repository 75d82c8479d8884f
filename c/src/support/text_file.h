/* Undoes what editors, shells and mail programs do to a line of base64 text. */
#ifndef OKCN_SUPPORT_TEXT_FILE_H
#define OKCN_SUPPORT_TEXT_FILE_H

#include "base64.h"

#define NOT_ASCII 0x80
#define A_DIGIT 'A'

/* What a reader may know of a character: itself, unless it is a base64 digit and so may be secret.
 */
static inline uint8_t visible(uint8_t c) {
    if (is_base64(c)) {
        return A_DIGIT;
    }
    OKCN_DECLASSIFY(&c, 1);
    return c;
}

static bool has_mark(const uint8_t *file, size_t size, const char *mark) {
    const size_t length = strlen(mark);
    return size >= length && !ct_reveal(ct_differ(file, (const uint8_t *)mark, length));
}

/* Copies the characters of a file, less its byte-order mark, comment lines and white space, to at
 * most `size` bytes. Fails only on UTF-16 that ends in half a character. */
static bool strip_text_file(uint8_t *out, size_t *out_size, const uint8_t *file, size_t size) {
    const bool is_big_endian = has_mark(file, size, "\xfe\xff");
    const bool is_utf16 = is_big_endian || has_mark(file, size, "\xff\xfe");
    if (is_utf16 && (size & 1) != 0) {
        return false;
    }
    const size_t mark_size = is_utf16 ? 2 : has_mark(file, size, "\xef\xbb\xbf") ? 3 : 0;
    enum { INDENT, TEXT, COMMENT } place = INDENT;
    *out_size = 0;
    for (size_t i = mark_size; i < size; i += is_utf16 ? 2 : 1) {
        uint8_t c = file[i + is_big_endian];
        if (is_utf16) {
            c = (uint8_t)ct_select(ct_less(0, file[i + !is_big_endian]), NOT_ASCII, c);
        }
        const uint8_t seen = visible(c);
        if (seen == '\r' || seen == '\n') {
            place = INDENT;
        } else if (place == INDENT && seen != ' ' && seen != '\t') {
            place = seen == '#' ? COMMENT : TEXT;
        }
        if (place == TEXT && seen != ' ' && (seen < '\t' || seen > '\r')) {
            out[(*out_size)++] = c;
        }
    }
    return true;
}

#endif
