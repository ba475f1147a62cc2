/* One cast at other pressures. _column/interpolation.py and curves.py do the same with NumPy. */
#ifndef TEOS_CAST_INTERPOLATION_H
#define TEOS_CAST_INTERPOLATION_H

#include "cast.h"

#define TEOS_LARGEST 1e300 /* in place of infinity, at which even a constant cubic is NaN */
enum { TEOS_FEWEST_ROTATED = 4 };

/* The operands are x, y and xi, and the result. */
static int teos_walk_pchip(teos_walker *walker, const teos_profile *operands)
{
    const teos_profile xi = operands[2], yi = operands[3];
    if (!teos_reserve(walker, 5, operands->length))
        return 0;
    double *const x = teos_row(walker), *const y = teos_row(walker);
    const size_t n = teos_pack(2, operands, (double *[]){x, y});
    if (n < 2 || !teos_row_rises(x, n))
        return 0;
    const teos_curve curve = teos_new_curve(walker, n, x, y);
    teos_make_pchip(walker, &curve);

    for (size_t done = 0, level = 0; done < xi.length; done += TEOS_BATCH) {
        const size_t count = xi.length - done < TEOS_BATCH ? xi.length - done : TEOS_BATCH;
        size_t above[TEOS_BATCH];
        double targets[TEOS_BATCH], values[TEOS_BATCH];
        for (size_t i = 0; i < count; i++) {
            const double target = TEOS_AT(xi, done + i);
            targets[i] = target > TEOS_LARGEST ? TEOS_LARGEST : target;
            above[i] = level = teos_locate(x, n, targets[i], level);
        }
        teos_evaluate(walker, &curve, count, above, targets, values);
        for (size_t i = 0; i < count; i++)
            TEOS_AT(yi, done + i) = values[i];
    }
    return 1;
}

/* A cast for the method of multiply rotated cubics. Each pair is of the tracer and CT. */
typedef struct {
    teos_curve numbering;           /* the level's number against pressure */
    teos_curve curved[2], lines[2]; /* against that number */
    double scale;                   /* the power of ten at which pressures are rounded */
    double supercooling;            /* NaN if the tracer is not salinity, and nothing can freeze */
    double *is_frozen;              /* for each gap */
} teos_rotated;

/* A tie goes away from zero, as in gsw. */
static double teos_rounded(const teos_rotated *cast, double p)
{
    return copysign(floor(fabs(p) * cast->scale + 0.5), p) / cast->scale;
}

/* Gives both curves the mean of the monotone slopes in each pair of rotated axes. It takes four rows. */
static void teos_find_mean_slopes(teos_walker *walker, const teos_curve *curves, double factor, teos_profile sines,
                                  teos_profile cosines)
{
    const size_t n = curves->levels;
    const double *tracer = curves[0].y[0], *CT = curves[1].y[0];
    double *const tracer_slope = curves[0].y[1], *const CT_slope = curves[1].y[1];
    double *const warm = teos_row(walker), *const warm_slope = teos_row(walker);
    double *const salty = teos_row(walker), *const salty_slope = teos_row(walker);

    for (size_t k = 0; k < n; k++)
        tracer_slope[k] = CT_slope[k] = 0;
    for (size_t angle = 0; angle < sines.length; angle++) {
        const double sine = TEOS_AT(sines, angle), cosine = TEOS_AT(cosines, angle);
        for (size_t k = 0; k < n; k++) {
            const double scaled = factor * tracer[k], temperature = CT[k];
            warm[k] = scaled * sine + temperature * cosine;
            salty[k] = scaled * cosine - temperature * sine;
        }
        teos_find_slopes(walker, n, curves->x, warm, warm_slope);
        teos_find_slopes(walker, n, curves->x, salty, salty_slope);
        for (size_t k = 0; k < n; k++) {
            tracer_slope[k] += salty_slope[k] * cosine + warm_slope[k] * sine;
            CT_slope[k] += warm_slope[k] * cosine - salty_slope[k] * sine;
        }
    }
    for (size_t k = 0; k < n; k++) {
        tracer_slope[k] = tracer_slope[k] / (double)sines.length / factor;
        CT_slope[k] /= (double)sines.length;
    }
}

/* Marks the gaps in which the cubics freeze water that a straight line would not. Returns whether there are any. */
static int teos_mark_frozen(const teos_walker *walker, const teos_rotated *cast, size_t n, const size_t *above,
                            const double *numbers, const double *p, const double *SA, const double *CT)
{
    double freezing[TEOS_BATCH], straight;
    int found = 0;
    TEOS_APPLY(walker, TEOS_FREEZING, n, SA, p, freezing);
    for (size_t i = 0; i < n; i++) {
        const double lowest = freezing[i] - cast->supercooling;
        if (!(CT[i] < lowest))
            continue;
        teos_evaluate(walker, cast->lines + 1, 1, above + i, numbers + i, &straight);
        if (CT[i] < (straight < lowest ? straight - cast->supercooling : lowest))
            cast->is_frozen[above[i]] = found = 1;
    }
    return found;
}

/* Writes the cubics' values at the targets, and returns whether they froze any gap.
 * With `bridging`, it writes instead the straight lines' values in the frozen gaps. */
static int teos_visit_targets(const teos_walker *walker, const teos_rotated *cast, teos_profile p_i,
                              const teos_profile *results, int bridging)
{
    const double *p = cast->numbering.x;
    const size_t n = cast->numbering.levels;
    double previous = NAN;
    int froze = 0;
    for (size_t next = 0, level = 0; next < p_i.length;) {
        size_t count = 0, above[TEOS_BATCH], places[TEOS_BATCH];
        double targets[TEOS_BATCH], numbers[TEOS_BATCH], values[2][TEOS_BATCH];
        for (; next < p_i.length && count < TEOS_BATCH; next++) {
            const double target = teos_rounded(cast, TEOS_AT(p_i, next));
            if (target <= p[n - 1] && target != previous) {
                above[count] = level = teos_locate(p, n, target, level);
                places[count] = next;
                targets[count] = target;
                count += !bridging || cast->is_frozen[level];
            }
            previous = target;
        }
        teos_evaluate(walker, &cast->numbering, count, above, targets, numbers);
        for (int k = 0; k < 2; k++) {
            teos_evaluate(walker, (bridging ? cast->lines : cast->curved) + k, count, above, numbers, values[k]);
            for (size_t i = 0; i < count; i++)
                TEOS_AT(results[k], places[i]) = values[k][i];
        }
        if (!bridging && !isnan(cast->supercooling))
            froze |= teos_mark_frozen(walker, cast, count, above, numbers, targets, values[0], values[1]);
    }
    return froze;
}

/* The operands are the tracer, CT, p and p_i; the tracer's factor, the supercooling, the decimals of pressure, and the
 * sines and cosines of the rotations; and the two results. */
static int teos_walk_rotated(teos_walker *walker, const teos_profile *operands)
{
    const teos_profile p_i = operands[3], *results = operands + 9;
    const double factor = TEOS_AT(operands[4], 0), decimals = TEOS_AT(operands[6], 0);
    teos_rotated cast = {.scale = pow(10, decimals), .supercooling = TEOS_AT(operands[5], 0)};

    /* Six rows here, five curves, and four rows for the slopes. */
    if (!teos_rises(operands[2]) || !teos_rises(p_i) || !teos_reserve(walker, 6 + 5 * 3 + 4, operands->length))
        return 0;
    double *const tracer = teos_row(walker), *const CT = teos_row(walker), *const p = teos_row(walker);
    double *const numbers = teos_row(walker), *const freezing = teos_row(walker);
    cast.is_frozen = teos_row(walker);
    const size_t n = teos_pack(3, operands, (double *[]){tracer, CT, p});
    teos_fill_with_nan(results[0]);
    teos_fill_with_nan(results[1]);
    if (n < TEOS_FEWEST_ROTATED)
        return n < TEOS_FEWEST_ROTATED - 1;
    for (size_t k = 0; k < n; k++) {
        p[k] = teos_rounded(&cast, p[k]);
        numbers[k] = (double)k;
        cast.is_frozen[k] = 0;
    }
    if (!teos_row_rises(p, n))
        return 0;
    if (!isnan(cast.supercooling)) {
        TEOS_APPLY(walker, TEOS_FREEZING, n, tracer, p, freezing);
        for (size_t k = 0; k < n; k++)
            CT[k] = freezing[k] - cast.supercooling > CT[k] ? freezing[k] : CT[k];
    }

    cast.numbering = teos_new_curve(walker, n, p, numbers);
    teos_make_pchip(walker, &cast.numbering);
    for (int k = 0; k < 2; k++) {
        cast.curved[k] = teos_new_curve(walker, n, numbers, k ? CT : tracer);
        cast.lines[k] = teos_new_curve(walker, n, numbers, k ? CT : tracer);
    }
    teos_find_mean_slopes(walker, cast.curved, factor, operands[7], operands[8]);
    for (int k = 0; k < 2; k++) {
        teos_make_hermite(walker, cast.curved + k);
        teos_make_linear(cast.lines + k);
    }
    if (teos_visit_targets(walker, &cast, p_i, results, 0))
        teos_visit_targets(walker, &cast, p_i, results, 1);
    return 1;
}

/* The operands are a tracer, p and p_i; the ramp's factor, and the sines and cosines of the rotations; and the result. */
static int teos_walk_ramped(teos_walker *walker, const teos_profile *operands)
{
    const teos_profile p_i = operands[2], result = operands[6];
    /* Four rows here, three curves, and four rows for the slopes. */
    if (!teos_reserve(walker, 4 + 3 * 3 + 4, operands->length))
        return 0;
    double *const tracer = teos_row(walker), *const p = teos_row(walker);
    double *const numbers = teos_row(walker), *const ramp = teos_row(walker);
    const size_t n = teos_pack(2, operands, (double *[]){tracer, p});
    if (n < 2) {
        teos_fill_with_nan(result);
        return 1;
    }
    if (!teos_row_rises(p, n))
        return 0;
    double largest = 0;
    for (size_t k = 1; k < n; k++)
        largest = fabs(tracer[k] - tracer[k - 1]) > largest ? fabs(tracer[k] - tracer[k - 1]) : largest;
    for (size_t k = 0; k < n; k++) {
        numbers[k] = (double)k;
        ramp[k] = (double)(k + 1) * (TEOS_AT(operands[3], 0) * largest);
    }
    const teos_curve numbering = teos_new_curve(walker, n, p, numbers);
    const teos_curve curves[2] = {teos_new_curve(walker, n, numbers, ramp), teos_new_curve(walker, n, numbers, tracer)};
    teos_make_pchip(walker, &numbering);
    teos_find_mean_slopes(walker, curves, 1, operands[4], operands[5]);
    teos_make_hermite(walker, curves + 1);

    for (size_t done = 0, level = 0; done < p_i.length; done += TEOS_BATCH) {
        const size_t count = p_i.length - done < TEOS_BATCH ? p_i.length - done : TEOS_BATCH;
        size_t above[TEOS_BATCH];
        double targets[TEOS_BATCH], places[TEOS_BATCH], values[TEOS_BATCH];
        for (size_t i = 0; i < count; i++) {
            targets[i] = TEOS_AT(p_i, done + i);
            above[i] = level = teos_locate(p, n, targets[i], level);
        }
        teos_evaluate(walker, &numbering, count, above, targets, places);
        teos_evaluate(walker, curves + 1, count, above, places, values);
        for (size_t i = 0; i < count; i++)
            TEOS_AT(result, done + i) = targets[i] <= p[n - 1] ? values[i] : NAN;
    }
    return 1;
}

#endif
