/* What the CPU and the operating system can run, feature by feature. */
#ifndef OKCN_KERNELS_CPU_H
#define OKCN_KERNELS_CPU_H

#include "../support/compiler.h"

enum cpu_feature {
    CPU_SIMD = 1,     /* AVX2 or NEON. */
    CPU_AES = 2,      /* AES-NI or the ARMv8 AES instructions. */
    CPU_WIDE_AES = 4, /* VAES; used only together with both of the above. */
    CPU_SHA = 8,
    CPU_VNNI = 16,         /* With AVX-512 F and BW; used only together with VAES. */
    CPU_FIXED_TIMING = 32, /* Arm's data-independent timing mode, DIT. */
    CPU_NO_BMI = 64        /* Some hypervisors show AVX2 without BMI1 and BMI2. */
};

#if defined(OKCN_GNU_C) && defined(__x86_64__)
#define OKCN_X86_64
#include <cpuid.h>

#define YMM_STATE 0x06
#define ZMM_STATE 0xe6

/* A CPU can advertise wide registers and still fault on them, unless the OS saves their state. */
static bool os_saves(unsigned state, unsigned leaf1_ecx) {
#if defined(_WIN32) && !defined(__clang__)
    /* GCC for Windows spills them to misaligned stack slots (GCC bug 54412). */
    (void)state, (void)leaf1_ecx;
    return false;
#else
    if (!(leaf1_ecx & bit_OSXSAVE) || !(leaf1_ecx & bit_AVX)) {
        return false;
    }
    unsigned low = 0;
    unsigned high = 0;
    __asm__ volatile("xgetbv" : "=a"(low), "=d"(high) : "c"(0));
    return (low & state) == state;
#endif
}

static unsigned cpu_detect(void) {
    unsigned unused = 0;
    unsigned leaf1_ecx = 0;
    unsigned leaf7_ebx = 0;
    unsigned leaf7_ecx = 0;
    __get_cpuid(1, &unused, &unused, &leaf1_ecx, &unused);
    __get_cpuid_count(7, 0, &unused, &leaf7_ebx, &leaf7_ecx, &unused);
    if (!(leaf1_ecx & bit_SSE4_1) || !(leaf1_ecx & bit_POPCNT)) {
        return 0;
    }
    const bool has_avx2 = leaf7_ebx & bit_AVX2 && os_saves(YMM_STATE, leaf1_ecx);
    const bool has_vnni = leaf7_ebx & bit_AVX512F && leaf7_ebx & bit_AVX512BW &&
                          leaf7_ecx & bit_AVX512VNNI && os_saves(ZMM_STATE, leaf1_ecx);
    return (has_avx2 ? CPU_SIMD : 0) | (has_vnni ? CPU_VNNI : 0) |
           (leaf1_ecx & bit_AES ? CPU_AES : 0) | (leaf7_ecx & bit_VAES ? CPU_WIDE_AES : 0) |
           (leaf7_ebx & bit_SHA ? CPU_SHA : 0) |
           (leaf7_ebx & bit_BMI && leaf7_ebx & bit_BMI2 ? 0 : CPU_NO_BMI);
}

#elif defined(OKCN_GNU_C) && defined(__aarch64__) && defined(__ARM_NEON) && !defined(__AARCH64EB__)
/* NEON is part of every such target; only the crypto instructions are optional. */
#define OKCN_AARCH64

#define DIT_REGISTER "S3_3_C4_C2_5" /* By number, so that no assembler needs to know of it. */
#define DIT_BIT ((uint64_t)1 << 24)

/* Makes each instruction's time independent of its data. Returns whether that was a change. */
static inline bool cpu_fix_timing(void) {
    uint64_t before = 0;
    __asm__ volatile("mrs %0, " DIT_REGISTER : "=r"(before));
    if ((before & DIT_BIT) != 0) {
        return false;
    }
    /* The barrier keeps later instructions from starting early, in the old mode. */
    __asm__ volatile("msr " DIT_REGISTER ", %0\n\tdsb nsh\n\tisb" : : "r"(DIT_BIT) : "memory");
    return true;
}

static inline void cpu_release_timing(void) {
    __asm__ volatile("msr " DIT_REGISTER ", xzr" : : : "memory");
}

#if defined(__APPLE__)
#include <sys/sysctl.h>

/* Every such CPU has AES and SHA-256, though macOS 11 has no name to ask for them by. */
static unsigned cpu_detect(void) {
    int has_dit = 0;
    size_t size = sizeof has_dit;
    const bool is_known = sysctlbyname("hw.optional.arm.FEAT_DIT", &has_dit, &size, NULL, 0) == 0;
    return CPU_SIMD | CPU_AES | CPU_SHA | (is_known && has_dit ? CPU_FIXED_TIMING : 0);
}

#elif defined(__linux__) || defined(__FreeBSD__)
#include <sys/auxv.h>

static unsigned cpu_detect(void) {
    const unsigned long hwcap_aes = 1 << 3;
    const unsigned long hwcap_sha2 = 1 << 6;
    const unsigned long hwcap_dit = 1 << 24;
    unsigned long hwcap = 0;
#ifdef __linux__
    hwcap = getauxval(AT_HWCAP);
#else
    elf_aux_info(AT_HWCAP, &hwcap, sizeof hwcap);
#endif
    return CPU_SIMD | (hwcap & hwcap_aes ? CPU_AES : 0) | (hwcap & hwcap_sha2 ? CPU_SHA : 0) |
           (hwcap & hwcap_dit ? CPU_FIXED_TIMING : 0);
}

#elif defined(_WIN32)
#include <windows.h>

static unsigned cpu_detect(void) {
    const bool crypto = IsProcessorFeaturePresent(PF_ARM_V8_CRYPTO_INSTRUCTIONS_AVAILABLE);
    return CPU_SIMD | (crypto ? CPU_AES | CPU_SHA : 0);
}

#else
static unsigned cpu_detect(void) {
    return CPU_SIMD;
}
#endif

#else
static unsigned cpu_detect(void) {
    return 0;
}
#endif

#ifndef OKCN_AARCH64
static inline bool cpu_fix_timing(void) {
    return false;
}

static inline void cpu_release_timing(void) {}
#endif

#endif
