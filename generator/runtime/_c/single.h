/* From here to the end of the file, `real` is a vector of floats: as many bytes as before, and twice the lanes.
 *
 * It has the arithmetic of real.h, the square root, comparisons and choices. The header of each instruction set says
 * how to fuse and how to take a root; the compiler knows the rest.
 */
#include "real.h"

typedef int teos_single_mask __attribute__((vector_size(sizeof(teos_single))));

#undef TEOS_NUMBER
#undef teos_fma
#define TEOS_NUMBER float
#define real teos_single
#define mask teos_single_mask
#define teos_fma(a, b, c) teos_single_fma(TEOS_REAL(a), TEOS_REAL(b), TEOS_REAL(c))
#define teos_sqrt teos_single_sqrt
#define teos_lt(a, b) ((a) < (b))
#define teos_le(a, b) ((a) <= (b))
#define teos_eq(a, b) ((a) == (b))
#define teos_and(a, b) ((a) & (b))
#define teos_or(a, b) ((a) | (b))
#define teos_not(a) (~(a))
#define teos_select teos_single_select
#define teos_load teos_single_load
#define teos_store teos_single_store

TEOS_INLINE real teos_select(mask m, real a, real b) { return (real)((m & (mask)a) | (~m & (mask)b)); }

TEOS_INLINE real teos_load(const float *from)
{
    real x;
    __builtin_memcpy(&x, from, sizeof x);
    return x;
}

TEOS_INLINE void teos_store(float *to, real x)
{
    x = teos_select(teos_eq(x, x), x, TEOS_REAL(NAN));
    __builtin_memcpy(to, &x, sizeof x);
}
