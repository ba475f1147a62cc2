/* Arrays whose numbers the runtime supplies, before it hands out a loop that reads them. */
#ifndef TEOS_SUPPLIED_H
#define TEOS_SUPPLIED_H

#include "real.h"

/* Defines the pointer NAME, and exports its address as teos_supplied_MODULE_NAME_ISA. */
#define TEOS_SUPPLIED(module, name) \
    static const double *name; \
    TEOS_EXPORT const double **const TEOS_SYMBOL(teos_supplied_##module##_##name, TEOS_ISA) = &name;

/* Reads as LOOKUP does, at an even index. Each lane loads the whole pair that its number is in, and the compiler shares
 * those loads between two neighbouring offsets: less than half the instructions. */
#define SUPPLIED(array, index, offset) teos_of_pair((array) + (offset) / 2 * 2, TEOS_REAL(index), (offset) % 2)

TEOS_INLINE real teos_of_pair(const double *array, real index, int second)
{
#ifdef TEOS_ISA_AVX2
    typedef int indices __attribute__((vector_size(16)));
    typedef double pair __attribute__((vector_size(16), aligned(8), may_alias));
    const indices at = __builtin_convertvector(index, indices);
#define TEOS_PAIR(lane) (*(const pair *)(array + at[lane]))
#ifdef __clang__
    const real even = _mm256_set_m128d(TEOS_PAIR(2), TEOS_PAIR(0)), odd = _mm256_set_m128d(TEOS_PAIR(3), TEOS_PAIR(1));
#else
    const real even = __builtin_ia32_vinsertf128_pd256(__builtin_ia32_pd256_pd(TEOS_PAIR(0)), TEOS_PAIR(2), 1);
    const real odd = __builtin_ia32_vinsertf128_pd256(__builtin_ia32_pd256_pd(TEOS_PAIR(1)), TEOS_PAIR(3), 1);
#endif
    return second ? TEOS_X86(unpckhpd256, unpackhi_pd)(even, odd) : TEOS_X86(unpcklpd256, unpacklo_pd)(even, odd);
#else
    return teos_lookup(array + second, index);
#endif
}

#endif
