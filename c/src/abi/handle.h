/* What all owned handles share: each is the first piece of its own arena. */
#ifndef OKCN_ABI_HANDLE_H
#define OKCN_ABI_HANDLE_H

#include "../../include/okcn.h"
#include "../support/arena.h"

/* The first member of every handle. */
struct handle {
    struct arena arena;
    const okcn_scheme *scheme;
};

/* What *_free leaves in the caller's variable. Only its address is used. */
static const union {
    struct handle handle;
    uint64_t alignment;
} closed_marker = {.alignment = 0};

static inline okcn_status handle_status(const void *handle) {
    if (handle == NULL) {
        return OKCN_ERR_NULL;
    }
    return handle == &closed_marker ? OKCN_ERR_CLOSED : OKCN_OK;
}

/* NULL unless the handle is live. */
static inline const okcn_scheme *scheme_of(const void *handle) {
    return handle_status(handle) == OKCN_OK ? ((const struct handle *)handle)->scheme : NULL;
}

/* A zeroed handle of `size` bytes, whose arena has `extra` capacity left; NULL without memory. */
static void *handle_new(const okcn_scheme *scheme, size_t size, size_t extra) {
    struct arena arena;
    if (!arena_open(&arena, piece_size(size) + extra)) {
        return NULL;
    }
    struct handle *handle = memset(arena_take(&arena, size), 0, size);
    *handle = (struct handle){arena, scheme};
    return handle;
}

/* Returns the value for the caller's variable. */
static void *handle_free(void *handle) {
    if (handle_status(handle) != OKCN_OK) {
        return handle;
    }
    arena_close(((struct handle *)handle)->arena);
    return (void *)&closed_marker;
}

/* The same without the wipe, for a handle that holds no secret. */
static void *public_handle_free(void *handle) {
    if (handle_status(handle) == OKCN_OK) {
        struct arena *arena = &((struct handle *)handle)->arena;
        arena->next = arena->allocation;
    }
    return handle_free(handle);
}

/* The new handle if making it ended well; else frees it, and gives NULL. */
static void *handle_keep_if_ok(void *handle, okcn_status status) {
    if (status == OKCN_OK) {
        return handle;
    }
    handle_free(handle);
    return NULL;
}

/* Clears the variable that will receive a new handle, and is the verdict on that argument. */
#define CLEAR_OUTPUT(variable) ((variable) == NULL ? OKCN_ERR_NULL : (*(variable) = NULL, OKCN_OK))

static inline okcn_status first_error(okcn_status first, okcn_status second) {
    return first != OKCN_OK ? first : second;
}

#endif
