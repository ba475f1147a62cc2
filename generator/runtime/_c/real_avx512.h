/* Eight doubles at a time: -mavx512f -mavx512dq -mfma. */

#include <immintrin.h>

#define TEOS_ISA avx512
#define TEOS_WIDTH 8

typedef double real __attribute__((vector_size(64)));
typedef __mmask8 mask;

/* The builtin behind _mm512_fmadd_pd spares GCC from inlining a function for every term of every sum. */
#ifdef __clang__
#define teos_fma(a, b, c) _mm512_fmadd_pd(TEOS_REAL(a), TEOS_REAL(b), TEOS_REAL(c))
#else
#define teos_fma(a, b, c) \
    __builtin_ia32_vfmaddpd512_mask(TEOS_REAL(a), TEOS_REAL(b), TEOS_REAL(c), 0xff, _MM_FROUND_CUR_DIRECTION)
#endif

TEOS_INLINE real teos_sqrt(real x) { return _mm512_sqrt_pd(x); }
TEOS_INLINE real teos_abs(real x) { return _mm512_andnot_pd(teos_splat(-0.0), x); }
TEOS_INLINE real teos_round(real x) { return _mm512_roundscale_pd(x, _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC); }
TEOS_INLINE real teos_min(real a, real b) { return _mm512_min_pd(a, b); }
TEOS_INLINE real teos_max(real a, real b) { return _mm512_max_pd(a, b); }

TEOS_INLINE mask teos_lt(real a, real b) { return _mm512_cmp_pd_mask(a, b, _CMP_LT_OQ); }
TEOS_INLINE mask teos_le(real a, real b) { return _mm512_cmp_pd_mask(a, b, _CMP_LE_OQ); }
TEOS_INLINE mask teos_eq(real a, real b) { return _mm512_cmp_pd_mask(a, b, _CMP_EQ_OQ); }
TEOS_INLINE mask teos_and(mask a, mask b) { return a & b; }
TEOS_INLINE mask teos_or(mask a, mask b) { return a | b; }
TEOS_INLINE mask teos_not(mask a) { return (mask)~a; }
TEOS_INLINE int teos_any(mask a) { return a != 0; }
TEOS_INLINE real teos_select(mask m, real a, real b) { return _mm512_mask_blend_pd(m, b, a); }

TEOS_INLINE real teos_scale2(real x, real k) { return _mm512_scalef_pd(x, k); }
TEOS_INLINE real teos_exponent(real x) { return _mm512_getexp_pd(x); }
TEOS_INLINE real teos_mantissa(real x) { return _mm512_getmant_pd(x, _MM_MANT_NORM_1_2, _MM_MANT_SIGN_zero); }

typedef float teos_single __attribute__((vector_size(64)));
#ifdef __clang__
#define teos_single_fma _mm512_fmadd_ps
#else
#define teos_single_fma(a, b, c) __builtin_ia32_vfmaddps512_mask(a, b, c, 0xffff, _MM_FROUND_CUR_DIRECTION)
#endif
#define teos_single_sqrt _mm512_sqrt_ps
