/* What one build of one module exports: a table of loops, found by name at load time. */
#ifndef TEOS_MODULE_H
#define TEOS_MODULE_H

#include <stddef.h>

/* Arrays are contiguous, and n fills whole vectors. */
typedef void (*teos_loop)(size_t n, const void *const *in, void *const *out);

typedef struct {
    const char *name; /* null in the entry that ends a table */
    int inputs, outputs;
    teos_loop loop;
    teos_loop hoisted; /* null, or a quicker way to the same bits where each of the steady inputs has one value */
    unsigned steady;   /* bit k stands for input k */
    int is_single;     /* the arrays hold floats rather than doubles */
} teos_entry;

typedef struct {
    const char *digest; /* identifies the generated text, so that a stale build is noticed */
    int width;          /* of a vector, in doubles */
    const teos_entry *entries;
} teos_module;

#ifdef _WIN32
#define TEOS_EXPORT __declspec(dllexport)
#else
#define TEOS_EXPORT __attribute__((visibility("default")))
#endif

#define TEOS_JOIN(prefix, isa) prefix##_##isa
#define TEOS_SYMBOL(prefix, isa) TEOS_JOIN(prefix, isa)

/* Defines teos_module_NAME_ISA. */
#define TEOS_MODULE(name, digest, entries) \
    TEOS_EXPORT const teos_module TEOS_SYMBOL(teos_module_##name, TEOS_ISA) = {digest, TEOS_WIDTH, entries};

#endif
