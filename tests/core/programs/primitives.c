/* Answers requests for the core's SHA-256 and AES, so that a test can hold them against OpenSSL.
 *
 *     primitives hash SPLIT                    the digests of input[:SPLIT] and input[SPLIT:],
 * twice primitives secret|public INDEX BLOCKS    a stream, under the seed on standard input */
#include <okcn.c>

#include "check.h"

int main(int argc, char **argv) {
    static uint8_t in[MAX_MESSAGE_SIZE], out[MAX_MESSAGE_SIZE];
    CHECK(argc >= 3);
    const size_t size = fread(in, 1, sizeof in, stdin);
    const size_t number = strtoul(argv[2], NULL, 10);
    size_t out_size = 4 * (size_t)HASH_SIZE;
    if (strcmp(argv[1], "hash") == 0) {
        CHECK(number <= size);
        hash(out, in, number);
        hash(out + 32, in + number, size - number);
        hash_pair(out + 64, in, number, out + 96, in + number, size - number);
    } else {
        CHECK(argc == 4 && size == 32);
        out_size = AES_BLOCK * strtoul(argv[3], NULL, 10);
        CHECK(out_size <= sizeof out);
        struct aes_key key;
        aes()->expand(&key, in, strcmp(argv[1], "public") == 0);
        read_stream(out, out_size, &key, number);
    }
    return fwrite(out, 1, out_size, stdout) != out_size;
}
