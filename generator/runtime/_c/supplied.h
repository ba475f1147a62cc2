/* Arrays whose numbers the runtime supplies, before it hands out a loop that reads them. */
#ifndef TEOS_SUPPLIED_H
#define TEOS_SUPPLIED_H

#include "real.h"

/* Defines the pointer NAME, and exports its address as teos_supplied_MODULE_NAME_ISA. */
#define TEOS_SUPPLIED(module, name) \
    static const double *name; \
    __attribute__((visibility("default"))) \
    const double **const TEOS_SYMBOL(teos_supplied_##module##_##name, TEOS_ISA) = &name;

#endif
