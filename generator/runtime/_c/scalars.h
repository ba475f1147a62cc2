/* A call on Python numbers that skips the ufunc, whose set-up takes many times as long as most kernels. */
#ifndef TEOS_SCALARS_H
#define TEOS_SCALARS_H

#include "small_arrays.h"
#include "strided.h"

static PyObject *teos_new_scalar(double *value)
{
    PyArray_Descr *type = PyArray_DescrFromType(NPY_DOUBLE);
    PyObject *scalar = PyArray_Scalar(value, type, NULL);
    Py_DECREF((PyObject *)type);
    return scalar;
}

/* Takes a tuple, and gives a numpy.float64 or a tuple of them if all the values are floats and ints. */
static PyObject *teos_call_on_scalars(PyObject *capsule, PyObject *values)
{
    const teos_kernel *kernel = PyCapsule_GetPointer(capsule, NULL);
    const int inputs = kernel->entry.inputs, outputs = kernel->entry.outputs;
    double lanes[TEOS_MAX_OPERANDS][TEOS_MAX_WIDTH] __attribute__((aligned(64)));
    void *pointers[TEOS_MAX_OPERANDS];

    /* Not Py_RETURN_NONE, which Python 3.12's headers define in a way that is wrong for 3.11. */
    if (!PyTuple_Check(values) || PyTuple_Size(values) != inputs)
        return Py_NewRef(Py_None);
    for (int k = 0; k < inputs; k++) {
        PyObject *item = PyTuple_GetItem(values, k);
        const int whole = PyLong_CheckExact(item);
        if (!whole && !PyFloat_Check(item))
            return teos_call_on_small_arrays(kernel, values);
        const double value = whole ? PyLong_AsDouble(item) : PyFloat_AsDouble(item);
        if (value == -1.0 && PyErr_Occurred())
            return NULL;
        for (int lane = 0; lane < TEOS_MAX_WIDTH; lane++)
            lanes[k][lane] = value;
    }
    for (int k = 0; k < inputs + outputs; k++)
        pointers[k] = lanes[k];
    /* The floating-point flags may stay set: NumPy clears them before each operation that reads them. */
    kernel->entry.loop(kernel->width, (const void *const *)pointers, pointers + inputs);

    if (outputs == 1)
        return teos_new_scalar(lanes[inputs]);
    PyObject *results = PyTuple_New(outputs);
    for (int k = 0; results && k < outputs; k++) {
        PyObject *result = teos_new_scalar(lanes[inputs + k]);
        if (result == NULL || PyTuple_SetItem(results, k, result) < 0)
            Py_CLEAR(results);
    }
    return results;
}

static PyObject *teos_new_scalar_function(teos_kernel *kernel)
{
    static PyMethodDef method = {"directly", teos_call_on_scalars, METH_O, NULL};
    PyObject *capsule = PyCapsule_New(kernel, NULL, NULL);
    PyObject *function = capsule ? PyCFunction_NewEx(&method, capsule, NULL) : NULL;
    Py_XDECREF(capsule);
    return function;
}

#endif
