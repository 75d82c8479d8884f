/* Runs a number of seeded exchanges or KEM rounds, for an emulator to count or trace their
 * instructions.
 *
 *     one_exchange SCHEME COUNT SEED_CHARACTER exchange|kem */
#include "fixture.h"

static void run_exchange(struct fixture *f) {
    run_in_place(f, OP_seeded_initiate);
    run_in_place(f, OP_seeded_respond);
    f->given = f->made;
    run_in_place(f, OP_finish);
}

static void run_kem(struct fixture *f) {
    static const size_t steps[] = {OP_from_seed,  OP_public_key,         OP_to_bytes,
                                   OP_from_bytes, OP_seeded_encapsulate, OP_decapsulate};
    for (size_t i = 0; i < sizeof steps / sizeof *steps; i++) {
        if (steps[i] == OP_from_bytes) {
            okcn_public_key_free(&f->made.public_key);
        }
        run_in_place(f, steps[i]);
        f->given = f->made;
    }
}

int main(int argc, char **argv) {
    static struct fixture f;
    CHECK(argc == 5);
    f.scheme = find_scheme(argv[1]);
    set_lengths(&f);
    memset(f.values[SEED], argv[3][0], OKCN_SEED_SIZE);
    for (unsigned long count = strtoul(argv[2], NULL, 10); count > 0; count--) {
        (strcmp(argv[4], "kem") == 0 ? run_kem : run_exchange)(&f);
        drop_handles(&f.given);
    }
    return 0;
}
