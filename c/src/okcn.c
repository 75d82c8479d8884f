/* The whole library as one translation unit, which needs no defines and no target flags. Everything
 * outside okcn.h is static. */
#if defined(__linux__) && !defined(_GNU_SOURCE)
#define _GNU_SOURCE /* Strict C11 would hide syscall and O_CLOEXEC. */
#endif

#include "../include/okcn.h"

#include "abi/consensus.h"
#include "abi/exchange.h"
#include "abi/kem.h"
#include "abi/key_text.h"
#include "abi/schemes.h"
#include "abi/sec.h"
#include "abi/status.h"
#include "abi/transport.h"
