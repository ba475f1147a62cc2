/* The walks along a cast as generalised ufuncs, so that NumPy converts their arrays and loops over many casts. */
#ifndef TEOS_CAST_UFUNCS_H
#define TEOS_CAST_UFUNCS_H

#include "cast_height.h"
#include "cast_interpolation.h"
#include "cast_mixed_layer.h"

typedef struct {
    const char *name;
    int (*walk)(teos_walker *walker, const teos_profile *operands);
    int inputs, outputs;
    const char *signature; /* the last output says whether the walk succeeded */
    const char *lengths;   /* of each operand but that: the number of its dimension in the signature, or 0 for none */
} teos_walk;

static const teos_walk teos_walks[] = {
    {"pchip", teos_walk_pchip, 3, 2, "(n),(n),(m)->(m),()", "1122"},
    {"rotated", teos_walk_rotated, 9, 3, "(n),(n),(n),(m),(),(),(),(k),(k)->(m),(m),()", "11120003322"},
    {"ramped", teos_walk_ramped, 6, 2, "(n),(n),(m),(),(k),(k)->(m),()", "1120332"},
    {"mixed_layer", teos_walk_mixed_layer, 6, 2, "(n),(n),(),(),(),()->(),()", "1100000"},
    {"height", teos_walk_height, 9, 2, "(n),(n),(n),(),(),(),(),(),()->(n),()", "1110000001"},
};

/* NumPy keeps pointers into this for the life of the ufunc, so it is never freed. */
typedef struct {
    const teos_walk *walk;
    teos_formula formulas[TEOS_FORMULAS];
    PyUFuncGenericFunction loop;
    void *data;
    char types[TEOS_MAX_OPERANDS];
} teos_walk_ufunc;

static void teos_walk_loop(char **arrays, const npy_intp *sizes, const npy_intp *steps, void *data)
{
    const teos_walk_ufunc *ufunc = data;
    const teos_walk *walk = ufunc->walk;
    const int count = walk->inputs + walk->outputs - 1;
    const npy_intp *level_steps = steps + count + 1;
    teos_walker walker = {.formulas = ufunc->formulas};
    teos_profile operands[TEOS_MAX_OPERANDS];
    int succeeded = 1;

    for (int k = 0; k < count; k++) {
        const int dimension = walk->lengths[k] - '0';
        operands[k].length = dimension ? (size_t)sizes[dimension] : 1;
        operands[k].step = dimension ? *level_steps++ : 0;
    }
    for (npy_intp cast = 0; cast < sizes[0]; cast++) {
        for (int k = 0; k < count; k++)
            operands[k].start = arrays[k] + cast * steps[k];
        succeeded = succeeded && walk->walk(&walker, operands);
        arrays[count][cast * steps[count]] = (char)succeeded;
    }
    free(walker.memory);
    /* Comparing a NaN sets a flag, of which NumPy would warn. */
    if (fetestexcept(FE_DIVBYZERO | FE_INVALID | FE_OVERFLOW | FE_UNDERFLOW))
        feclearexcept(FE_ALL_EXCEPT);
}

static PyObject *teos_new_walk(const teos_walk *walk, PyObject *kernels)
{
    teos_walk_ufunc *parts = malloc(sizeof *parts);
    if (parts == NULL)
        return PyErr_NoMemory();
    *parts = (teos_walk_ufunc){.walk = walk, .loop = teos_walk_loop, .data = parts};
    for (int k = 0; k < TEOS_FORMULAS; k++) {
        const PyUFuncObject *kernel = (PyUFuncObject *)PyTuple_GetItem(kernels, k);
        parts->formulas[k] = (teos_formula){kernel->functions[0], kernel->data[0], kernel->nargs};
    }
    memset(parts->types, NPY_DOUBLE, sizeof parts->types);
    parts->types[walk->inputs + walk->outputs - 1] = NPY_BOOL;
    return PyUFunc_FromFuncAndDataAndSignature(&parts->loop, &parts->data, parts->types, 1, walk->inputs, walk->outputs,
                                               PyUFunc_None, walk->name, NULL, 0, walk->signature);
}

/* Takes the addresses of a tuple of our ufuncs, in the order of TEOS_FORMULAS, and of a list for the walks. */
static void teos_append_walks(uintptr_t kernels, uintptr_t list)
{
    PyGILState_STATE state = PyGILState_Ensure();
    for (size_t k = 0; k < sizeof teos_walks / sizeof *teos_walks; k++) {
        PyObject *ufunc = teos_new_walk(teos_walks + k, (PyObject *)kernels);
        if (ufunc == NULL || PyList_Append((PyObject *)list, ufunc) < 0)
            PyErr_WriteUnraisable(NULL);
        Py_XDECREF(ufunc);
    }
    PyGILState_Release(state);
}

#endif
