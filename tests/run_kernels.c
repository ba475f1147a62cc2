/* run_kernels LIBRARY SYMBOL COUNT FUNCTION...: for each function, reads rows of COUNT numbers and writes its results.
 * It stands in for Python on an emulated processor. */
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "strided.h"

static void require(int condition, const char *problem)
{
    if (!condition) {
        fprintf(stderr, "%s\n", problem);
        exit(1);
    }
}

int main(int argc, char **argv)
{
    void *library = dlopen(argv[1], RTLD_NOW);
    const teos_module *module = library ? dlsym(library, argv[2]) : NULL;
    require(module != NULL, "no such module");
    const size_t count = strtoul(argv[3], NULL, 10);
    char *rows = malloc(TEOS_MAX_OPERANDS * count * sizeof(double)), *arrays[TEOS_MAX_OPERANDS];
    ptrdiff_t steps[TEOS_MAX_OPERANDS];

    for (int word = 4; word < argc; word++) {
        const teos_entry *entry = module->entries;
        while (entry->name && strcmp(entry->name, argv[word]) != 0)
            entry++;
        require(entry->name != NULL, "no such function");
        const size_t size = entry->is_single ? sizeof(float) : sizeof(double), row = count * size;
        for (int k = 0; k < TEOS_MAX_OPERANDS; k++) {
            arrays[k] = rows + k * row;
            steps[k] = size;
        }
        require(fread(rows, row, entry->inputs, stdin) == (size_t)entry->inputs, "too little input");
        teos_run_strided(&(teos_kernel){*entry, module->width}, count, arrays, steps);
        fwrite(arrays[entry->inputs], row, entry->outputs, stdout);
    }
    free(rows);
    return 0;
}
