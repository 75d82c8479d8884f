// Runs the ring kernels' own source on intervals, which shows for all inputs that no lane
// overflows. SEGMENTS picks the vector width.
#include <array>
#include <vector>

#include "lane.hh"
#include "moves.h"

#define LANES ((size_t)8 * SEGMENTS)
#define LOG_LANES (2 + SEGMENTS)
#define SIMD
#define VEC_FUNCTION static inline

using vec = std::array<Lane, LANES>;

template <class Function> static vec each_lane(Function lane) {
    vec v;
    for (size_t i = 0; i < LANES; i++) {
        v[i] = lane(i);
    }
    return v;
}

// clang-format off
#define WORD(signature, lane) static vec signature { return each_lane([&](size_t i) { (void)i; return lane; }); }
WORD(operator+(const vec &a, const vec &b), a[i] + b[i])
WORD(operator-(const vec &a, const vec &b), a[i] - b[i])
WORD(vec_load(const Lane *in), in[i])
WORD(vec_splat(int value), Lane(value))
WORD(vec_repeat(const Lane *in, size_t count), in[i % count])
WORD(vec_pin(const vec &v), v[i])
WORD(vec_montgomery(const vec &a, const vec &b, const vec &c), montgomery(a[i], b[i], c[i]))
WORD(vec_product(const vec &a, const vec &b), product(a[i], b[i]))
WORD(vec_centre(const vec &v), centre(v[i]))
WORD(vec_raise(const vec &v), raise_to_reduced(v[i]))
WORD(vec_reduce(const vec &v), reduce(v[i]))
WORD(vec_round_to_p(const vec &v), round_to_p(v[i]))
// clang-format on

static void vec_store(Lane *out, const vec &v) {
    std::copy(v.begin(), v.end(), out);
}

static vec vec_convolve(const vec a[3], const vec b[3]) {
    return each_lane([&](size_t i) {
        const Lane left[3] = {a[0][i], a[1][i], a[2][i]}, right[3] = {b[0][i], b[1][i], b[2][i]};
        return convolve(left, right);
    });
}

static vec vec_shuffle(const vec &v, const uint8_t order[16]) {
    return each_lane([&](size_t i) {
        const uint8_t *bytes = order + 2 * (i % 8);
        require(bytes[0] < 16 && bytes[0] % 2 == 0 && bytes[1] == bytes[0] + 1,
                "a shuffle moves whole lanes");
        return v[i - i % 8 + bytes[0] / 2];
    });
}

static void vec_zip(vec *a, vec *b, unsigned bits) {
    const std::array<vec, 2> inputs = {*a, *b};
    for (size_t i = 0; i < 2 * LANES; i++) {
        const size_t source = zip_source(i, bits, LANES);
        (i < LANES ? *a : *b)[i % LANES] = inputs[source / LANES][source % LANES];
    }
}

// In the tables and the kernels, every 16-bit value becomes a Lane.
#define OKCN_KERNELS_CPU_H
#define OKCN_X86_64
#define OKCN_KERNELS_PORTABLE_LANE_H
#define int16_t Lane
#define uint16_t Lane
#include <kernels/tables.h>

#include <kernels/portable/ring.h>
#include <kernels/simd/ring.h>

using Polynomial = std::vector<Lane>;

static Polynomial inputs(size_t n, long size) {
    Polynomial f;
    for (size_t i = 0; i < n; i++) {
        f.push_back(linear(-size, std::min(size, long{INT16_MAX}), term_of('e', i)));
    }
    return f;
}

static Polynomial factors(size_t n, long least, long most, long side) {
    Polynomial f;
    for (size_t i = 0; i < n; i++) {
        const size_t place = 1 + (n == TRINOMIAL_N ? i / 384 * 128 + i % 128 : i);
        f.emplace_back(Lane::FACTOR, least, most, term_of(side > 0 ? 'x' : 'y', i),
                       side * long(place));
    }
    return f;
}

static void require_same_terms(const Polynomial &f, const Polynomial &g, size_t count) {
    for (size_t i = 0; i < count; i++) {
        require(f[i].term == g[i].term, "every form of a kernel computes the same");
    }
}

static void require_outputs(const Polynomial &f, size_t count, Lane expected) {
    for (size_t i = 0; i < count; i++) {
        require(f[i].kind == expected.kind && f[i].is_within(expected.least, expected.most),
                "every output is in its stated range");
    }
}

struct Kernels {
    const char *name;
    decltype(&simd_ntt) ntt, ntt_of_noise;
    decltype(&simd_multiply_add) multiply_add;
    decltype(&simd_multiply_invert) multiply_invert;
    decltype(&simd_multiply_round) multiply_round;
};

static void prove_multiply_add(const Kernels &kernels, const Polynomial &x) {
    const size_t n = x.size();
    const Polynomial a = factors(n, 0, RING_Q - 1, -1);
    Polynomial apart(n), f = inputs(n, -INT16_MIN);
    kernels.multiply_add(apart.data(), a.data(), x.data(), f.data(), n);
    kernels.multiply_add(f.data(), a.data(), x.data(), f.data(), n);
    require_outputs(apart, n, linear(0, RING_Q - 1));
    require_outputs(f, n, linear(0, RING_Q - 1));
    require_same_terms(f, apart, n);
}

// contracts.c tries the form that has a whole output of its own and does not round.
static void prove_inverse(const Kernels &kernels, const Polynomial &x, const Lane *e) {
    const size_t n = x.size();
    const Lane reduced = linear(0, RING_Q - 1);
    const Polynomial y = factors(n, -NTT_OUTPUT_MAX, NTT_OUTPUT_MAX, -1);
    Polynomial apart(n);
    kernels.multiply_invert(apart.data(), y.data(), x.data(), e, n, n);
    for (size_t out = 0; out < 3; out++) {
        const std::array<Polynomial, 3> before = {y, x, Polynomial(n)};
        for (const size_t count : {size_t{512}, n}) {
            auto f = before;
            kernels.multiply_invert(f[out].data(), f[0].data(), f[1].data(), e, n, count);
            require_outputs(f[out], count, reduced);
            require_same_terms(f[out], apart, count);
        }
        if (e == nullptr) {
            auto f = before;
            kernels.multiply_round(f[out].data(), f[0].data(), f[1].data(), n);
            require_outputs(f[out], n, round_to_p(reduced));
            require_same_terms(f[out], apart, n);
        }
    }
}

// The ranges are those of kernels.h.
static void prove(const Kernels &kernels, size_t n) {
    const Lane transformed = linear(-NTT_OUTPUT_MAX, NTT_OUTPUT_MAX);
    Polynomial f = inputs(n, RING_Q - 1);
    kernels.ntt(f.data(), n);
    require_outputs(f, n, transformed);

    const Lane secret = n == TRINOMIAL_N ? transformed : linear(INT16_MIN, INT16_MAX);
    f = inputs(n, RING_NOISE_MAX);
    kernels.ntt_of_noise(f.data(), n);
    require_outputs(f, n, secret);

    const Polynomial x = factors(n, secret.least, secret.most, 1);
    if (n != TRINOMIAL_N) {
        prove_multiply_add(kernels, x);
        prove_inverse(kernels, x, inputs(n, RING_NOISE_MAX).data());
    }
    prove_inverse(kernels, x, nullptr);
    std::printf("proved: no overflow in the %s kernels, for n = %zu\n", kernels.name, n);
}

#define KERNELS(prefix)                                                                            \
    prefix##ntt, prefix##ntt_of_noise, prefix##multiply_add, prefix##multiply_invert,              \
        prefix##multiply_round

int main() {
    for (const size_t n : {512, 768, 1024}) {
        prove({SEGMENTS == 1 ? "128-bit" : "256-bit", KERNELS(simd_)}, n);
        prove({"portable", KERNELS(portable_)}, n);
    }
}
