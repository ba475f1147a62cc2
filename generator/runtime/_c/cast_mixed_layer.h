/* The mixed layer of one cast. _column/mixed_layer.py does the same with NumPy, and sorts the levels if need be. */
#ifndef TEOS_CAST_MIXED_LAYER_H
#define TEOS_CAST_MIXED_LAYER_H

#include "cast.h"

/* The deepest of n levels whose density is less than `step` above their least, or else the first. */
static size_t teos_deepest_light(const double *density, size_t n, double step)
{
    double least = density[0];
    for (size_t k = 1; k < n; k++)
        least = density[k] < least ? density[k] : least;
    while (--n > 0 && !(density[n] < least + step))
        continue;
    return n;
}

/* The operands are potential density and p; the step of density, the deepest start, the thinnest layer and the pressure
 * below the skin; and the result. */
static int teos_walk_mixed_layer(teos_walker *walker, const teos_profile *operands)
{
    const double step = TEOS_AT(operands[2], 0), deepest_start = TEOS_AT(operands[3], 0);
    const double thinnest = TEOS_AT(operands[4], 0), skin = TEOS_AT(operands[5], 0);
    if (!teos_reserve(walker, 2, operands->length))
        return 0;
    double *const density = teos_row(walker), *const p = teos_row(walker);
    const size_t n = teos_pack(2, operands, (double *[]){density, p});
    if (!teos_row_rises(p, n))
        return 0;
    TEOS_AT(operands[6], 0) = NAN;
    if (n == 0 || p[0] > deepest_start)
        return 1;

    size_t foot = teos_deepest_light(density, n, step), start = 0;
    if (p[foot] - p[0] < thinnest) {
        while (start + 1 < n && fabs(p[start + 1] - skin) < fabs(p[start] - skin))
            start++;
        foot = start + teos_deepest_light(density + start, n - start, step);
    }
    if (p[foot] - p[0] >= thinnest)
        TEOS_AT(operands[6], 0) = p[foot];
    return 1;
}

#endif
