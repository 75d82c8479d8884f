/* Linked with --wrap for getauxval, makes an emulated Arm CPU look like a Raspberry Pi 4's: QEMU
 * has no model without the AES and SHA-256 instructions. */
#include <sys/auxv.h>

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker's names. */
unsigned long __real_getauxval(unsigned long type);

unsigned long __wrap_getauxval(unsigned long type) {
    const unsigned long aes_pmull_sha1_sha2 = 0x78;
    return __real_getauxval(type) & ~(type == AT_HWCAP ? aes_pmull_sha1_sha2 : 0);
}
/* NOLINTEND(bugprone-reserved-identifier) */
