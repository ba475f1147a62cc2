/* The dynamic height of one cast. _column/dynamic_height.py and grid.py do the same with NumPy. */
#ifndef TEOS_CAST_HEIGHT_H
#define TEOS_CAST_HEIGHT_H

#include "cast.h"

#define TEOS_MOST_POINTS 1e9 /* of a grid: more than _column lets through, and few enough to count in a size_t */

/* The knots are the levels, and the reference pressure if it falls between two. Between them lie the points. */
typedef struct {
    teos_curve SA, CT; /* through the levels */
    double *p;         /* of the knots */
    size_t knots, reference;
    int is_added; /* whether the reference is no level */
    double spacing, tolerance;
} teos_grid;

/* The points are never stored. Those of a gap are cut into tiles, and the trapezoid kernel sums one in each lane. */
typedef struct {
    size_t count, gaps[TEOS_BATCH];
    double origin[TEOS_BATCH], SA[4][TEOS_BATCH], CT[4][TEOS_BATCH], top[TEOS_BATCH], bottom[TEOS_BATCH];
    double first[TEOS_BATCH], points[TEOS_BATCH], start[TEOS_BATCH], spacing[TEOS_BATCH], sums[TEOS_BATCH];
} teos_tiles;

/* The fewest whole steps from `top` that reach `limit`. The quotient alone can be one off, by rounding. */
static double teos_steps_to(double top, double spacing, double limit)
{
    double steps = ceil((limit - top) / spacing);
    steps -= top + (steps - 1) * spacing >= limit;
    return steps + (top + steps * spacing < limit);
}

static size_t teos_level_above(const teos_grid *grid, size_t knot)
{
    return knot - (grid->is_added && knot >= grid->reference);
}

static void teos_insert(double *row, size_t n, size_t place, double value)
{
    memmove(row + place + 1, row + place, (n - place) * sizeof *row);
    row[place] = value;
}

/* Adds each tile to the integral over its gap, in an order that the gap alone fixes. */
static void teos_sum_tiles(const teos_walker *walker, teos_tiles *t, double *integrals)
{
    TEOS_APPLY(walker, TEOS_TRAPEZOID, t->count, t->origin, t->SA[0], t->SA[1], t->SA[2], t->SA[3], t->CT[0], t->CT[1],
               t->CT[2], t->CT[3], t->top, t->bottom, t->first, t->points, t->start, t->spacing, t->sums);
    for (size_t i = 0; i < t->count; i++)
        integrals[t->gaps[i]] += t->sums[i];
    t->count = 0;
}

/* The steps from the top of the cast to the first point below a knot, and the number of points before the next knot. */
static double teos_count_points(const teos_grid *grid, size_t knot, double *lowest)
{
    const double *p = grid->p;
    double stop = p[knot + 1] - grid->tolerance;
    /* A point keeps its distance from the levels, but from a reference pressure only if it lies below it. */
    if (grid->is_added && knot + 1 == grid->reference)
        stop = fmin(p[knot + 1], p[knot + 2] - grid->tolerance);
    *lowest = teos_steps_to(p[0], grid->spacing, p[knot] + grid->tolerance);
    const double points = teos_steps_to(p[0], grid->spacing, stop) - *lowest;
    return points > 0 ? points : 0;
}

/* The trapezoidal rule over each gap between knots, given the anomaly at the knots. */
static void teos_integrate(const teos_walker *walker, const teos_grid *grid, int is_refined, double per_tile,
                           const double *anomaly, double *integrals)
{
    teos_tiles tiles;
    tiles.count = 0;
    for (size_t gap = 0; gap + 1 < grid->knots; gap++) {
        const size_t level = teos_level_above(grid, gap);
        const double top = grid->p[gap], bottom = grid->p[gap + 1], spacing = grid->spacing;
        double lowest = 0;
        const double points = is_refined ? teos_count_points(grid, gap, &lowest) : 0;
        const double first = points ? grid->p[0] + lowest * spacing : bottom;
        const double last = points ? first + (points - 1) * spacing : top;
        integrals[gap] = ((first - top) * anomaly[gap] + (bottom - last) * anomaly[gap + 1]) / 2;

        double *const *SA = grid->SA.y, *const *CT = grid->CT.y;
        for (double start = 0; start < points; start += per_tile) {
            const size_t i = tiles.count++;
            tiles.gaps[i] = gap;
            tiles.origin[i] = grid->SA.x[level];
            tiles.SA[0][i] = SA[0][level], tiles.SA[1][i] = SA[1][level];
            tiles.SA[2][i] = SA[2][level], tiles.SA[3][i] = SA[3][level];
            tiles.CT[0][i] = CT[0][level], tiles.CT[1][i] = CT[1][level];
            tiles.CT[2][i] = CT[2][level], tiles.CT[3][i] = CT[3][level];
            tiles.top[i] = top, tiles.bottom[i] = bottom, tiles.first[i] = first;
            tiles.points[i] = points, tiles.start[i] = start, tiles.spacing[i] = spacing;
            if (tiles.count == TEOS_BATCH)
                teos_sum_tiles(walker, &tiles, integrals);
        }
    }
    teos_sum_tiles(walker, &tiles, integrals);
}

/* Makes the reference pressure a knot, with the anomaly of the water that the curves give there. */
static void teos_add_reference(const teos_walker *walker, teos_grid *grid, double p_ref, double *anomaly)
{
    double SA, CT, value;
    teos_evaluate(walker, &grid->SA, 1, &grid->reference, &p_ref, &SA);
    teos_evaluate(walker, &grid->CT, 1, &grid->reference, &p_ref, &CT);
    TEOS_APPLY(walker, TEOS_ANOMALY, 1, &SA, &CT, &p_ref, &value);
    grid->reference++;
    teos_insert(anomaly, grid->knots, grid->reference, value);
    teos_insert(grid->p, grid->knots, grid->reference, p_ref);
    grid->knots++;
}

/* The operands are SA, CT, p and p_ref; the grid's spacing and tolerance, whether the curves are straight, the points
 * in a tile, and the pascals in a unit of pressure; and the result. */
static int teos_walk_height(teos_walker *walker, const teos_profile *operands)
{
    const teos_profile heights = operands[9];
    const double spacing = TEOS_AT(operands[4], 0), tolerance = TEOS_AT(operands[5], 0);
    const double is_linear = TEOS_AT(operands[6], 0), per_tile = TEOS_AT(operands[7], 0);
    const double pascals = TEOS_AT(operands[8], 0);
    double p_ref = TEOS_AT(operands[3], 0), top = NAN, deepest = -INFINITY;
    size_t n = 0;

    if (!teos_rises(operands[2]))
        return 0;
    teos_fill_with_nan(heights);
    for (size_t level = 0; level < heights.length; level++)
        if (teos_is_usable(3, operands, level)) {
            const double here = TEOS_AT(operands[2], level);
            top = n++ ? top : here;
            deepest = here > deepest ? here : deepest;
        }
    if (n < 2 || !isfinite(p_ref) || deepest < p_ref)
        return 1;
    if (!((deepest - fmin(top, p_ref)) / spacing < TEOS_MOST_POINTS))
        return 0;

    /* Above a cast that starts below p_ref, levels from p_ref on hold its top water. */
    const size_t added = top > p_ref ? (size_t)teos_steps_to(p_ref, spacing, top) : 0;
    if (!teos_reserve(walker, 6 + 2 * 3, added + heights.length + 1))
        return 0;
    double *const SA = teos_row(walker), *const CT = teos_row(walker), *const p = teos_row(walker);
    double *const anomaly = teos_row(walker), *const integrals = teos_row(walker);
    teos_pack(3, operands, (double *[]){SA + added, CT + added, p + added});
    if (!teos_row_rises(p + added, n))
        return 0;
    for (size_t k = 0; k < added; k++)
        SA[k] = SA[added], CT[k] = CT[added], p[k] = p_ref + (double)k * spacing;
    n += added;

    teos_grid grid = {.knots = n, .spacing = spacing, .tolerance = tolerance};
    grid.p = memcpy(teos_row(walker), p, n * sizeof *p);
    grid.SA = teos_new_curve(walker, n, p, SA);
    grid.CT = teos_new_curve(walker, n, p, CT);
    int is_refined = p[teos_locate(p, n, p_ref, 0)] < p_ref;
    /* A reference pressure that is no level, but next to the top, counts as the top. */
    if (is_refined && p_ref <= p[0] + tolerance)
        p_ref = p[0];
    for (size_t k = 1; k < n; k++)
        is_refined |= p[k] - p[k - 1] > spacing;
    grid.reference = teos_locate(p, n, p_ref, 0);
    grid.is_added = p[grid.reference] < p_ref;
    if (is_refined && is_linear)
        teos_make_linear(&grid.SA), teos_make_linear(&grid.CT);
    else if (is_refined)
        teos_make_pchip(walker, &grid.SA), teos_make_pchip(walker, &grid.CT);

    TEOS_APPLY(walker, TEOS_ANOMALY, n, SA, CT, p, anomaly);
    if (grid.is_added)
        teos_add_reference(walker, &grid, p_ref, anomaly);
    teos_integrate(walker, &grid, is_refined, per_tile, anomaly, integrals + 1);
    integrals[0] = 0;
    for (size_t knot = 1; knot < grid.knots; knot++)
        integrals[knot] += integrals[knot - 1];

    for (size_t level = 0, knot = added; level < heights.length; level++)
        if (teos_is_usable(3, operands, level)) {
            knot += grid.is_added && knot == grid.reference;
            TEOS_AT(heights, level) = pascals * (integrals[grid.reference] - integrals[knot++]);
        }
    return 1;
}

#endif
