/* Which instruction sets this processor and its operating system can run. */
#ifndef TEOS_CPU_H
#define TEOS_CPU_H

#include <string.h>

static int teos_cpu_runs(const char *isa)
{
#if defined(__x86_64__)
    __builtin_cpu_init();
    const int avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
    if (strcmp(isa, "avx2") == 0)
        return avx2;
    if (strcmp(isa, "avx512") == 0)
        return avx2 && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq");
#elif defined(__aarch64__)
    if (strcmp(isa, "neon") == 0)
        return 1;
#endif
    return strcmp(isa, "scalar") == 0;
}

#endif
