/* The body of the cffi extension: finds a module's loops and wraps them as numpy.ufunc objects. */

#include <Python.h>
#include <dlfcn.h>
#include <fenv.h>
#include <stdint.h>
#include <stdlib.h>

#define NPY_NO_DEPRECATED_API NPY_1_7_API_VERSION
#include <numpy/ndarraytypes.h>
#include <numpy/ufuncobject.h>

#include "cpu.h"
#include "strided.h"

/* NumPy keeps pointers into this for the life of the ufunc, so it is never freed. */
typedef struct {
    teos_kernel kernel;
    PyUFuncGenericFunction loop;
    void *data;
    char types[TEOS_MAX_INPUTS + TEOS_MAX_OUTPUTS];
} teos_ufunc;

static void teos_ufunc_loop(char **arrays, const npy_intp *size, const npy_intp *steps, void *kernel)
{
    const int reported = FE_DIVBYZERO | FE_INVALID | FE_OVERFLOW | FE_UNDERFLOW;
    teos_run_strided(kernel, (size_t)size[0], arrays, (const ptrdiff_t *)steps);
    /* Kernels compute both sides of a choice, and NumPy would warn about the discarded one. */
    if (fetestexcept(reported))
        feclearexcept(reported);
}

/* The library stays loaded, because ufuncs point into it. Null if it or the symbol is missing. */
static const teos_module *teos_find_module(const char *library, const char *symbol)
{
    void *handle = dlopen(library, RTLD_NOW | RTLD_LOCAL);
    return handle ? dlsym(handle, symbol) : NULL;
}

static PyObject *teos_new_ufunc(const teos_entry *entry, int width)
{
    if (PyUFunc_API == NULL && _import_umath() < 0)
        return NULL;
    teos_ufunc *parts = malloc(sizeof *parts);
    if (parts == NULL)
        return NULL;
    *parts = (teos_ufunc){{*entry, (size_t)width}, teos_ufunc_loop, &parts->kernel, {0}};
    memset(parts->types, NPY_DOUBLE, sizeof parts->types);
    return PyUFunc_FromFuncAndData(&parts->loop, &parts->data, parts->types, 1, entry->inputs, entry->outputs,
                                   PyUFunc_None, entry->name, NULL, 0);
}

/* cffi passes no Python objects, so the ufunc is appended to the list at this address. Nothing is, on failure. */
static void teos_append_ufunc(const teos_module *module, const char *name, uintptr_t list)
{
    const teos_entry *entry = module->entries;
    while (entry->name && strcmp(entry->name, name) != 0)
        entry++;
    if (!entry->name || entry->inputs > TEOS_MAX_INPUTS || entry->outputs > TEOS_MAX_OUTPUTS)
        return;

    PyGILState_STATE state = PyGILState_Ensure();
    PyObject *ufunc = teos_new_ufunc(entry, module->width);
    if (ufunc == NULL || PyList_Append((PyObject *)list, ufunc) < 0)
        PyErr_WriteUnraisable(NULL);
    Py_XDECREF(ufunc);
    PyGILState_Release(state);
}
