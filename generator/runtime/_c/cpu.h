/* Which instruction sets this processor and its operating system can run. */
#ifndef TEOS_CPU_H
#define TEOS_CPU_H

#include <string.h>

#if defined(__x86_64__)
#include <cpuid.h>

#define TEOS_HAS_ALL(bits, wanted) (((bits) & (wanted)) == (wanted))

/* Asks the processor itself: __builtin_cpu_supports needs a library that Clang does not link on every system. */
static int teos_runs_avx(int is_512)
{
    const unsigned registers_256 = 0x06, registers_512 = 0xe6; /* that the system must save, as bits of XCR0 */
    unsigned a, b, c, d, saved;
    if (!__get_cpuid(1, &a, &b, &c, &d) || !TEOS_HAS_ALL(c, bit_OSXSAVE | bit_AVX | bit_FMA))
        return 0;
    __asm__ volatile("xgetbv" : "=a"(saved), "=d"(d) : "c"(0));
    if (!__get_cpuid_count(7, 0, &a, &b, &c, &d) || !TEOS_HAS_ALL(saved, registers_256) || !(b & bit_AVX2))
        return 0;
    return !is_512 || (TEOS_HAS_ALL(saved, registers_512) && TEOS_HAS_ALL(b, bit_AVX512F | bit_AVX512DQ));
}
#endif

static int teos_cpu_runs(const char *isa)
{
#if defined(__x86_64__)
    if (strcmp(isa, "avx2") == 0)
        return teos_runs_avx(0);
    if (strcmp(isa, "avx512") == 0)
        return teos_runs_avx(1);
#elif defined(__aarch64__)
    if (strcmp(isa, "neon") == 0)
        return 1;
#endif
    return strcmp(isa, "scalar") == 0;
}

#endif
