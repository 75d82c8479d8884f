"""Bugs to plant in a copy of the core, each to show that a detector can fail.

An entry is a file under c/src, a piece of its text, and what replaces that piece.
"""


def after(name, line, addition):
    return (name, line, f"{line} {addition}")


AFTER_NOISE_KEY = ("protocol/messages.h", "aes()->expand(&noise_key, s2, false);")
BOUNDS = "kernels/montgomery.h"
TRINOMIAL = "kernels/simd/trinomial.h"
TAKE_SEED = "return os_random(seed, OKCN_SEED_SIZE) ? OKCN_OK : OKCN_ERR_RANDOMNESS;"

FAULTS = {
    "secret branch": after(*AFTER_NOISE_KEY, "if (s2[0] & 1) { wipe_stack(); }"),
    "secret index": after(
        *AFTER_NOISE_KEY, "static volatile uint8_t table[256]; table[0] = table[s2[0]];"
    ),
    "early-exit comparison": (
        "protocol/kem.h",
        "ct_differ(expected, ciphertext, size)",
        "-(memcmp(expected, ciphertext, size) != 0)",
    ),
    "branch in VAES": (
        "kernels/avx2/aes.h",
        "return _mm256_aesenclast_epi128(",
        'if (round == 14 && x[0] & 1) { getenv("A"); } return _mm256_aesenclast_epi128(',
    ),
    "branch in SHA-NI": after(
        "kernels/avx2/sha256.h",
        "_mm_sha256rnds2_epu32(s.cdgh, s.abef, input);",
        'if (constants == sha256_round_constants && cdgh[0] & 1) { getenv("A"); }',
    ),
    "branch in VNNI": after(
        "kernels/avx2/vnni.h",
        "vnni_store_row_sums(uint16_t out[4], __m512i sums) {",
        'if (sums[0] & 1) { getenv("A"); }',
    ),
    "branch in transposed VNNI": after(
        "kernels/avx2/vnni.h",
        "uint16_t *out = product + column * length + k;",
        'if (words[0] & 1) { getenv("A"); }',
    ),
    "branch in SIMD AES": after(
        "kernels/simd/aes.h", "vec_sub_bytes(x);", 'if (x[0][0] & 1) { getenv("A"); }'
    ),
    "branch in SIMD SHA-256": after(
        "kernels/simd/sha256.h",
        "w0 += vec_sha_late(w3, from_high, to_low);",
        'if (w0[0] & 1) { getenv("A"); }',
    ),
    "table for base64": after(
        "support/base64.h",
        "static inline int64_t base64_rank(int64_t c) {",
        "static volatile uint8_t table[256]; table[0] = table[c];",
    ),
    "division": (
        "support/divide.h",
        "(int64_t)((uint64_t)dividend * by.reciprocal >> 32)",
        "dividend / by.value",
    ),
    "arena overrun": (
        "lattice/ring.h",
        "x2 = arena_words(work, n)",
        "x2 = arena_words(work, n - 1)",
    ),
    "signed overflow": (
        "kernels/portable/lane.h",
        "(a * b_over_q)",
        "(a * b_over_q + INT32_MAX)",
    ),
    "data race": after(
        "kernels/dispatch.h",
        "static inline bool has_features(unsigned wanted) {",
        "static volatile unsigned last; last = wanted;",
    ),
    "finish never claims": (
        "protocol/exchange.h",
        "atomic_word_exchange(&initiator->is_finished, 1) != 0",
        "false",
    ),
    "read past the end": (
        "kernels/simd/pack.h",
        "memcpy(bounce, in, left);",
        "memcpy(bounce, in, left + 1);",
    ),
    "large frame": after(*AFTER_NOISE_KEY, "uint8_t large[66000]; wipe(large, sizeof large);"),
    "no overlap check": (
        "abi/call.h",
        "return outputs_overlap(call) ? OKCN_ERR_OVERLAP : OKCN_OK;",
        "return OKCN_OK;",
    ),
    "leak on failure": ("abi/handle.h", "    handle_free(handle);", ""),
    "outputs not zeroed": ("abi/call.h", "memset(buffer->writable, 0, buffer->size);", ""),
    "short read accepted": ("support/random_linux.h", "size -= (size_t)got;", "size = 0;"),
    "buffered randomness": (
        "abi/call.h",
        TAKE_SEED,
        "static uint8_t pool[256], used; if (used == 0) { os_random(pool, sizeof pool); }"
        " memcpy(seed, pool + used, 32); used += 32; return OKCN_OK;",
    ),
    "stack not wiped": ("support/wipe.h", "wipe(frames, sizeof frames);", ""),
    "heap not wiped": ("support/arena.h", "wipe(arena.allocation, used);", ""),
    "secret kept after finish": (
        "protocol/exchange.h",
        "wipe(initiator->x1, x1_count(scheme) * sizeof *initiator->x1);",
        "",
    ),
    "SIMD accepts q": (
        "kernels/simd/pack.h",
        "vec_less(vec_splat(RING_Q - 1), vec_load(values + i))",
        "vec_less(vec_splat(RING_Q + 2000), vec_load(values + i))",
    ),
    "skewed table": ("lattice/noise.h", "{noise->weights[0] >> 1}", "{noise->weights[0] / 2 + 1}"),
    "no fall-back": (
        "support/random_linux.h",
        "error == ENOSYS || error == EPERM",
        "error == ENOSYS",
    ),
    "no wait for the pool": ("support/random_linux.h", "= wait_for_pool() ?", "= true ?"),
    "any device will do": ("support/random_linux.h", " || status.st_rdev != device", ""),
    "timing mode not set": ("abi/call.h", "&& cpu_fix_timing()", "&& false"),
    "timing mode not restored": ("abi/call.h", "cpu_release_timing();", ""),
    "comparison in sight": ("support/ct.h", "high = ct_barrier(", "high = ("),
    "ciphertext read twice": (
        "protocol/kem.h",
        "ct_differ(expected, ciphertext, size)",
        "ct_differ(expected, given_ciphertext, size)",
    ),
    "gap in the comparison": (
        "protocol/kem.h",
        "ct_differ(expected, ciphertext, size)",
        "ct_differ(expected, ciphertext, 992)"
        " | ct_differ(expected + 1024, ciphertext + 1024, size - 1024)",
    ),
    "short seed": (
        "abi/call.h",
        TAKE_SEED,
        "memset(seed, 0, 32); return os_random(seed, 8) ? OKCN_OK : OKCN_ERR_RANDOMNESS;",
    ),
    "full input not centred": (BOUNDS, "(1u << 2 | NOISE_CENTRED", "(NOISE_CENTRED"),
    "last layer not centred": (BOUNDS, " | 1u << (log_n))", ")"),
    "noise centred late": (BOUNDS, "LAYERS (1u << 5 | 1u << 8)", "LAYERS (1u << 5 | 1u << 9)"),
    "inverse not centred": (BOUNDS, "(1u << 2 | 1u << 5 | 1u << 8)", "(1u << 2 | 1u << 5)"),
    "wrong reciprocal of q": (BOUNDS, "RING_Q / 2) / RING_Q)", "RING_Q / 2) / RING_Q + 9)"),
    "wrong reciprocal of 24": (BOUNDS, "/ RING_STEP + 1)", "/ RING_STEP)"),
    "wrong root": ("kernels/tables.h", "SPREAD1(-1229)", "SPREAD1(-1228)"),
    "output before input": (
        "kernels/portable/ring.h",
        "const int16_t sum =",
        "out[i] = product(x[i], a[i]); const int16_t sum =",
    ),
    "barrier too narrow": (
        "support/ct.h",
        "ct_barrier((uint32_t)(((uint64_t)a - (uint64_t)b) >> 32))",
        "(uint64_t)ct_barrier((uint64_t)a - (uint64_t)b) >> 32",
    ),
    "wrong order": ("kernels/simd/ntt.h", "{0, 1, 8, 9, 4, 5,", "{0, 1, 4, 5, 8, 9,"),
    "lift without its special case": ("kernels/simd/lift.h", " - vec_less(y, vec_splat(1))", ""),
    "unsigned product": (
        "kernels/avx2/vec.h",
        "mulhi_epi16(RAW(a * b_over_q)",
        "mulhi_epu16(RAW(a * b_over_q)",
    ),
    "cubic factors too large": ("kernels/kernels.h", "MAX 14900", "MAX 15000"),
    "wrong cubic product": (TRINOMIAL, "left, right + r)", "left, right + (r ? r : 2))"),
    "wrong first layer": (TRINOMIAL, "low + high - turned", "low - turned"),
    "unsigned sum of products": (
        "kernels/avx2/vec.h",
        "mulhi_epi16(RAW(multiple)",
        "mulhi_epu16(RAW(multiple)",
    ),
    "estimate too small": ("support/divide.h", "by.reciprocal >> 32", "by.reciprocal >> 33"),
    "stray symbol": ("protocol/hash.h", "static void hash(", "OKCN_API void hash("),
    "no check of XSAVE": ("kernels/cpu.h", " && os_saves(YMM_STATE, leaf1_ecx)", ""),
}
