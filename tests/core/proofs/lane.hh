// A 16-bit lane that stands for every value in an interval. It offers only operations that are
// linear modulo q, each with the contract that contracts.c proves, and stops at any overflow.
#ifndef OKCN_TESTS_LANE_HH
#define OKCN_TESTS_LANE_HH

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <string>

#include <kernels/montgomery.h>

inline void require(bool condition, const char *claim) {
    if (!condition) {
        (void)std::printf("not proved: %s\n", claim);
        std::exit(1);
    }
}

// NOLINTBEGIN(misc-non-private-member-variables-in-classes): a plain record.
struct Lane {
    enum Kind {
        UNSET,
        CONSTANT,
        LINEAR, // A linear function, modulo q, of inputs and of pointwise products.
        FACTOR, // An input, or a multiple of one, that may only be multiplied by a partner.
        ROUNDED
    };

    Kind kind = UNSET;
    long least = 0, most = 0;
    long place = 0;    // Of a FACTOR; its partners' is the negative.
    uint64_t term = 0; // A hash of the sums and products that made it.

    constexpr Lane() = default;
    constexpr Lane(int value) noexcept
        : kind(CONSTANT), least(int16_t(value)), most(least), term(uint16_t(value)) {}
    constexpr Lane(Kind of_kind, long from, long to, uint64_t of_term, long at = 0)
        : kind(of_kind), least(from), most(to), place(at), term(of_term) {}

    bool is_within(long from, long to) const {
        return least >= from && most <= to;
    }
};
// NOLINTEND(misc-non-private-member-variables-in-classes)

inline uint64_t term_of(char operation, uint64_t first, uint64_t second = 0) {
    return std::hash<std::string>{}(operation + std::to_string(first) + "," +
                                    std::to_string(second));
}

inline Lane linear(long least, long most, uint64_t term = 0) {
    require(least >= INT16_MIN && most <= INT16_MAX, "no lane overflows");
    return {Lane::LINEAR, least, most, term};
}

inline void require_linear(const Lane &a) {
    require(a.kind == Lane::LINEAR, "the kernel is linear");
}

inline Lane operator+(const Lane &a, const Lane &b) {
    require_linear(a), require_linear(b);
    return linear(a.least + b.least, a.most + b.most, term_of('+', a.term, b.term));
}

inline Lane operator-(const Lane &a, const Lane &b) {
    require_linear(a), require_linear(b);
    return linear(a.least - b.most, a.most - b.least, term_of('-', a.term, b.term));
}

inline bool are_partners(const Lane &a, const Lane &b) {
    return a.kind == Lane::FACTOR && b.kind == Lane::FACTOR && a.place == -b.place;
}

inline std::pair<long, long> ends_of_product(const Lane &a, const Lane &b) {
    return std::minmax({a.least * b.least, a.least * b.most, a.most * b.least, a.most * b.most});
}

// The result is (whole - m q) / R for some signed 16-bit m.
inline Lane reduction(std::pair<long, long> whole, uint64_t term) {
    return linear((whole.first - long{INT16_MAX} * RING_Q) >> 16,
                  (whole.second - long{INT16_MIN} * RING_Q) >> 16, term);
}

inline Lane product(const Lane &a, const Lane &b) {
    const bool is_scaled =
        (a.kind == Lane::LINEAR || a.kind == Lane::FACTOR) && b.kind == Lane::CONSTANT;
    require(is_scaled || are_partners(a, b), "a product is by a constant, or pointwise");
    require(b.is_within(-NTT_OUTPUT_MAX, NTT_OUTPUT_MAX), "a product's second factor is in range");
    Lane result = reduction(ends_of_product(a, b), term_of('*', a.term, b.term));
    if (is_scaled) {
        result.kind = a.kind, result.place = a.place;
    }
    return result;
}

inline Lane convolve(const Lane a[3], const Lane b[3]) {
    std::pair<long, long> sum;
    uint64_t term = 0;
    for (size_t i = 0; i < 3; i++) {
        require(are_partners(a[i], b[2 - i]), "a sum of products stays within one cubic");
        const auto ends = ends_of_product(a[i], b[2 - i]);
        sum.first += ends.first, sum.second += ends.second;
        term = term_of('+', term, term_of('*', a[i].term, b[2 - i].term));
    }
    require(std::max(-sum.first, sum.second) <= 3L * NTT_OUTPUT_MAX * NTT_OUTPUT_MAX,
            "a sum of products is in range");
    return reduction(sum, term);
}

inline Lane montgomery(const Lane &a, const Lane &b, const Lane &b_over_q) {
    require(b.kind == Lane::CONSTANT && b_over_q.kind == Lane::CONSTANT &&
                (b_over_q.least * RING_Q - b.least) % 65536 == 0,
            "each root comes with its quotient by q");
    return product(a, b);
}

inline Lane centre(const Lane &a) {
    require_linear(a);
    return linear(-(RING_Q + 1) / 2, (RING_Q + 1) / 2, a.term);
}

inline Lane raise_to_reduced(const Lane &a) {
    require_linear(a);
    require(a.is_within(-RING_Q, RING_Q - 1), "a value to raise is within q");
    return linear(0, RING_Q - 1, a.term);
}

inline Lane reduce(const Lane &a) {
    require(a.is_within(-2L * RING_Q, 2L * RING_Q - 1), "a value to reduce is within 2 q");
    return raise_to_reduced(centre(a));
}

inline Lane round_to_p(const Lane &a) {
    require_linear(a);
    require(a.is_within(0, RING_Q - 1), "a value to round is reduced");
    return {Lane::ROUNDED, 0, RING_P - 1, a.term};
}

#endif
