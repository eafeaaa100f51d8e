/* The module itself, and what all its functions share: errors and handles. */
#include "native.h"

static PyObject *raise_error(sgrapp_status status, const char *detail, Py_ssize_t consumed) {
    /* Copied first: the text belongs to a handle, which any Python code could use again. */
    PyObject *message = PyUnicode_FromString(*detail ? detail : sgrapp_status_text(status));
    PyObject *errors = message ? PyImport_ImportModule("sgrapp._errors") : NULL;
    if (errors) {
        Py_XDECREF(PyObject_CallMethod(errors, "raise_status", "iOn", status, message, consumed));
    }
    Py_XDECREF(errors);
    Py_XDECREF(message);
    return NULL;
}

PyObject *raise_status(sgrapp_status status, const char *detail) {
    return raise_error(status, detail, 0);
}

PyObject *raise_in_batch(sgrapp_status status, const char *detail, size_t consumed) {
    return raise_error(status, detail, (Py_ssize_t)consumed);
}

void *open_handle(PyObject *handle, const char *kind) {
    if (handle == Py_None) return PyErr_Format(PyExc_ValueError, "the %s is closed", kind);
    return PyCapsule_GetPointer(handle, kind);
}

static struct PyModuleDef definition = {
    .m_base = PyModuleDef_HEAD_INIT, .m_name = "sgrapp._native", .m_size = -1};

PyMODINIT_FUNC PyInit__native(void) {
    PyObject *module = PyModule_Create(&definition);
    if (module && import_integer_class() && import_result_classes() &&
        PyModule_AddStringConstant(module, "version", sgrapp_version()) == 0 &&
        PyModule_AddFunctions(module, column_functions) == 0 &&
        PyModule_AddFunctions(module, counter_functions) == 0 &&
        PyModule_AddFunctions(module, state_functions) == 0 &&
        PyModule_AddFunctions(module, graph_functions) == 0) {
        return module;
    }
    Py_XDECREF(module);
    return NULL;
}
