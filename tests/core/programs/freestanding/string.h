/* All of the C library that ct_helpers.c needs, for targets that have none here. */
#include <stddef.h>

void *memcpy(void *out, const void *in, size_t size);
