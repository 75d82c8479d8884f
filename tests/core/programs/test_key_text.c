/* Key files as editors, shells and mail programs save them, and each cause of refusal. */
#include "fixture.h"

#define SCHEME "akcn-e8-1024"
#define HEAD "okcn-secret-key:" SCHEME ":"
#define START "uDWIkozZAmBYUFv-2ZU0NVgu"
#define END "BbqA9HMc0jnLAkh0yoBFYMwo"
#define LINE HEAD START END /* The first case of key_text.txt. */

static uint8_t seed[OKCN_SEED_SIZE], bytes[MAX_MESSAGE_SIZE];
static char text[OKCN_MAX_TEXT_SIZE + 1];

static okcn_status read_secret(const char *file, size_t size) {
    const okcn_status status =
        okcn_key_text_read(find_scheme(SCHEME), OKCN_KIND_SECRET, bytes, sizeof seed, file, size);
    CHECK(status == OKCN_OK ? memcmp(bytes, seed, sizeof seed) == 0
                            : all_bytes_are(bytes, sizeof seed, 0));
    return status;
}

static size_t to_utf16(const char *file, size_t is_big_endian) {
    text[is_big_endian] = (char)0xff;
    text[1 - is_big_endian] = (char)0xfe;
    size_t size = 2;
    for (; *file != '\0'; file++, size += 2) {
        text[size + is_big_endian] = *file;
        text[size + 1 - is_big_endian] = 0;
    }
    return size;
}

static void check_in_each_encoding(const char *file, okcn_status expected) {
    check_context = file;
    CHECK(read_secret(file, strlen(file)) == expected);
    CHECK(read_secret(text, (size_t)snprintf(text, sizeof text, "\xef\xbb\xbf%s", file)) ==
          expected);
    CHECK(read_secret(text, to_utf16(file, 0)) == expected);
    CHECK(read_secret(text, to_utf16(file, 1)) == expected);
}

static void saved_forms(void) {
    static const char *const files[] = {
        LINE,
        LINE "\n",
        LINE " \r\n",
        "\r\r" LINE "\r",
        "# made for: backups\r\n \t# " LINE "\r" LINE "\n#caf\xe9",
        "  " HEAD "\r\n\t" START "\v\f\n  " END "\n\n",
        "OKCN-Secret-KEY:AKCN-E8-1024:" START END,
        "okcn-secret-\nkey: " SCHEME " :" START END,
        LINE "=\n=",
        HEAD "uDWIkozZAmBYUFv+2ZU0NVgu" END,
    };
    for (size_t i = 0; i < sizeof files / sizeof *files; i++) {
        check_in_each_encoding(files[i], OKCN_OK);
    }
}

static void refusals(void) {
    static const struct {
        const char *file;
        okcn_status status;
    } cases[] = {
        {"", OKCN_ERR_TEXT_HEAD},
        {"#" LINE, OKCN_ERR_TEXT_HEAD},
        {"\f# no comment\n" LINE, OKCN_ERR_TEXT_HEAD},
        {START END, OKCN_ERR_TEXT_HEAD},
        {"\"" LINE "\"", OKCN_ERR_TEXT_HEAD},
        {"okcn-secret-key:" START END, OKCN_ERR_TEXT_HEAD},
        {"okcn-secret-key\x1a" SCHEME ":" START END, OKCN_ERR_TEXT_HEAD},
        {"okcn-public-key:" HEAD, OKCN_ERR_TEXT_IS_PUBLIC},
        {"okcn-secret-key:" LINE, OKCN_ERR_TEXT_NAME},
        {"okcn-secret-key:zarzar:" START END, OKCN_ERR_TEXT_NAME},
        {"okcn-secret-key:" SCHEME "0:" START END, OKCN_ERR_TEXT_NAME},
        {"okcn-secret-key:x25519+:" START END, OKCN_ERR_TEXT_NAME},
        {"okcn-secret-key:x25519+" SCHEME ":" START END, OKCN_ERR_TEXT_IS_PAIRED},
        {"okcn-secret-key:akcn-rlwr-512:" START END, OKCN_ERR_TEXT_OTHER_SCHEME},
        {LINE "\n" LINE, OKCN_ERR_TEXT_SECOND_KEY},
        {LINE " # no comment", OKCN_ERR_TEXT_CHARACTER},
        {HEAD START "=" END, OKCN_ERR_TEXT_CHARACTER},
        {HEAD START "\xa0" END, OKCN_ERR_TEXT_CHARACTER},
        {HEAD START "\b" END, OKCN_ERR_TEXT_CHARACTER},
        {HEAD START "\x0e" END, OKCN_ERR_TEXT_CHARACTER},
        {HEAD, OKCN_ERR_TEXT_LENGTH},
        {HEAD START, OKCN_ERR_TEXT_LENGTH},
        {LINE "A", OKCN_ERR_TEXT_LENGTH},
        {HEAD END START, OKCN_ERR_TEXT_CHECKSUM},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        check_in_each_encoding(cases[i].file, cases[i].status);
    }
    const size_t size = to_utf16(LINE, 0);
    CHECK(read_secret(text, size - 1) == OKCN_ERR_TEXT_ENCODING);
    text[size - 1] = 1; /* A letter whose low byte alone would pass. */
    CHECK(read_secret(text, size) == OKCN_ERR_TEXT_CHARACTER);

    memset(text, ' ', sizeof text);
    memcpy(text, LINE, sizeof LINE - 1);
    CHECK_OK(read_secret(text, OKCN_MAX_TEXT_SIZE));
    CHECK(read_secret(text, OKCN_MAX_TEXT_SIZE + 1) == OKCN_ERR_TEXT_SIZE);
}

static void every_byte_in_every_place_of_the_body(void) {
    for (size_t at = strlen(HEAD); at < strlen(LINE); at++) {
        for (int c = 0; c < 256; c++) {
            char line[] = LINE;
            const bool is_same = c == line[at] || (c == '+' && line[at] == '-');
            line[at] = (char)c;
            CHECK((read_secret(line, strlen(LINE)) == OKCN_OK) == is_same);
        }
    }
}

static void check_kind(const okcn_scheme *scheme, okcn_key_kind kind, size_t size) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
    static const okcn_status of_other_secrecy[] = {OKCN_ERR_TEXT_IS_PUBLIC,
                                                   OKCN_ERR_TEXT_IS_SECRET};
    static const okcn_status of_other_pairing[] = {OKCN_ERR_TEXT_IS_PLAIN, OKCN_ERR_TEXT_IS_PAIRED};
    static uint8_t key[MAX_MESSAGE_SIZE];
    const size_t length = okcn_key_text_size(scheme, kind);
    const okcn_scheme *named = NULL;
    memset(key, 0, size);
    memset(key + size - 32, 0xff, 32);
    memset(key, 0xff, kind == OKCN_KIND_PAIRED_PUBLIC ? OKCN_X25519_SIZE : 0);
    CHECK_OK(okcn_key_text_write(scheme, kind, text, length, key, size));
    CHECK(okcn_key_text_scheme(&named, kind, text, length) == OKCN_OK && named == scheme);
    CHECK(okcn_key_text_scheme(&named, kind ^ 1, text, length) == of_other_secrecy[kind & 1]);
    CHECK(okcn_key_text_scheme(&named, kind ^ 2, text, length) == of_other_pairing[kind >> 1]);
    CHECK(okcn_key_text_scheme(&named, 4, text, length) == OKCN_ERR_FLAGS && named == NULL);
    for (size_t i = 0; i < length; i++) {
        text[i] = (char)(text[i] == '_' ? '/' : text[i]);
    }
    CHECK_OK(okcn_key_text_read(scheme, kind, bytes, size, text, length));
    CHECK_SAME(bytes, key, size);

    /* The lowest bit of the last digit is a spare one, or else the checksum's. */
    const char *last = strchr(digits, text[length - 1] == '/' ? '_' : text[length - 1]);
    text[length - 1] = digits[(last - digits) ^ 1];
    CHECK(okcn_key_text_read(scheme, kind, bytes, size, text, length) == OKCN_ERR_TEXT_CHECKSUM);

    memset(key, 0xff, size);
    CHECK_OK(okcn_key_text_write(scheme, kind, text, length, key, size));
    const bool is_malformed = size != OKCN_SEED_SIZE && scheme == find_scheme("akcn-e8-1024");
    CHECK(okcn_key_text_read(scheme, kind, bytes, size, text, length) ==
          (is_malformed ? OKCN_ERR_COEFFICIENT : OKCN_OK));
}

static void every_kind_of_every_scheme(void) {
    for (size_t i = 0; okcn_scheme_name_at(i) != NULL; i++) {
        const okcn_scheme *scheme = find_scheme(check_context = okcn_scheme_name_at(i));
        const size_t size = okcn_scheme_get(scheme, OKCN_OFFER_SIZE);
        CHECK(okcn_key_text_size(scheme, 4) == 0);
        if (okcn_scheme_get(scheme, OKCN_SUPPORTS_KEM)) {
            check_kind(scheme, OKCN_KIND_PUBLIC, size);
            check_kind(scheme, OKCN_KIND_SECRET, OKCN_SEED_SIZE);
            check_kind(scheme, OKCN_KIND_PAIRED_PUBLIC, OKCN_X25519_SIZE + size);
            check_kind(scheme, OKCN_KIND_PAIRED_SECRET, OKCN_SEED_SIZE);
        } else {
            CHECK(okcn_key_text_size(scheme, OKCN_KIND_SECRET) == 0);
            CHECK(okcn_key_text_write(scheme, OKCN_KIND_SECRET, text, 0, seed, sizeof seed) ==
                  OKCN_ERR_NO_KEM);
        }
    }
}

int main(void) {
    CHECK_OK(okcn_key_text_read(find_scheme(SCHEME), OKCN_KIND_SECRET, seed, sizeof seed, LINE,
                                strlen(LINE)));
    RUN(saved_forms);
    RUN(refusals);
    RUN(every_byte_in_every_place_of_the_body);
    RUN(every_kind_of_every_scheme);
    return 0;
}
