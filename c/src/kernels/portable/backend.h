/* The back end that runs everywhere, and that the others are tested against. */
#ifndef OKCN_KERNELS_PORTABLE_BACKEND_H
#define OKCN_KERNELS_PORTABLE_BACKEND_H

#include "aes.h"
#include "lift.h"
#include "matrix.h"
#include "pack.h"
#include "ring.h"
#include "sample.h"
#include "sha256.h"

static const struct arithmetic_kernels portable_arithmetic = {
    .name = "portable",
    .pack = portable_pack,
    .unpack = portable_unpack,
    .all_reduced = portable_all_reduced,
    .sample_uniform = portable_sample_uniform,
    .sample_bit_counts = portable_sample_bit_counts,
    .sample_fields = portable_sample_fields,
    .sample_table = portable_sample_table,
    .ntt = portable_ntt,
    .ntt_of_noise = portable_ntt_of_noise,
    .multiply_add = portable_multiply_add,
    .multiply_invert = portable_multiply_invert,
    .multiply_round = portable_multiply_round,
    .lift_from_p = portable_lift_from_p,
    .dot_products = portable_dot_products,
    .add_combinations = portable_add_combinations,
};

#endif
