# make builds the program and the self-test in BUILD, and runs both.

TEOSGEN = teosgen
FC = gfortran
FFLAGS = -std=f2008 -O2 -Wall -Wextra
BUILD = build

.PHONY: run
run: $(BUILD)/teos_selftest $(BUILD)/stratification
	$(BUILD)/teos_selftest
	$(BUILD)/stratification

# A model would run this once and commit the files. Then its users need no Python.
$(BUILD)/teos.f90:
	$(TEOSGEN) vendor gsw75.rho_alpha_beta gsw75.grav --lang fortran --out $(BUILD)

$(BUILD)/teos.o: $(BUILD)/teos.f90
	$(FC) $(FFLAGS) -J $(BUILD) -c $< -o $@

$(BUILD)/teos_selftest: $(BUILD)/teos.o
	$(FC) $(FFLAGS) -I $(BUILD) $(BUILD)/teos_selftest.f90 $^ -o $@

$(BUILD)/stratification: stratification.f90 $(BUILD)/teos.o
	$(FC) $(FFLAGS) -I $(BUILD) $^ -o $@
