"""A table and its lookups."""

import os
from ctypes import c_double
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Cells, Floats, Inputs, Statuses, output
from ._library import CInfo, Handle, c_text, check, counted, library
from ._types import OffTable, Quantity, Reactor


class Reduced(NamedTuple):
    """What a host transports for one composition."""

    coordinates: Floats
    mixture_fraction: float
    enthalpy: float


class Table:
    """A table file, mapped into memory. Threads may share it.

    Coordinates have shape (dimension, cells). The mixture fraction, enthalpy and pressure are each an array or a number, and may
    be left out where the table has a single value for them. `status` receives a CellStatus for each cell.
    """

    def __init__(self, path: str | os.PathLike[str], check_content: bool = True) -> None:
        self._handle = Handle(library.rk_table_open, library.rk_table_close, c_text(os.fsencode(path)), check_content)
        info = CInfo()
        check(library.rk_table_describe(self._handle.pointer, info))
        self._info = info
        self.species: tuple[str, ...] = tuple(name.decode() for name in info.species[: info.species_count])
        self.molar_masses: Floats = np.array(info.molar_masses[: info.species_count])
        self.fingerprint: str = info.fingerprint.decode()
        self.reactor = Reactor(info.reactor)
        self.mixture_fraction_range: tuple[float, float] = (info.mixture_fraction[0], info.mixture_fraction[1])
        self.enthalpy_range: tuple[float, float] = (info.enthalpy[0], info.enthalpy[1])
        self.pressure_range: tuple[float, float] = (info.pressure[0], info.pressure[1])

    def __enter__(self) -> "Table":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    @property
    def dimension(self) -> int:
        """The number of coordinates: zero for a file from `rk compile`."""
        return int(self._info.dimension)

    def close(self) -> None:
        """Unmaps the file. No other thread may be in a call on the table or its steppers."""
        self._handle.release()

    def mix(self, mixture_fraction: float) -> Floats:
        """The mass fractions of an unburnt mixture of the table's two streams."""
        result = np.empty(self._info.species_count)
        check(library.rk_table_mix(self._handle.pointer, mixture_fraction, result.ctypes.data))
        return result

    def reduce(self, mass_fractions: ArrayLike, temperature: float) -> Reduced:
        """Boundary or initial values for one composition, which need not be on the table."""
        inputs, coordinates = Inputs(self._info.species_count), np.empty(self.dimension)
        given, fraction, enthalpy = inputs.add(mass_fractions, "mass_fractions"), c_double(), c_double()
        check(library.rk_table_reduce(self._handle.pointer, given, temperature, coordinates.ctypes.data, fraction, enthalpy))
        return Reduced(coordinates, fraction.value, enthalpy.value)

    def lookup(
        self,
        coordinates: ArrayLike,
        quantity: Quantity,
        *,
        mixture_fraction: ArrayLike | None = None,
        enthalpy: ArrayLike | None = None,
        pressure: ArrayLike | None = None,
        status: Statuses | None = None,
        policy: OffTable = OffTable.ERROR,
        out: Floats | None = None,
    ) -> Floats:
        """One number for each cell."""
        cells = Cells(self.dimension, coordinates, (mixture_fraction, enthalpy, pressure), None, status)
        return self._fill("rk_table_lookup", cells, (), out, quantity, policy)

    def composition(
        self,
        coordinates: ArrayLike,
        *,
        mixture_fraction: ArrayLike | None = None,
        enthalpy: ArrayLike | None = None,
        pressure: ArrayLike | None = None,
        temperature: Floats | None = None,
        status: Statuses | None = None,
        policy: OffTable = OffTable.ERROR,
        out: Floats | None = None,
    ) -> Floats:
        """Mass fractions of shape (cells, species). `temperature` receives the one at which they have the cell's enthalpy."""
        cells = Cells(self.dimension, coordinates, (mixture_fraction, enthalpy, pressure), temperature, status)
        return self._fill("rk_table_composition", cells, (self._info.species_count,), out, policy)

    def rates(
        self,
        coordinates: ArrayLike,
        *,
        mixture_fraction: ArrayLike | None = None,
        enthalpy: ArrayLike | None = None,
        pressure: ArrayLike | None = None,
        status: Statuses | None = None,
        policy: OffTable = OffTable.ERROR,
        out: Floats | None = None,
    ) -> Floats:
        """The coordinates' rates of change in kmol/kg/s, of shape (cells, dimension)."""
        cells = Cells(self.dimension, coordinates, (mixture_fraction, enthalpy, pressure), None, status)
        return self._fill("rk_table_rates", cells, (self.dimension,), out, policy)

    def _fill(self, function: str, cells: Cells, per_cell: tuple[int, ...], out: Floats | None, *options: int) -> Floats:
        shape = (cells.count, *per_cell)
        result = np.empty(shape) if out is None else out
        counted(getattr(library, function), self._handle.pointer, cells.struct, *options, output(result, "out", shape))
        return result
