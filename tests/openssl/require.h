#ifndef OKCN_TESTS_REQUIRE_H
#define OKCN_TESTS_REQUIRE_H

#include <stdio.h>
#include <stdlib.h>

#include <openssl/err.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

/* Ends the program, with OpenSSL's account of what went wrong. */
#define REQUIRE(condition)                                                                         \
    ((condition) ? (void)0                                                                         \
                 : ((void)fprintf(stderr, "%s:%d: %s\n", __FILE__, __LINE__, #condition),          \
                    ERR_print_errors_fp(stderr), abort()))

#endif
