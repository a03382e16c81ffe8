"""Checks what the Python package adds to the C library. Usage: python calls.py hydrogen-air.h5"""

import pickle
import sys
import tracemalloc
import unittest
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import reducedkinetics as rk
from numpy.typing import NDArray

PATH = sys.argv.pop()


class Calls(unittest.TestCase):
    def setUp(self) -> None:
        self.table = rk.Table(PATH)
        self.stepper = rk.Stepper(self.table)
        self.h, self.p = self.table.enthalpy_range[0], self.table.pressure_range[0]
        self.xi = np.zeros((2, 5))
        for cell in range(5):
            self.stepper.advance(self.xi[:, cell:], 2e-5)

    def test_arrays_are_not_copied(self) -> None:
        xi, pressure, kelvin = np.zeros((2, 100_000)), np.full(100_000, self.p), np.empty(100_000)
        tracemalloc.start()
        summary = self.stepper.advance(xi, 1e-4, pressure=pressure, temperature=kelvin)
        self.table.lookup(xi, rk.Quantity.TEMPERATURE, out=pressure)
        _, peak = tracemalloc.get_traced_memory()
        tracemalloc.stop()
        self.assertLess(peak, kelvin.nbytes / 10)
        self.assertEqual(summary, (100_000, 0, 0, None))
        np.testing.assert_allclose(pressure, kelvin, atol=1)

    def test_any_layout_of_species_gives_the_same(self) -> None:
        rows = self.table.composition(self.xi)
        columns, padded = np.asfortranarray(rows), np.pad(rows, ((0, 0), (0, 2)))
        chemistry = rk.SpeciesStepper(self.table, self.table.species)
        for layout in rows, columns, padded[:, :-2], rows[:0], rows[:1].copy():
            chemistry.advance(layout, 1e-6, enthalpy=self.h, pressure=self.p)
        np.testing.assert_array_equal(columns, rows)
        np.testing.assert_array_equal(padded[:, :-2], rows)
        self.assertFalse(np.array_equal(rows, self.table.composition(self.xi)))

    def test_each_cell_may_have_its_own_step(self) -> None:
        together, steps = self.table.composition(self.xi), np.array([0, 1e-7, 1e-6, 1e-5, 1e6])
        alone, kelvin = together.copy(), np.empty(5)
        chemistry = rk.SpeciesStepper(self.table, self.table.species, rk.OffTable.FULL_KINETICS, tolerance=1e-4)
        chemistry.advance(together, steps, enthalpy=self.h, pressure=self.p, temperature=kelvin)
        for cell, step in enumerate(steps):
            chemistry.advance(alone[cell : cell + 1], step, enthalpy=self.h, pressure=self.p)
        np.testing.assert_array_equal(together, alone)
        self.assertGreater(kelvin[-1], 2700)
        with self.assertRaisesRegex(rk.Error, "tolerance"):
            rk.SpeciesStepper(self.table, self.table.species, tolerance=1)

    def test_rates_are_the_slope_of_a_short_step(self) -> None:
        later = self.xi.copy()
        self.stepper.advance(later, 1e-10)
        np.testing.assert_allclose(self.table.rates(self.xi), (later - self.xi).T / 1e-10, rtol=0.02)

    def test_arrays_that_would_need_a_copy_are_refused(self) -> None:
        for wrong in self.xi.astype(np.float32), np.asfortranarray(self.xi), self.xi.T, np.broadcast_to(0.0, (2, 5)):
            with self.assertRaises((TypeError, ValueError)):
                self.stepper.advance(wrong, 1e-6)  # type: ignore[arg-type]
        with self.assertRaisesRegex(ValueError, "temperature"):
            self.stepper.advance(self.xi, 1e-6, temperature=np.empty(4))

    def test_failures_carry_their_status(self) -> None:
        status = np.empty(5, np.uint8)
        self.xi[0, 3] = np.nan
        with self.assertRaises(rk.OffTableError) as caught:
            self.stepper.advance(self.xi, 1e-6, status=status)
        failure = pickle.loads(pickle.dumps(caught.exception))
        self.assertEqual((failure.status, failure.summary), (rk.Status.NOT_FINITE, (5, 1, 1, 3)))
        self.assertEqual(status[3], rk.CellStatus.NOT_FINITE)
        with self.assertRaisesRegex(rk.Error, "é.h5: there is no such file"):
            rk.Table("é.h5")
        self.table.close()
        self.assertRaisesRegex(rk.Error, "closed", self.table.mix, 0.5)
        self.assertRaisesRegex(rk.Error, "closed", self.stepper.advance, self.xi, 1e-6)

    def test_threads_share_a_table(self) -> None:
        def run(_: int) -> NDArray[np.float64]:
            xi, stepper = np.tile(self.xi, 500), rk.Stepper(self.table)
            for _ in range(50):
                stepper.advance(xi, 1e-6)
            return xi

        with ThreadPoolExecutor(4) as pool:
            for result in pool.map(run, range(8)):
                np.testing.assert_array_equal(result, run(0))


unittest.main()
