/* Reads tests/vectors: cases of `field = value` lines, with an empty line between them. */
#ifndef OKCN_TESTS_VECTOR_FILE_H
#define OKCN_TESTS_VECTOR_FILE_H

#include "check.h"

#define MAX_FIELDS 16
#define MAX_LINE 8192
#define MAX_LIST 2048

struct vector_case {
    size_t count;
    char lines[MAX_FIELDS][MAX_LINE];
};

/* NULL if the case has no such field. */
static const char *optional_field(const struct vector_case *c, const char *name) {
    const size_t length = strlen(name);
    for (size_t i = 0; i < c->count; i++) {
        if (strncmp(c->lines[i], name, length) == 0 &&
            strncmp(c->lines[i] + length, " = ", 3) == 0) {
            return c->lines[i] + length + 3;
        }
    }
    return NULL;
}

static const char *text_field(const struct vector_case *c, const char *name) {
    const char *text = optional_field(c, name);
    CHECK(text != NULL);
    return text;
}

static uint32_t number_field(const struct vector_case *c, const char *name) {
    return (uint32_t)strtoul(text_field(c, name), NULL, 10);
}

struct hex {
    size_t size;
    uint8_t bytes[128];
};

static struct hex hex_field(const struct vector_case *c, const char *name) {
    const char *text = text_field(c, name);
    struct hex hex = {strlen(text) / 2, {0}};
    CHECK(hex.size <= sizeof hex.bytes);
    for (size_t i = 0; i < hex.size; i++) {
        const char digits[3] = {text[2 * i], text[2 * i + 1], 0};
        hex.bytes[i] = (uint8_t)strtoul(digits, NULL, 16);
    }
    return hex;
}

struct list {
    size_t count;
    uint16_t values[MAX_LIST];
};

static struct list list_field(const struct vector_case *c, const char *name) {
    struct list list = {0, {0}};
    for (const char *text = text_field(c, name); *text != '\0';) {
        char *end = NULL;
        CHECK(list.count < MAX_LIST);
        list.values[list.count++] = (uint16_t)strtoul(text, &end, 10);
        CHECK(end != text);
        text = end;
    }
    return list;
}

/* Fails if the file holds no case. */
static void for_each_case(const char *folder, const char *name,
                          void (*run)(const struct vector_case *)) {
    static struct vector_case c;
    char path[4096];
    (void)snprintf(path, sizeof path, "%s/%s", folder, name);
    check_context = name;
    FILE *file = fopen(path, "r");
    CHECK(file != NULL);
    size_t cases = 0;
    for (bool more = true; more;) {
        CHECK(c.count < MAX_FIELDS);
        char *line = c.lines[c.count];
        more = fgets(line, MAX_LINE, file) != NULL;
        line[more ? strcspn(line, "\r\n") : 0] = '\0';
        if (line[0] != '\0') {
            c.count++;
        } else if (c.count > 0) {
            check_context = c.lines[0];
            run(&c);
            c.count = 0;
            cases++;
        }
    }
    CHECK(fclose(file) == 0 && cases > 0);
    printf("ok %s: %u cases\n", name, (unsigned)cases);
}

#endif
