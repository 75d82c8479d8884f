/* Runs a number of seeded exchanges, for an emulator to count or trace their instructions.
 *
 *     one_exchange SCHEME COUNT SEED_CHARACTER */
#include "fixture.h"

int main(int argc, char **argv) {
    static struct fixture f;
    CHECK(argc == 4);
    f.scheme = find_scheme(argv[1]);
    set_lengths(&f);
    memset(f.values[SEED], argv[3][0], OKCN_SEED_SIZE);
    for (unsigned long count = strtoul(argv[2], NULL, 10); count > 0; count--) {
        run_in_place(&f, OP_seeded_initiate);
        run_in_place(&f, OP_seeded_respond);
        f.given = f.made;
        run_in_place(&f, OP_finish);
        drop_handles(&f.given);
    }
    return 0;
}
