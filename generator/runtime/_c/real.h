/* The type `real` and its operations, for the instruction set that the build names.
 *
 * Every set gives the same bits. Besides + - * / each defines:
 *
 *   teos_splat, teos_load, teos_store   a store writes every NaN as the one canonical quiet NaN
 *   teos_fma(a, b, c)                   always fused; any argument may be a double
 *   teos_sqrt, teos_abs, teos_round     rounding is to the nearest even integer
 *   teos_min(a, b), teos_max(a, b)      a < b ? a : b and a > b ? a : b
 *   teos_lt, teos_le, teos_eq           give a `mask`, false on NaN
 *   teos_and, teos_or, teos_not, teos_any, teos_select(mask, a, b)
 *   teos_scale2(x, k)                   x * 2^k rounded once, for x in [0.5, 2] and whole k in [-1100, 1100]
 *   teos_exponent, teos_mantissa        floor(log2 x) and x over that power of two, for finite x > 0
 *
 * For single.h it also defines teos_single, a vector of floats, with teos_single_fma and teos_single_sqrt.
 */
#ifndef TEOS_REAL_H
#define TEOS_REAL_H

#include <math.h>

#include "module.h"

#define TEOS_INLINE static inline __attribute__((always_inline, unused))
#define TEOS_NOINLINE static __attribute__((noinline, unused))

#define TEOS_NUMBER double /* one lane */

/* Makes a real of a real or a double. Subtracting zero keeps the sign of a zero, and compiles to nothing. */
#define TEOS_REAL(x) ((x) - (real){0})
#define teos_splat(x) TEOS_REAL((double)(x))

#if defined(TEOS_ISA_AVX512)
#include "real_avx512.h"
#elif defined(TEOS_ISA_AVX2)
#include "real_avx2.h"
#elif defined(TEOS_ISA_NEON)
#include "real_neon.h"
#else
#include "real_scalar.h"
#endif

TEOS_INLINE real teos_load(const double *from)
{
    real x;
    __builtin_memcpy(&x, from, sizeof x);
    return x;
}

/* The values at whole indices. Plain loads are quicker than the instructions that gather. */
TEOS_INLINE real teos_lookup(const double *array, real index)
{
#if TEOS_WIDTH == 1
    return array[(int)index];
#else
    typedef int indices __attribute__((vector_size(TEOS_WIDTH * sizeof(int))));
    const indices at = __builtin_convertvector(index, indices);
    return (real){
        array[at[0]], array[at[1]],
#if TEOS_WIDTH > 2
        array[at[2]], array[at[3]],
#endif
#if TEOS_WIDTH > 4
        array[at[4]], array[at[5]], array[at[6]], array[at[7]],
#endif
    };
#endif
}

/* The sign and payload of a NaN depend on the processor and on the order of operands. */
TEOS_INLINE void teos_store(double *to, real x)
{
#if defined(__clang__) && TEOS_WIDTH == 1
    static const volatile double canonical = NAN; /* to Clang one NaN is as good as another, so it would drop this */
    x = x == x ? x : canonical;
#else
    x = teos_select(teos_eq(x, x), x, teos_splat(NAN));
#endif
    __builtin_memcpy(to, &x, sizeof x);
}

#endif
