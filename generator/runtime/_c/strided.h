/* Runs a loop that wants whole vectors of contiguous numbers over arrays of any length and stride. */
#ifndef TEOS_STRIDED_H
#define TEOS_STRIDED_H

#include <string.h>

#include "module.h"

/* A block is a multiple of every width, and one call's blocks together fit the first-level cache. */
enum { TEOS_BLOCK = 128, TEOS_MAX_WIDTH = 8 };
enum { TEOS_MAX_OPERANDS = 32 }; /* inputs and outputs together: the limit of NumPy 1 */
enum { TEOS_FEWEST_HOISTED = 32 }; /* fewer points do not repay the separate first part */
enum { TEOS_STRETCH = 1024 };      /* this many at a time are tested for inputs that repeat */

typedef struct {
    teos_entry entry;
    size_t width;
} teos_kernel;

/* With a size that the compiler knows, this is one move. */
static inline void teos_copy(char *to, const char *from, size_t size)
{
    if (size == sizeof(double))
        memcpy(to, from, sizeof(double));
    else
        memcpy(to, from, sizeof(float));
}

/* Pads with the last element, so that the spare lanes need no more iterations than the real ones. */
static inline void teos_gather(char *block, const char *from, ptrdiff_t step, size_t count, size_t padded, size_t size)
{
    size_t i;
    for (i = 0; i < count; i++)
        teos_copy(block + i * size, from + (ptrdiff_t)i * step, size);
    for (; i < padded; i++)
        teos_copy(block + i * size, from + (ptrdiff_t)(count - 1) * step, size);
}

static inline void teos_scatter(char *to, ptrdiff_t step, const char *block, size_t count, size_t size)
{
    for (size_t i = 0; i < count; i++, to += step)
        teos_copy(to, block + i * size, size);
}

/* The bits are compared, because NumPy hides a stride of 0 when it casts or joins short rows. */
static inline int teos_repeats(const char *values, size_t count, size_t size)
{
    const size_t last = (count - 1) * size;
    return memcmp(values, values + last, size) == 0 && memcmp(values, values + size, last) == 0;
}

static inline __attribute__((always_inline)) void teos_run_sized(const teos_kernel *kernel, size_t n,
                                                                 char *const *arrays, const ptrdiff_t *steps, size_t size)
{
    const teos_entry *entry = &kernel->entry;
    const int inputs = entry->inputs, total = inputs + entry->outputs;
    const size_t lanes = kernel->width * (sizeof(double) / size) - 1; /* widths are powers of two */
    const unsigned steady = entry->hoisted && n >= TEOS_FEWEST_HOISTED ? entry->steady : 0;
    char blocks[TEOS_MAX_OPERANDS][TEOS_BLOCK * sizeof(double)] __attribute__((aligned(64)));
    void *pointers[TEOS_MAX_OPERANDS];
    int direct[TEOS_MAX_OPERANDS];
    unsigned to_test = 0; /* the steady inputs that are not broadcast */

    for (int k = 0; k < inputs; k++)
        to_test |= steps[k] != 0 ? steady & 1u << k : 0;
    size_t longest = to_test ? TEOS_STRETCH : n;
    for (int k = 0; k < total; k++) {
        direct[k] = steps[k] == (ptrdiff_t)size;
        /* A loop may store one result before it has loaded the inputs of the next. */
        for (int j = 0; k >= inputs && j < inputs; j++)
            direct[k] &= arrays[k] != arrays[j];
        /* Of a steady input the hoisted loop reads one vector only. */
        if (!direct[k] && (to_test || !(steady >> k & 1)))
            longest = sizeof blocks[k] / size;
    }

    for (size_t done = 0, count; done < n; done += count) {
        count = n - done < longest ? n - done : longest;
        if (count > lanes)
            count &= ~lanes;
        const size_t padded = (count + lanes) & ~lanes;
        int hoists = steady != 0;

        for (int k = 0; k < total; k++) {
            char *start = arrays[k] + (ptrdiff_t)done * steps[k];
            pointers[k] = direct[k] && count == padded ? start : blocks[k];
            /* The first block is the longest, so a broadcast input is filled once. */
            if (k < inputs && pointers[k] == blocks[k] && (steps[k] != 0 || done == 0)) {
                if (steady >> k & 1 && !to_test)
                    teos_gather(blocks[k], start, 0, 1, lanes + 1, size);
                else
                    teos_gather(blocks[k], start, steps[k], count, padded, size);
            }
            if (hoists && to_test >> k & 1)
                hoists = teos_repeats(pointers[k], padded, size);
        }
        (hoists ? entry->hoisted : entry->loop)(padded, (const void *const *)pointers, pointers + inputs);
        for (int k = inputs; k < total; k++)
            if (pointers[k] == blocks[k])
                teos_scatter(arrays[k] + (ptrdiff_t)done * steps[k], steps[k], blocks[k], count, size);
    }
}

/* `arrays` and `steps` (in bytes) list the inputs and then the outputs. */
static void teos_run_strided(const teos_kernel *kernel, size_t n, char *const *arrays, const ptrdiff_t *steps)
{
    if (kernel->entry.is_single)
        teos_run_sized(kernel, n, arrays, steps, sizeof(float));
    else
        teos_run_sized(kernel, n, arrays, steps, sizeof(double));
}

#endif
