/* One cast: its usable levels, and the piecewise cubics through them.
 *
 * The headers cast*.h walk along casts, and leave the formulas to a module's generated kernels. They do what _column
 * does with NumPy, without the fixed cost of its many calls. A walk that meets bad input returns 0, and _column then
 * names the cause.
 */
#ifndef TEOS_CAST_H
#define TEOS_CAST_H

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "strided.h"

/* Values gathered for one call of a kernel: whole vectors, but no power of two, at which rows collide in the cache. */
enum { TEOS_BATCH = 120 };

/* The inner loop of a ufunc. */
typedef struct {
    PyUFuncGenericFunction loop;
    void *data;
    int operands;
} teos_formula;

/* In the order of KERNELS in _column/walks.py. */
enum {
    TEOS_ANOMALY, TEOS_SLOPE, TEOS_END_SLOPE, TEOS_HERMITE, TEOS_CUBIC, TEOS_FREEZING, TEOS_TRAPEZOID, TEOS_FORMULAS
};

/* What the casts of one call share: the kernels, and memory to work in. */
typedef struct {
    const teos_formula *formulas;
    double *memory;
    size_t capacity, used, row_length;
} teos_walker;

/* A profile, or a single number, in the caller's array. */
typedef struct {
    char *start;
    npy_intp step;
    size_t length;
} teos_profile;

#define TEOS_AT(profile, level) (*(double *)((profile).start + (npy_intp)(level) * (profile).step))

/* Level k's cubic about x[k] has the coefficients y[0][k] to y[3][k], and that of the last level is a constant. */
typedef struct {
    size_t levels;
    const double *x;
    double *y[4];
} teos_curve;

/* Runs a kernel on rows of n values, which are listed inputs first. */
static void teos_apply(const teos_walker *walker, int which, size_t n, const double *const *rows)
{
    const teos_formula *formula = walker->formulas + which;
    npy_intp size = (npy_intp)n, steps[TEOS_MAX_OPERANDS];
    char *arrays[TEOS_MAX_OPERANDS];
    for (int k = 0; k < formula->operands; k++) {
        arrays[k] = (char *)rows[k];
        steps[k] = sizeof(double);
    }
    if (n > 0)
        formula->loop(arrays, &size, steps, formula->data);
}

#define TEOS_APPLY(walker, which, n, ...) teos_apply(walker, which, n, (const double *[]){__VA_ARGS__})

/* Makes room for `rows` calls of teos_row, in place of the previous cast's. Returns 0 if there is none. */
static int teos_reserve(teos_walker *walker, size_t rows, size_t length)
{
    walker->used = 0;
    walker->row_length = length + 1;
    if (walker->row_length > (size_t)-1 / sizeof(double) / rows)
        return 0;
    if (rows * walker->row_length > walker->capacity) {
        free(walker->memory);
        walker->capacity = rows * walker->row_length;
        walker->memory = malloc(walker->capacity * sizeof(double));
    }
    return walker->memory != NULL;
}

static double *teos_row(teos_walker *walker)
{
    return walker->memory + walker->row_length * walker->used++;
}

static void teos_fill_with_nan(teos_profile profile)
{
    for (size_t i = 0; i < profile.length; i++)
        TEOS_AT(profile, i) = NAN;
}

/* Whether the values rise strictly. A NaN on either side excuses a step. */
static int teos_rises(teos_profile profile)
{
    for (size_t i = 1; i < profile.length; i++)
        if (TEOS_AT(profile, i) <= TEOS_AT(profile, i - 1))
            return 0;
    return 1;
}

static int teos_row_rises(double *row, size_t n)
{
    return teos_rises((teos_profile){(char *)row, sizeof(double), n});
}

/* Whether none of the profiles has a gap at this level. */
static inline int teos_is_usable(int count, const teos_profile *profiles, size_t level)
{
    double sum = 0;
    for (int k = 0; k < count; k++)
        sum += TEOS_AT(profiles[k], level);
    return isfinite(sum);
}

/* Copies the usable levels of each profile to its row, and returns their number. */
static inline size_t teos_pack(int count, const teos_profile *profiles, double *const *rows)
{
    size_t n = 0;
    for (size_t level = 0; level < profiles->length; level++) {
        for (int k = 0; k < count; k++)
            rows[k][n] = TEOS_AT(profiles[k], level);
        n += teos_is_usable(count, profiles, level) != 0;
    }
    return n;
}

/* The last of n levels at or before the target, or else the first. The search is quick if `near` is just before it. */
static inline size_t teos_locate(const double *x, size_t n, double target, size_t near)
{
    size_t low = 0, high = near;
    if (x[near] <= target) {
        size_t reach = 1;
        for (low = near; low + reach < n && x[low + reach] <= target; reach *= 2)
            low += reach;
        high = low + reach < n ? low + reach : n;
    }
    while (high - low > 1) {
        const size_t middle = low + (high - low) / 2;
        if (x[middle] <= target)
            low = middle;
        else
            high = middle;
    }
    return low;
}

/* A curve through two or more levels, whose higher coefficients are yet to be found. It takes three rows. */
static teos_curve teos_new_curve(teos_walker *walker, size_t n, const double *x, double *y)
{
    teos_curve curve = {n, x, {y}};
    for (int power = 1; power < 4; power++)
        curve.y[power] = teos_row(walker);
    return curve;
}

static void teos_make_linear(const teos_curve *curve)
{
    const double *x = curve->x, *y = curve->y[0];
    for (size_t k = 0; k < curve->levels; k++) {
        curve->y[1][k] = k + 1 < curve->levels ? (y[k + 1] - y[k]) / (x[k + 1] - x[k]) : 0;
        curve->y[2][k] = curve->y[3][k] = 0;
    }
}

/* The slopes of the monotone cubics through two or more levels. */
static void teos_find_slopes(const teos_walker *walker, size_t n, const double *x, const double *y, double *slopes)
{
    double near_x[3][2], near_y[3][2], at_ends[2];
    if (n == 2) {
        slopes[0] = slopes[1] = (y[1] - y[0]) / (x[1] - x[0]);
        return;
    }
    TEOS_APPLY(walker, TEOS_SLOPE, n - 2, x, x + 1, x + 2, y, y + 1, y + 2, slopes + 1);
    for (size_t k = 0; k < 3; k++) {
        near_x[k][0] = x[k], near_x[k][1] = x[n - 1 - k];
        near_y[k][0] = y[k], near_y[k][1] = y[n - 1 - k];
    }
    TEOS_APPLY(walker, TEOS_END_SLOPE, 2, near_x[0], near_x[1], near_x[2], near_y[0], near_y[1], near_y[2], at_ends);
    slopes[0] = at_ends[0];
    slopes[n - 1] = at_ends[1];
}

/* Completes a curve that has its values and slopes. */
static void teos_make_hermite(const teos_walker *walker, const teos_curve *curve)
{
    const size_t last = curve->levels - 1;
    const double *x = curve->x;
    double *const *y = curve->y;
    TEOS_APPLY(walker, TEOS_HERMITE, last, x, x + 1, y[0], y[0] + 1, y[1], y[1] + 1, y[2], y[3]);
    y[1][last] = y[2][last] = y[3][last] = 0;
}

static void teos_make_pchip(const teos_walker *walker, const teos_curve *curve)
{
    teos_find_slopes(walker, curve->levels, curve->x, curve->y[0], curve->y[1]);
    teos_make_hermite(walker, curve);
}

/* The curve's values at up to TEOS_BATCH targets, which lie below the levels `above`. */
static void teos_evaluate(const teos_walker *walker, const teos_curve *curve, size_t n, const size_t *above,
                          const double *targets, double *values)
{
    double origin[TEOS_BATCH], y[4][TEOS_BATCH];
    for (size_t i = 0; i < n; i++) {
        const size_t k = above[i];
        origin[i] = curve->x[k];
        y[0][i] = curve->y[0][k], y[1][i] = curve->y[1][k], y[2][i] = curve->y[2][k], y[3][i] = curve->y[3][k];
    }
    TEOS_APPLY(walker, TEOS_CUBIC, n, origin, y[0], y[1], y[2], y[3], targets, values);
}

#endif
