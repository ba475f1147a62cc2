/* The loops that ufuncs call. A `step` reads IN(0), IN(1), ... and sets r[0], r[1], ... */
#ifndef TEOS_LOOPS_H
#define TEOS_LOOPS_H

#include "real.h"

#define IN(k) teos_load((const TEOS_NUMBER *)in[k] + i)

/* Stands before a step, with a sum that is NaN where every result will be. */
#define UNLESS_NAN(sum) \
    const real tested = sum; \
    for (size_t k = 0; k < sizeof r / sizeof *r; k++) \
        r[k] = tested; \
    if (teos_any(teos_eq(tested, tested)))

#define TEOS_EACH_VECTOR(results, step) \
    for (size_t i = 0; i < n; i += sizeof(real) / sizeof(TEOS_NUMBER)) { \
        real r[results]; \
        step; \
        for (int k = 0; k < results; k++) \
            teos_store((TEOS_NUMBER *)out[k] + i, r[k]); \
    }

#define LOOP(name, results, step) \
    static void name(size_t n, const void *const *in, void *const *out) { TEOS_EACH_VECTOR(results, step) }

/* For steady inputs: `once` reads those, and fills the array `kept` of this length for the step. */
#define TEOS_HOISTED_LOOP(attributes, name, results, length, once, step) \
    TEOS_NOINLINE void once_##name(size_t i, const void *const *in, real *kept) { once; } \
    attributes static void hoisted_##name(size_t n, const void *const *in, void *const *out) \
    { \
        real kept[length]; \
        once_##name(0, in, kept); \
        TEOS_EACH_VECTOR(results, step) \
    }
#define HOISTED_LOOP(...) TEOS_HOISTED_LOOP(, __VA_ARGS__)

/* That loop, and a plain one from the same two parts. */
#define BOTH_LOOPS(name, results, length, once, step) \
    HOISTED_LOOP(name, results, length, once, step) \
    LOOP(name, results, real kept[length]; once_##name(i, in, kept); step)

/* In a short loop every call is written out, which is worth the space where there is little arithmetic. */
#define SHORT_LOOP TEOS_FLAT LOOP
#define SHORT_HOISTED_LOOP(...) TEOS_HOISTED_LOOP(TEOS_FLAT, __VA_ARGS__)

/* The scalar build is a last resort, so it is kept small: it neither writes calls out nor hoists. */
#if TEOS_WIDTH > 1
#define TEOS_FLAT __attribute__((flatten))
#else
#define TEOS_FLAT
#endif
#define HOISTED(name, inputs) .loop = name, .hoisted = TEOS_WIDTH > 1 ? hoisted_##name : 0, .steady = inputs

#endif
