/* The public functions that find and describe schemes. */
#ifndef OKCN_ABI_SCHEMES_H
#define OKCN_ABI_SCHEMES_H

#include "../protocol/schemes.h"

const char *okcn_backend(void) {
    return arithmetic()->name;
}

const char *okcn_scheme_name_at(size_t index) {
    return index < COUNT_OF(schemes) ? schemes[index].name : NULL;
}

okcn_status okcn_scheme_find(const okcn_scheme **scheme, const char *name, size_t name_len,
                             uint32_t flags) {
    if (scheme == NULL) {
        return OKCN_ERR_NULL;
    }
    *scheme = NULL;
    if (name == NULL) {
        return OKCN_ERR_NULL;
    }
    if ((flags & ~OKCN_ALLOW_INSECURE) != 0) {
        return OKCN_ERR_FLAGS;
    }
    for (size_t i = 0; i < COUNT_OF(schemes); i++) {
        if (name_matches(schemes[i].name, name, name_len)) {
            if (is_insecure(&schemes[i]) && !(flags & OKCN_ALLOW_INSECURE)) {
                return OKCN_ERR_INSECURE_SCHEME;
            }
            *scheme = &schemes[i];
            return OKCN_OK;
        }
    }
    return OKCN_ERR_UNKNOWN_SCHEME;
}

size_t okcn_scheme_get(const okcn_scheme *scheme, okcn_scheme_property property) {
    if (scheme == NULL) {
        return 0;
    }
    const struct lattice *lattice = &scheme->lattice;
    const struct reconciliation *r = &scheme->reconciliation;
    switch (property) {
    case OKCN_OFFER_SIZE:
        return offer_size(scheme);
    case OKCN_REPLY_SIZE:
        return reply_size(scheme);
    case OKCN_MESSAGE_SIZE:
        return message_size(scheme);
    case OKCN_CONSENSUS_BITS:
        return consensus_bits(r);
    case OKCN_FAILURE_BITS:
        return scheme->failure_bits;
    case OKCN_CLASSICAL_BITS:
        return scheme->classical_bits;
    case OKCN_QUANTUM_BITS:
        return scheme->quantum_bits;
    case OKCN_IS_INSECURE:
        return is_insecure(scheme);
    case OKCN_SUPPORTS_TRANSPORT:
        return supports_transport(scheme);
    case OKCN_SUPPORTS_KEM:
        return supports_kem(scheme);
    case OKCN_PARAM_N_A:
        return lattice->n_a;
    case OKCN_PARAM_N_B:
        return lattice->n_b;
    case OKCN_PARAM_Q:
        return is_ring(lattice) ? RING_Q : (size_t)1 << lattice->log_q;
    case OKCN_PARAM_P:
        return lattice->family == RING || lattice->family == LWE ? 0
                                                                 : (size_t)1 << lattice->y2_width;
    case OKCN_PARAM_T:
        return lattice->family == LWE ? lattice->log_q - lattice->y2_width : 0;
    case OKCN_PARAM_L:
        return is_ring(lattice) ? 0 : lattice->l;
    case OKCN_PARAM_M:
        return (size_t)1 << r->log_m;
    case OKCN_PARAM_G:
        return (size_t)1 << r->log_g;
    case OKCN_PARAM_SEC_H:
        return r->sec.h;
    case OKCN_PARAM_NOISE_BITS:
        return lattice->noise->bits;
    }
    return 0;
}

const char *okcn_scheme_text(const okcn_scheme *scheme, okcn_scheme_label label) {
    static const char *const families[] = {
        [RING] = "ring", [RING_LWR] = "rlwr", [LWE] = "lwe", [LWR] = "lwr", [HYBRID] = "hybrid"};
    if (scheme == NULL) {
        return NULL;
    }
    switch (label) {
    case OKCN_LABEL_NAME:
        return scheme->name;
    case OKCN_LABEL_FAMILY:
        return families[scheme->lattice.family];
    case OKCN_LABEL_MECHANISM:
        return mechanisms[scheme->reconciliation.mechanism].name;
    case OKCN_LABEL_NOISE:
        return scheme->lattice.noise->name;
    }
    return NULL;
}

size_t okcn_scheme_noise_weight(const okcn_scheme *scheme, size_t index) {
    return scheme != NULL && index < MAX_NOISE_WEIGHTS ? scheme->lattice.noise->weights[index] : 0;
}

#endif
