/* Four doubles at a time: -mavx2 -mfma. */

#define TEOS_ISA avx2
#define TEOS_WIDTH 4

typedef double real __attribute__((vector_size(32)));
typedef unsigned long long teos_bits __attribute__((vector_size(32)));
typedef teos_bits mask;

/* GCC's builtins are stable, and spare it parsing immintrin.h. Clang's change between releases. */
#ifdef __clang__
#include <immintrin.h>
#define TEOS_X86(builtin, intrinsic) _mm256_##intrinsic
#else
#define TEOS_X86(builtin, intrinsic) __builtin_ia32_##builtin
#endif

#define teos_fma(a, b, c) TEOS_X86(vfmaddpd256, fmadd_pd)(TEOS_REAL(a), TEOS_REAL(b), TEOS_REAL(c))

enum { TEOS_NEAREST_QUIETLY = 8 };

TEOS_INLINE real teos_sqrt(real x) { return TEOS_X86(sqrtpd256, sqrt_pd)(x); }
TEOS_INLINE real teos_abs(real x) { return (real)((teos_bits)x & 0x7fffffffffffffffULL); }
TEOS_INLINE real teos_round(real x) { return TEOS_X86(roundpd256, round_pd)(x, TEOS_NEAREST_QUIETLY); }
TEOS_INLINE real teos_min(real a, real b) { return TEOS_X86(minpd256, min_pd)(a, b); }
TEOS_INLINE real teos_max(real a, real b) { return TEOS_X86(maxpd256, max_pd)(a, b); }

TEOS_INLINE mask teos_lt(real a, real b) { return (mask)(a < b); }
TEOS_INLINE mask teos_le(real a, real b) { return (mask)(a <= b); }
TEOS_INLINE mask teos_eq(real a, real b) { return (mask)(a == b); }
TEOS_INLINE mask teos_and(mask a, mask b) { return a & b; }
TEOS_INLINE mask teos_or(mask a, mask b) { return a | b; }
TEOS_INLINE mask teos_not(mask a) { return ~a; }
TEOS_INLINE int teos_any(mask a) { return TEOS_X86(movmskpd256, movemask_pd)((real)a) != 0; }
TEOS_INLINE real teos_select(mask m, real a, real b) { return TEOS_X86(blendvpd256, blendv_pd)(b, a, (real)m); }

typedef float teos_single __attribute__((vector_size(32)));
#define teos_single_fma TEOS_X86(vfmaddps256, fmadd_ps)
#define teos_single_sqrt TEOS_X86(sqrtps256, sqrt_ps)

#include "real_bits.h"
