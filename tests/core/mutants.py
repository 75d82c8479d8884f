"""Small mistakes across the core, under the test program that must notice each.

An entry is a file under c/src, a piece of its text, and what replaces that piece.
"""

MUTANTS = {
    "vectors": [
        ("consensus/d4.h", "~ct_less(norm, c->q)", "ct_less(c->q, norm)"),
        ("consensus/d4.h", "ct_less(0, d4_excess", "ct_less(-1, d4_excess"),
        ("consensus/okcn.h", "((alpha - 1) >> 1)", "(alpha >> 1)"),
        ("consensus/mechanism.h", "(uint64_t)limit - 1", "(uint64_t)limit"),
        ("consensus/sec_blocks.h", "word[0] ^= read_bits", "word[0] |= read_bits"),
        ("lattice/matrix.h", "run[i] * scale + (scale >> 1)", "run[i] * scale"),
        ("lattice/ring_lwr.h", "STREAM_LIFT, i >> 3", "STREAM_LIFT, 0"),
        ("lattice/ring_lwr.h", "{0, 1, 2, 6, 3, 4, 7, 5}", "{0, 1, 2, 6, 4, 3, 7, 5}"),
        ("protocol/kem_keys.h", "memcpy(key->offer.rho, original->offer.rho, RHO_SIZE);", ""),
        ("support/divide.h", "~ct_less(rest, by.value)", "ct_less(by.value, rest)"),
    ],
    "kernels": [
        ("consensus/e8.h", "~ct_less(if_zero, if_one)", "ct_less(if_one, if_zero)"),
        ("consensus/e8.h", "is_odd ^= flip;", ""),
        ("kernels/simd/e8.h", "pair > -1", "pair > 0"),
        ("protocol/exchange.h", "(uint8_t)key_len", "(uint8_t)(key_len & 0x60)"),
        ("protocol/hash.h", "counter += 2", "counter += 1"),
        ("kernels/simd/consensus.h", "vec_splat(RING_Q - 1), rest", "vec_splat(RING_Q), rest"),
        ("kernels/simd/e8.h", "v * step - vec_less(below_half, v)", "v * step"),
        ("kernels/simd/sample.h", "5 * RING_Q - 0x8000", "5 * RING_Q - 0x7fff"),
        ("kernels/simd/pack.h", "v = (v & 0x1ff) *", "v = v *"),
        ("kernels/simd/pack.h", "v &= 0xf;", ""),
        ("kernels/simd/lift.h", " - vec_less(y, vec_splat(1))", ""),
        ("kernels/portable/lift.h", "((uint16_t)(values[i] - 1) >> 15)", "0"),
        ("kernels/portable/pack.h", "values[i] >= RING_Q", "values[i] > RING_Q"),
        ("kernels/dispatch.h", '{"no-sha", CPU_SHA}', '{"no-sha", CPU_AES}'),
        ("lattice/ring.h", "read += count,", "read += UNIFORM_BATCH,"),
    ],
    "noise": [
        ("lattice/noise.h", "{19304, 14700, 6490,", "{19304, 14701, 6490,"),
        ("kernels/simd/sample.h", "thresholds[j] - 1", "thresholds[j]"),
    ],
    "bad_input": [
        ("abi/call.h", "size >= least && size <= most", "size >= least && size <= most + 1"),
        ("abi/call.h", " || b_start - a_start < a->size", ""),
        ("abi/call.h", "a_start - b_start < b->size", "a_start - b_start <= b->size"),
        ("abi/consensus.h", "(i & last) == last ?", "true ?"),
        ("abi/consensus.h", "ct_less(values[i], limit)", "ct_less(values[i], limit + 1)"),
        ("abi/sec.h", "seen |= *in;", "seen = *in;"),
        ("abi/schemes.h", "(flags & ~OKCN_ALLOW_INSECURE) != 0", "flags == 2"),
        ("consensus/consensus.h", "q > MAX_MODULUS", "q > MAX_MODULUS + 1"),
        ("consensus/frodo.h", "4 * c->m > c->q", "2 * c->m > c->q"),
        ("consensus/reconcile.h", "- 1] >> used == 0", "- 1] >> used >> 1 == 0"),
        ("protocol/scheme.h", "MIN_KEM_FAILURE_BITS 128", "MIN_KEM_FAILURE_BITS 125"),
        ("support/names.h", "typed[i] <= 'Z'", "typed[i] < 'Z'"),
    ],
    "key_text": [
        ("protocol/key_text.h", "has_spare_bits | ct_differ", "ct_differ"),
        ("protocol/key_text.h", "record.checksum, CHECKSUM_SIZE)", "record.checksum, 3)"),
        ("protocol/key_text.h", "record.checksum - offer_size(type.scheme)", "record.bytes"),
        ("protocol/key_text.h", "supports_kem(&schemes[i]) && ", ""),
        ("support/text_file.h", "seen == '\\r' || seen == '\\n'", "seen == '\\n'"),
        ("support/text_file.h", "seen > '\\r'", "seen > '\\r' + 1"),
        ("support/base64.h", "ct_within(c, 'a', 'z')", "ct_within(c, 'a', '{')"),
    ],
    "kem": [
        ("support/ct.h", "difference | difference >> 32", "difference"),
        (
            "protocol/kem.h",
            "ct_differ(expected, ciphertext, size)",
            "ct_differ(expected + 1, ciphertext + 1, size - 1)",
        ),
        ("protocol/kem.h", "rejection_key, OKCN_KEY_SIZE);", "rejection_key, OKCN_KEY_SIZE - 1);"),
    ],
}
