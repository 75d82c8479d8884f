/* Counter mode over AES instructions. Included once for each register width, after defining
 *
 *     AES(name)    this width's prefix on a name        AES_TARGET   its attribute
 *     AES_WIDTH    blocks in a register                 AES(state)   the register, of 64-bit lanes
 *     AES(counters)(block, index)    consecutive blocks of a stream
 *     AES(begin)(x, keys), AES(round)(x, keys, i), AES(last)(x, keys, i)
 *
 * A cipher of r rounds is begin, round for i from 1 to r - 1, and last with r. */

#define AES_IN_FLIGHT 8    /* Two instructions a cycle, of four cycles each. */
#define AES_ROWS_AT_ONCE 4 /* Their chains are short enough for the CPU to overlap two steps. */

static INLINE AES_TARGET void AES(complete)(uint8_t *out, size_t stride, AES(state) * x,
                                            size_t count, const uint32_t *keys,
                                            unsigned first_round, unsigned rounds) {
    UNROLL for (unsigned round = first_round; round < rounds; round++) {
        UNROLL for (size_t i = 0; i < count; i++) {
            x[i] = AES(round)(x[i], keys, round);
        }
    }
    UNROLL for (size_t i = 0; i < count; i++) {
        x[i] = AES(last)(x[i], keys, rounds);
        memcpy(out + i * stride, &x[i], sizeof x[i]);
    }
}

static INLINE AES_TARGET void AES(stream_of)(uint8_t *out, const uint32_t *keys, AES(state) next,
                                             size_t blocks, unsigned rounds) {
    const AES(state) step = AES(counters)(AES_WIDTH, 0) - AES(counters)(0, 0);
    const uint8_t *end = out + blocks * AES_BLOCK;
    AES(state) x[AES_IN_FLIGHT];
    for (; (size_t)(end - out) >= sizeof x; out += sizeof x) {
        UNROLL for (size_t i = 0; i < AES_IN_FLIGHT; i++, next += step) {
            x[i] = AES(begin)(next, keys);
        }
        AES(complete)(out, sizeof *x, x, AES_IN_FLIGHT, keys, 1, rounds);
    }
    for (; out < end; out += sizeof *x, next += step) {
        x[0] = AES(begin)(next, keys);
        AES(complete)(out, sizeof *x, x, 1, keys, 1, rounds);
    }
}

static AES_TARGET void AES(stream)(uint8_t *out, const struct aes_key *key, size_t index,
                                   size_t first_block, size_t blocks) {
    const AES(state) first = AES(counters)(first_block, index);
    if (key->rounds == AES_PUBLIC_ROUNDS) {
        AES(stream_of)(out, key->words, first, blocks, AES_PUBLIC_ROUNDS);
    } else {
        AES(stream_of)(out, key->words, first, blocks, AES_MAX_ROUNDS);
    }
}

static INLINE AES_TARGET AES(state) AES(two_rounds)(AES(state) x, const uint32_t *keys) {
    return AES(round)(AES(round)(AES(begin)(x, keys), keys, 1), keys, 2);
}

/* A block number below 2^8 and an index below 2^16 meet in no S-box before round 3. So the state
 * after round 2 is the XOR of a part for the block and a part for the row, each computed once. */
static AES_TARGET ALIGNED_LOOPS void AES(rows)(uint8_t *out, const struct aes_key *key,
                                               size_t first_index, size_t blocks) {
    CHECK_BOUND(blocks <= 256 && first_index + MATRIX_TILE <= 65536);
    /* No store can alias a copy, so it stays in registers. */
    uint32_t keys[4 * (AES_PUBLIC_ROUNDS + 1)];
    memcpy(keys, key->words, sizeof keys);
    const size_t row_size = blocks * AES_BLOCK;
    const AES(state) first = AES(counters)(0, 0);
    const AES(state) step = AES(counters)(AES_WIDTH, 0) - first;

    uint8_t *block_parts = out + MATRIX_TILE * row_size;
    AES(state) next = first;
    for (size_t at = 0; first_index == 0 && at < row_size; at += sizeof next, next += step) {
        const AES(state) part = AES(two_rounds)(next, keys);
        memcpy(block_parts + at, &part, sizeof part);
    }
    for (size_t row = 0; row < MATRIX_TILE; row += AES_ROWS_AT_ONCE) {
        AES(state) row_parts[AES_ROWS_AT_ONCE];
        UNROLL for (size_t i = 0; i < AES_ROWS_AT_ONCE; i++) {
            row_parts[i] = AES(two_rounds)(AES(counters)(0, first_index + row + i), keys) ^
                           AES(two_rounds)(first, keys);
        }
        for (size_t at = 0; at < row_size; at += sizeof next) {
            AES(state) block_part;
            AES(state) x[AES_ROWS_AT_ONCE];
            memcpy(&block_part, block_parts + at, sizeof block_part);
            UNROLL for (size_t i = 0; i < AES_ROWS_AT_ONCE; i++) {
                x[i] = block_part ^ row_parts[i];
            }
            AES(complete)
            (out + row * row_size + at, row_size, x, AES_ROWS_AT_ONCE, keys, 3, AES_PUBLIC_ROUNDS);
        }
    }
}

#undef AES
#undef AES_TARGET
#undef AES_WIDTH
