/* Errors, the way OpenSSL's callers expect them. */
#ifndef OKCN_OPENSSL_REFUSE_H
#define OKCN_OPENSSL_REFUSE_H

#include <openssl/err.h>
#include <openssl/proverr.h>

/* Queues an error with a cause in printf's form, and gives 0. */
#define REFUSE(reason, ...) (ERR_raise_data(ERR_LIB_PROV, (reason), "okcn: " __VA_ARGS__), 0)

#endif
