/* The SIMD arithmetic, for whichever instruction set has defined simd/vocabulary.h. */
#ifndef OKCN_KERNELS_SIMD_BACKEND_H
#define OKCN_KERNELS_SIMD_BACKEND_H

#include "aes.h"
#include "consensus.h"
#include "d4.h"
#include "e8.h"
#include "lift.h"
#include "matrix.h"
#include "pack.h"
#include "ring.h"
#include "sample.h"
#include "sha256.h"

static const struct arithmetic_kernels simd_arithmetic = {
    .name = SIMD_NAME,
    .pack = simd_pack,
    .unpack = simd_unpack,
    .all_reduced = simd_all_reduced,
    .sample_uniform = simd_sample_uniform,
    .sample_bit_counts = simd_sample_bit_counts,
    .sample_fields = simd_sample_fields,
    .sample_table = simd_sample_table,
    .ntt = simd_ntt,
    .ntt_of_noise = simd_ntt_of_noise,
    .multiply_add = simd_multiply_add,
    .multiply_invert = simd_multiply_invert,
    .multiply_round = simd_multiply_round,
    .lift_from_p = simd_lift_from_p,
    .dot_products = simd_dot_products,
    .add_combinations = simd_add_combinations,
    .ring_consensus =
        {
            [OKCN] = {simd_okcn_con, simd_okcn_rec},
            [AKCN] = {simd_akcn_con, simd_akcn_rec},
            [AKCN_D4] = {simd_akcn_d4_con, simd_akcn_d4_rec},
            [NEWHOPE_D4] = {simd_newhope_d4_con, simd_newhope_d4_rec},
            [AKCN_E8] = {simd_e8_con, simd_e8_rec},
        },
};

#endif
