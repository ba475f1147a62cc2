/* The body of the cffi extension: wraps a module's loops as numpy.ufunc objects. */

#include <Python.h>
#include <fenv.h>
#include <stdint.h>
#include <stdlib.h>

#define NPY_NO_DEPRECATED_API NPY_1_7_API_VERSION
#define NPY_TARGET_VERSION NPY_1_24_API_VERSION /* the oldest that the package accepts, whichever builds it */
#include <numpy/arrayobject.h>
#include <numpy/ufuncobject.h>

#include "cast_ufuncs.h"
#include "cpu.h"
#include "scalars.h"
#include "strided.h"

/* NumPy keeps pointers into this for the life of the ufunc, so it is never freed. */
typedef struct {
    teos_kernel kernel;
    PyUFuncGenericFunction loop;
    void *data;
    char types[TEOS_MAX_OPERANDS];
} teos_ufunc;

static void teos_ufunc_loop(char **arrays, const npy_intp *size, const npy_intp *steps, void *kernel)
{
    const int reported = FE_DIVBYZERO | FE_INVALID | FE_OVERFLOW | FE_UNDERFLOW;
    teos_run_strided(kernel, (size_t)size[0], arrays, (const ptrdiff_t *)steps);
    /* Kernels compute both sides of a choice, and NumPy would warn about the discarded one. */
    if (fetestexcept(reported))
        feclearexcept(reported);
}

/* Returns a tuple: the ufunc, and the same kernel as a function of scalars, which only doubles have. */
static PyObject *teos_new_functions(const teos_entry *entry, int width)
{
    if ((PyArray_API == NULL && _import_array() < 0) || (PyUFunc_API == NULL && _import_umath() < 0))
        return NULL;
    teos_ufunc *parts = malloc(sizeof *parts);
    if (parts == NULL)
        return PyErr_NoMemory();
    *parts = (teos_ufunc){{*entry, (size_t)width}, teos_ufunc_loop, &parts->kernel, {0}};
    memset(parts->types, entry->is_single ? NPY_FLOAT : NPY_DOUBLE, sizeof parts->types);
    PyObject *ufunc = PyUFunc_FromFuncAndData(&parts->loop, &parts->data, parts->types, 1, entry->inputs,
                                              entry->outputs, PyUFunc_None, entry->name, NULL, 0);
    if (ufunc == NULL)
        return NULL;
    return Py_BuildValue("NN", ufunc, entry->is_single ? Py_NewRef(Py_None) : teos_new_scalar_function(&parts->kernel));
}

/* cffi passes no Python objects, so the tuple is appended to the list at this address. Nothing is, on failure. */
static void teos_append_functions(const teos_module *module, const char *name, uintptr_t list)
{
    const teos_entry *entry = module->entries;
    while (entry->name && strcmp(entry->name, name) != 0)
        entry++;
    if (!entry->name || entry->inputs + entry->outputs > TEOS_MAX_OPERANDS)
        return;

    PyGILState_STATE state = PyGILState_Ensure();
    PyObject *functions = teos_new_functions(entry, module->width);
    if (functions == NULL || PyList_Append((PyObject *)list, functions) < 0)
        PyErr_WriteUnraisable(NULL);
    Py_XDECREF(functions);
    PyGILState_Release(state);
}
