/* A call on a few doubles that skips the ufunc, whose set-up takes longer than most kernels do for a whole cast. */
#ifndef TEOS_SMALL_ARRAYS_H
#define TEOS_SMALL_ARRAYS_H

#include "strided.h"

enum { TEOS_MOST_SMALL = 256 }; /* elements; a longer call should let other threads run, as the ufunc does */

static int teos_is_small_array(PyObject *item)
{
    PyArrayObject *array = (PyArrayObject *)item;
    return PyArray_CheckExact(item) && PyArray_TYPE(array) == NPY_DOUBLE && PyArray_ISCARRAY_RO(array)
        && PyArray_NDIM(array) > 0 && PyArray_SIZE(array) <= TEOS_MOST_SMALL;
}

/* Takes a tuple with a value for each input, not all of them numbers, and gives an array or a tuple of them; or None,
 * unless the values are floats, ints, and small contiguous arrays of doubles that have one shape. */
static PyObject *teos_call_on_small_arrays(const teos_kernel *kernel, PyObject *values)
{
    const int inputs = kernel->entry.inputs, outputs = kernel->entry.outputs;
    PyArrayObject *model = NULL;
    double numbers[TEOS_MAX_OPERANDS];
    char *arrays[TEOS_MAX_OPERANDS];
    ptrdiff_t steps[TEOS_MAX_OPERANDS];

    for (int k = 0; k < inputs; k++) {
        PyObject *item = PyTuple_GetItem(values, k);
        if (teos_is_small_array(item) && (model == NULL || PyArray_SAMESHAPE(model, (PyArrayObject *)item))) {
            model = (PyArrayObject *)item;
            arrays[k] = PyArray_BYTES(model);
            steps[k] = sizeof(double);
        } else if (PyLong_CheckExact(item) || PyFloat_Check(item)) {
            numbers[k] = PyFloat_AsDouble(item);
            if (numbers[k] == -1.0 && PyErr_Occurred())
                return NULL;
            arrays[k] = (char *)(numbers + k);
            steps[k] = 0;
        } else {
            return Py_NewRef(Py_None);
        }
    }

    PyObject *results = PyTuple_New(outputs);
    for (int k = 0; results && k < outputs; k++) {
        PyObject *result = PyArray_SimpleNew(PyArray_NDIM(model), PyArray_DIMS(model), NPY_DOUBLE);
        if (result == NULL || PyTuple_SetItem(results, k, result) < 0) {
            Py_CLEAR(results);
        } else {
            arrays[inputs + k] = PyArray_BYTES((PyArrayObject *)result);
            steps[inputs + k] = sizeof(double);
        }
    }
    if (results == NULL)
        return NULL;
    teos_run_strided(kernel, (size_t)PyArray_SIZE(model), arrays, steps);
    if (outputs > 1)
        return results;
    PyObject *only = Py_NewRef(PyTuple_GetItem(results, 0));
    Py_DECREF(results);
    return only;
}

#endif
