/* Takes a cast from Practical Salinity to its stability with GSW-C, whose header must bring in stdio.h. */
#include <gswteos-10.h>

#define NZ 45

static int read_values(double *values, int count)
{
    for (int i = 0; i < count; i++)
        if (scanf("%lf", &values[i]) != 1)
            return 0;
    return 1;
}

static void show(const char *name, const double *values, int count)
{
    printf("%s", name);
    for (int i = 0; i < count; i++)
        printf(" %.17g", values[i]);
    printf("\n");
}

int main(void)
{
    double sp[NZ], t[NZ], p[NZ], lon, lat[NZ], sa[NZ], ct[NZ], first[NZ - 1], second[NZ - 1], p_mid[NZ - 1];

    if (!(read_values(sp, NZ) && read_values(t, NZ) && read_values(p, NZ) && read_values(&lon, 1) && read_values(lat, 1)))
        return EXIT_FAILURE;
    for (int i = 0; i < NZ; i++) {
        lat[i] = lat[0];
        sa[i] = gsw_sa_from_sp(sp[i], p[i], lon, lat[i]);
        ct[i] = gsw_ct_from_t(sa[i], t[i], p[i]);
    }
    show("SA_from_SP", sa, NZ);
    show("CT_from_t", ct, NZ);
    gsw_nsquared(sa, ct, p, lat, NZ, first, p_mid);
    show("n2", first, NZ - 1);
    show("p_mid_n2", p_mid, NZ - 1);
    gsw_ipv_vs_fnsquared_ratio(sa, ct, p, 0, NZ, first, p_mid);
    show("IPVfN2", first, NZ - 1);
    gsw_turner_rsubrho(sa, ct, p, NZ, first, second, p_mid);
    show("Tu", first, NZ - 1);
    show("Rsubrho", second, NZ - 1);

    /* Water of one salinity has no density ratio. */
    sa[1] = sa[0];
    gsw_turner_rsubrho(sa, ct, p, NZ, first, second, p_mid);
    printf("mixed %.17g %d\n", second[0], second[0] >= GSW_ERROR_LIMIT);
    return EXIT_SUCCESS;
}
