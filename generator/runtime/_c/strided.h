/* Runs a loop that wants whole vectors of contiguous doubles over arrays of any length and stride. */
#ifndef TEOS_STRIDED_H
#define TEOS_STRIDED_H

#include "module.h"

/* A block is a multiple of every width, and one call's blocks together fit the first-level cache. */
enum { TEOS_BLOCK = 128, TEOS_MAX_WIDTH = 8 };
enum { TEOS_MAX_OPERANDS = 32 }; /* inputs and outputs together: the limit of NumPy 1 */

typedef struct {
    teos_entry entry;
    size_t width;
} teos_kernel;

/* Pads with the last element, so that the spare lanes need no more iterations than the real ones. */
static void teos_gather(double *restrict block, const char *from, ptrdiff_t step, size_t count, size_t padded)
{
    size_t i;
    for (i = 0; i < count; i++, from += step)
        block[i] = *(const double *)from;
    for (; i < padded; i++)
        block[i] = block[count - 1];
}

static void teos_scatter(char *to, ptrdiff_t step, const double *restrict block, size_t count)
{
    for (size_t i = 0; i < count; i++, to += step)
        *(double *)to = block[i];
}

/* `arrays` and `steps` (in bytes) list the inputs and then the outputs. */
static void teos_run_strided(const teos_kernel *kernel, size_t n, char *const *arrays, const ptrdiff_t *steps)
{
    const int inputs = kernel->entry.inputs, total = inputs + kernel->entry.outputs;
    const size_t lanes = kernel->width - 1; /* widths are powers of two */
    double blocks[TEOS_MAX_OPERANDS][TEOS_BLOCK] __attribute__((aligned(64)));
    double *pointers[TEOS_MAX_OPERANDS];
    int direct[TEOS_MAX_OPERANDS], all_direct = 1;

    for (int k = 0; k < total; k++) {
        direct[k] = steps[k] == (ptrdiff_t)sizeof(double);
        /* A loop may store one result before it has loaded the inputs of the next. */
        for (int j = 0; k >= inputs && j < inputs; j++)
            direct[k] &= arrays[k] != arrays[j];
        all_direct &= direct[k];
    }

    for (size_t done = 0, count; done < n; done += count) {
        count = n - done;
        if (!all_direct && count > TEOS_BLOCK)
            count = TEOS_BLOCK;
        if (count > lanes)
            count &= ~lanes;
        const size_t padded = (count + lanes) & ~lanes;

        for (int k = 0; k < total; k++) {
            char *start = arrays[k] + (ptrdiff_t)done * steps[k];
            pointers[k] = direct[k] && count == padded ? (double *)start : blocks[k];
            /* The first block is the longest, so a broadcast input is filled once. */
            if (k < inputs && pointers[k] == blocks[k] && (steps[k] != 0 || done == 0))
                teos_gather(blocks[k], start, steps[k], count, padded);
        }
        kernel->entry.loop(padded, (const double *const *)pointers, pointers + inputs);
        for (int k = inputs; k < total; k++)
            if (pointers[k] == blocks[k])
                teos_scatter(arrays[k] + (ptrdiff_t)done * steps[k], steps[k], blocks[k], count);
    }
}

#endif
