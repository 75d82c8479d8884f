/* A user's library, with two names that the core has inside itself too. */
#include <okcn.h>

static int hash(const char *text) {
    return text[0];
}

__attribute__((visibility("default"))) int finish(void) {
    return hash(okcn_backend());
}
