/* Makes a host's mistakes, with floating-point traps on. Each must get its status and a message, and the host must live on.
 * Usage: faults TABLE DAMAGED_TABLE, where TABLE is built from tables/hydrogen-air.yaml. */
#define _GNU_SOURCE
#include <fenv.h>
#include <math.h>
#include <pthread.h>
#include <reducedkinetics.h>
#include <stdio.h>
#include <string.h>

enum { CELLS = 19, BAD = 11, SPECIES = 9, TRAPS = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW };
static int misses;

static void require(const char *what, int holds)
{
    misses += !holds;
    printf("%s %s\n", holds ? "ok   " : "MISS ", what);
}

static void expect(const char *what, rk_status found, rk_status wanted, const char *words)
{
    char line[2048];
    snprintf(line, sizeof line, "%s: status %d, %s", what, (int)found, rk_last_error());
    require(line, found == wanted && strstr(rk_last_error(), words));
}

static void *fail_elsewhere(void *unused)
{
    rk_table_describe(NULL, NULL);
    return unused;
}

int main(int argc, char **argv)
{
    if (argc != 3) return 2;
    const int has_traps = feenableexcept(TRAPS) != -1;
    rk_table *table;
    rk_table_info info;
    expect("null path", rk_table_open(NULL, 1, &table), RK_BAD_ARGUMENT, "'path'");
    expect("null result", rk_table_open(argv[1], 1, NULL), RK_BAD_ARGUMENT, "'table'");
    expect("damaged file", rk_table_open(argv[2], 1, &table), RK_BAD_TABLE, "damaged");
    expect("not a table", rk_table_open(argv[0], 1, &table), RK_BAD_TABLE, "not a table");
    expect("missing file", rk_table_open("no-such-table.h5", 1, &table), RK_BAD_TABLE, "no such file");
    pthread_t other;
    if (pthread_create(&other, NULL, fail_elsewhere, NULL) || pthread_join(other, NULL)) return 2;
    require("another thread's failure leaves this one's message", !table && strstr(rk_last_error(), "no such file"));
    if (rk_table_open(argv[1], 1, &table) || rk_table_describe(table, &info) || info.species_count != SPECIES) return 2;

    double y[CELLS][SPECIES], first[CELLS] = {0}, second[CELLS] = {0}, h[CELLS], p[CELLS], kelvin[CELLS];
    uint8_t status[CELLS];
    for (int cell = 0; cell < CELLS; cell++) {
        if (rk_table_mix(table, info.mixture_fraction[0], y[cell])) return 2;
        h[cell] = info.enthalpy[0];
        p[cell] = info.pressure[0];
    }

    double odd[SPECIES] = {0};
    expect("no mass", rk_table_reduce(table, odd, 1200, NULL, NULL, NULL), RK_BAD_ARGUMENT, "sum to 0");
    odd[0] = 100;
    expect("per cent", rk_table_reduce(table, odd, 1200, NULL, NULL, NULL), RK_BAD_ARGUMENT, "sum to 100");
    odd[1] = -99;
    expect("negative mass", rk_table_reduce(table, odd, 1200, NULL, NULL, NULL), RK_BAD_ARGUMENT, "negative");
    expect("too hot", rk_table_reduce(table, y[0], 1e5, NULL, NULL, NULL), RK_BAD_ARGUMENT, "100000 K");
    expect("degrees Celsius", rk_table_reduce(table, y[0], 25, NULL, NULL, NULL), RK_BAD_ARGUMENT, "25 K");
    odd[0] = 1.002;
    odd[1] = -1e-6;
    require("rounded mass fractions", rk_table_reduce(table, odd, 300, NULL, NULL, NULL) == RK_OK);

    rk_stepper *stepper;
    rk_summary summary;
    rk_cells cells = {.count = CELLS, .coordinates = {first}, .pressure = p, .temperature = kelvin, .status = status};
    expect("null table", rk_stepper_create(NULL, RK_POLICY_ERROR, &stepper), RK_BAD_ARGUMENT, "'table'");
    expect("unknown policy", rk_stepper_create(table, (rk_policy)9, &stepper), RK_BAD_ARGUMENT, "policy");
    if (rk_stepper_create(table, RK_POLICY_ERROR, &stepper)) return 2;
    expect("null cells", rk_stepper_advance(stepper, NULL, 1e-6, NULL), RK_BAD_ARGUMENT, "'cells'");
    expect("null coordinate", rk_stepper_advance(stepper, &cells, 1e-6, NULL), RK_BAD_ARGUMENT, "coordinates[1]");
    cells.coordinates[1] = second;
    expect("wrong handle", rk_stepper_advance((rk_stepper *)table, &cells, 1e-6, NULL), RK_BAD_ARGUMENT, "'stepper'");
    expect("null values", rk_table_lookup(table, &cells, RK_DENSITY, RK_POLICY_ERROR, NULL, NULL), RK_BAD_ARGUMENT, "'values'");
    expect("NaN step", rk_stepper_advance(stepper, &cells, NAN, NULL), RK_BAD_ARGUMENT, "step");
    expect("count of -1", rk_stepper_advance(stepper, &(rk_cells){(size_t)-1, {first, second}, 0, 0, 0, 0, 0}, 0, NULL),
           RK_BAD_ARGUMENT, "too long");
    require("no cells and no arrays", rk_stepper_advance(stepper, &(rk_cells){0}, 1e-6, NULL) == RK_OK);
    p[BAD] *= 10;
    expect("wrong pressure", rk_stepper_advance(stepper, &cells, 1e-6, NULL), RK_OFF_TABLE, "pressure");
    p[BAD] = p[0];
    first[BAD] = NAN;
    expect("NaN coordinate", rk_stepper_advance(stepper, &cells, 1e-4, &summary), RK_NOT_FINITE, "NaN");
    require("the other cells burnt", summary.unanswered == 1 && summary.farthest_cell == BAD && kelvin[CELLS - 1] > 2500
                                         && status[BAD] == RK_CELL_NOT_FINITE && status[0] == RK_CELL_ON_TABLE);

    rk_species_stepper *chemistry;
    const char *wrong[] = {"H2", "CH4", NULL};
    rk_species_cells full = {.count = CELLS, .mass_fractions = y[0], .pressure = p, .temperature = kelvin};
    expect("wrong species", rk_species_stepper_create(table, wrong, 2, RK_POLICY_ERROR, 1, &chemistry),
           RK_WRONG_SPECIES, "'CH4'");
    expect("null name", rk_species_stepper_create(table, wrong, 3, RK_POLICY_ERROR, 1, &chemistry),
           RK_BAD_ARGUMENT, "species[2]");
    if (rk_species_stepper_create(table, info.species, SPECIES, RK_POLICY_FULL_KINETICS, 0.01, &chemistry)) return 2;
    expect("null enthalpy", rk_species_stepper_advance(chemistry, &full, 1e-4, NULL), RK_BAD_ARGUMENT, "'enthalpy'");
    expect("tolerance", rk_species_stepper_set_tolerance(chemistry, -1), RK_BAD_ARGUMENT, "tolerance");
    expect("NaN step for no cells", rk_species_stepper_advance(chemistry, &(rk_species_cells){0}, NAN, NULL),
           RK_BAD_ARGUMENT, "step");
    full.enthalpy = h;
    y[BAD][0] = NAN;
    expect("NaN mass fraction", rk_species_stepper_advance(chemistry, &full, 1e-4, NULL), RK_NOT_FINITE, "NaN");
    require("the host's traps are still on", !has_traps || fegetexcept() == TRAPS);

    rk_table_close(table);
    expect("closed table", rk_stepper_advance(stepper, &cells, 1e-6, NULL), RK_BAD_ARGUMENT, "closed");
    expect("closed table", rk_species_stepper_advance(chemistry, &full, 1e-6, NULL), RK_BAD_ARGUMENT, "closed");
    rk_species_stepper_destroy(chemistry);
    rk_stepper_destroy(stepper);
    rk_table_close(NULL);
    return misses > 0;
}
