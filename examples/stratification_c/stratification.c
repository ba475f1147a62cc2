/* The squared buoyancy frequency between the levels of an idealised subtropical water column. */
#include <stdio.h>

#include "teos.h"

enum { LEVELS = 8 };

static const double latitude = 30.0, pascals_per_dbar = 1e4;
static const double p[LEVELS] = {0, 50, 100, 250, 500, 1000, 2000, 4000};           /* dbar */
static const double SA[LEVELS] = {36.6, 36.6, 36.7, 36.5, 35.8, 35.2, 35.1, 35.05}; /* g/kg */
static const double CT[LEVELS] = {25, 24, 21, 18, 13, 6, 3.5, 2};                   /* degC */

static double middle(const double *x, int k) { return (x[k] + x[k + 1]) / 2; }

int main(void)
{
    printf("%8s %12s %16s\n", "p/dbar", "rho/(kg/m3)", "N2/(1/s2)");
    for (int k = 0; k + 1 < LEVELS; k++) {
        const double g = (teos_gsw75_grav(latitude, p[k]) + teos_gsw75_grav(latitude, p[k + 1])) / 2;
        double rho, alpha, beta;
        teos_gsw75_rho_alpha_beta(middle(SA, k), middle(CT, k), middle(p, k), &rho, &alpha, &beta);
        const double contrast = beta * (SA[k + 1] - SA[k]) - alpha * (CT[k + 1] - CT[k]);
        const double N2 = g * g * rho * contrast / (pascals_per_dbar * (p[k + 1] - p[k]));
        printf("%8.1f %12.4f %16.8e\n", middle(p, k), rho, N2);
    }
    return 0;
}
