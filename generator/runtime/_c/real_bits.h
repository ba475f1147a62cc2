/* Exponents by integer arithmetic, for the sets that have no instructions for them.
 * Needs `teos_bits`, unsigned 64-bit integers as wide as `real`. */

typedef union {
    real value;
    teos_bits bits;
} teos_view;

TEOS_INLINE teos_bits teos_to_bits(real x) { return (teos_view){.value = x}.bits; }
TEOS_INLINE real teos_from_bits(teos_bits x) { return (teos_view){.bits = x}.value; }

/* Adding 2^52 leaves a small whole number in the low bits, with no conversion that NaN would make undefined. */
TEOS_INLINE real teos_power_of_two(real k) { return teos_from_bits(teos_to_bits(k + (0x1p52 + 1023.0)) << 52); }

/* The first product is exact, so a subnormal result is rounded only once. */
TEOS_INLINE real teos_scale2(real x, real k)
{
    real half = teos_round(k * 0.5);
    return x * teos_power_of_two(half) * teos_power_of_two(k - half);
}

TEOS_INLINE mask teos_is_subnormal(real x) { return teos_lt(x, teos_splat(0x1p-1022)); }
TEOS_INLINE teos_bits teos_normal_bits(real x) { return teos_to_bits(teos_select(teos_is_subnormal(x), x * 0x1p54, x)); }

TEOS_INLINE real teos_exponent(real x)
{
    real biased = teos_from_bits(teos_normal_bits(x) >> 52 | 0x4330000000000000ULL) - 0x1p52;
    return biased - teos_select(teos_is_subnormal(x), teos_splat(1023.0 + 54.0), teos_splat(1023.0));
}

TEOS_INLINE real teos_mantissa(real x)
{
    return teos_from_bits((teos_normal_bits(x) & 0x000fffffffffffffULL) | 0x3ff0000000000000ULL);
}
