/* Two doubles at a time, on any 64-bit Arm. */

#include <arm_neon.h>

#define TEOS_ISA neon
#define TEOS_WIDTH 2

typedef float64x2_t real;
typedef uint64x2_t teos_bits;
typedef teos_bits mask;

#define teos_fma(a, b, c) vfmaq_f64(TEOS_REAL(c), TEOS_REAL(a), TEOS_REAL(b))

TEOS_INLINE real teos_sqrt(real x) { return vsqrtq_f64(x); }
TEOS_INLINE real teos_abs(real x) { return vabsq_f64(x); }
TEOS_INLINE real teos_round(real x) { return vrndnq_f64(x); }

/* Not vminq and vmaxq, which treat NaN and signed zeros unlike the other sets. */
TEOS_INLINE real teos_min(real a, real b) { return vbslq_f64(vcltq_f64(a, b), a, b); }
TEOS_INLINE real teos_max(real a, real b) { return vbslq_f64(vcgtq_f64(a, b), a, b); }

TEOS_INLINE mask teos_lt(real a, real b) { return vcltq_f64(a, b); }
TEOS_INLINE mask teos_le(real a, real b) { return vcleq_f64(a, b); }
TEOS_INLINE mask teos_eq(real a, real b) { return vceqq_f64(a, b); }
TEOS_INLINE mask teos_and(mask a, mask b) { return a & b; }
TEOS_INLINE mask teos_or(mask a, mask b) { return a | b; }
TEOS_INLINE mask teos_not(mask a) { return ~a; }
TEOS_INLINE int teos_any(mask a) { return vmaxvq_u32(vreinterpretq_u32_u64(a)) != 0; }
TEOS_INLINE real teos_select(mask m, real a, real b) { return vbslq_f64(m, a, b); }

typedef float teos_single __attribute__((vector_size(16)));
#define teos_single_fma(a, b, c) ((teos_single)vfmaq_f32((float32x4_t)(c), (float32x4_t)(a), (float32x4_t)(b)))
#define teos_single_sqrt(x) ((teos_single)vsqrtq_f32((float32x4_t)(x)))

#include "real_bits.h"
