/* Where the vocabulary's moves take each lane from. The intervals move by these rules, and
 * contracts.c holds each instruction set to them. */
#ifndef OKCN_TESTS_MOVES_H
#define OKCN_TESTS_MOVES_H

#include <stddef.h>

/* Lane i of the two results of vec_zip, laid end to end, as an index into its two inputs. */
static inline size_t zip_source(size_t i, unsigned bits, size_t lanes) {
    const size_t piece = bits / 16;
    const size_t span = bits == 128 ? lanes : 8;
    if (piece == span) {
        return i;
    }
    const size_t within = i % span;
    const size_t input = within / piece % 2;
    const size_t start = i % lanes - within + i / lanes * (span / 2);
    return input * lanes + start + within / (2 * piece) * piece + within % piece;
}

#endif
