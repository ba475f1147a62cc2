/* What bounds any kernel on this machine: the rate of fused multiply-adds, and that of reading and writing arrays. */
#include "real.h"

enum { CHAINS = 12 }; /* enough independent ones to fill the pipelines */

void multiply_add(size_t count, double *values)
{
    real chains[CHAINS];
    for (int k = 0; k < CHAINS; k++)
        chains[k] = teos_load(values + k * TEOS_WIDTH);
    for (size_t done = 0; done < count; done += CHAINS * TEOS_WIDTH)
#pragma GCC unroll 12
        for (int k = 0; k < CHAINS; k++)
            chains[k] = teos_fma(chains[k], 0.5, 1.0);
    for (int k = 0; k < CHAINS; k++)
        teos_store(values + k * TEOS_WIDTH, chains[k]);
}

void stream(size_t n, const double *a, const double *b, const double *c, double *out)
{
    for (size_t i = 0; i < n; i += TEOS_WIDTH)
        teos_store(out + i, teos_load(a + i) + teos_load(b + i) + teos_load(c + i));
}
