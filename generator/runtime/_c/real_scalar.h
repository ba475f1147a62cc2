/* One double at a time, on any processor. Without hardware support, the fused multiply-add is a library call. */

#define TEOS_ISA scalar
#define TEOS_WIDTH 1

typedef double real;
typedef int mask;
typedef unsigned long long teos_bits;

#define teos_fma(a, b, c) __builtin_fma(a, b, c)

TEOS_INLINE real teos_sqrt(real x) { return __builtin_sqrt(x); }
TEOS_INLINE real teos_abs(real x) { return __builtin_fabs(x); }
TEOS_INLINE real teos_round(real x) { return __builtin_rint(x); }
TEOS_INLINE real teos_min(real a, real b) { return a < b ? a : b; }
TEOS_INLINE real teos_max(real a, real b) { return a > b ? a : b; }

TEOS_INLINE mask teos_lt(real a, real b) { return a < b; }
TEOS_INLINE mask teos_le(real a, real b) { return a <= b; }
TEOS_INLINE mask teos_eq(real a, real b) { return a == b; }
TEOS_INLINE mask teos_and(mask a, mask b) { return a & b; }
TEOS_INLINE mask teos_or(mask a, mask b) { return a | b; }
TEOS_INLINE mask teos_not(mask a) { return !a; }
TEOS_INLINE int teos_any(mask a) { return a; }
TEOS_INLINE real teos_select(mask m, real a, real b) { return m ? a : b; }

typedef float teos_single __attribute__((vector_size(8)));

TEOS_NOINLINE teos_single teos_single_fma(teos_single a, teos_single b, teos_single c)
{
    return (teos_single){__builtin_fmaf(a[0], b[0], c[0]), __builtin_fmaf(a[1], b[1], c[1])};
}

TEOS_INLINE teos_single teos_single_sqrt(teos_single x)
{
    return (teos_single){__builtin_sqrtf(x[0]), __builtin_sqrtf(x[1])};
}

#include "real_bits.h"
