"""The two ways to advance cells."""

from collections.abc import Sequence
from ctypes import c_char_p
from threading import Lock

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Cells, Floats, Inputs, Statuses, in_place, output
from ._library import CSpeciesCells, Handle, c_text, check, counted, library
from ._table import Table
from ._types import OffTable, Summary


class Stepper:
    """For a host that transports the table's coordinates. Threads that share one take turns, so give each its own."""

    def __init__(self, table: Table, policy: OffTable = OffTable.ERROR) -> None:
        self._table, self._lock = table, Lock()
        self._handle = Handle(library.rk_stepper_create, library.rk_stepper_destroy, table._handle.pointer, policy)

    def advance(
        self,
        coordinates: Floats,
        seconds: float,
        *,
        mixture_fraction: ArrayLike | None = None,
        enthalpy: ArrayLike | None = None,
        pressure: ArrayLike | None = None,
        temperature: Floats | None = None,
        status: Statuses | None = None,
    ) -> Summary:
        """Advances coordinates of shape (dimension, cells) in place, and fills `temperature` and `status` if given."""
        in_place(coordinates, "coordinates")
        cells = Cells(self._table.dimension, coordinates, (mixture_fraction, enthalpy, pressure), temperature, status)
        if not coordinates[0].flags.c_contiguous:
            raise ValueError("Each row of 'coordinates' must be contiguous.")
        with self._lock:
            return counted(library.rk_stepper_advance, self._handle.pointer, cells.struct, seconds)


class SpeciesStepper:
    """For a host that keeps all its species. Threads that share one take turns, so give each its own.

    `species` are the host's, in its order. It may lack those that cannot form from the others, and may have some of its own,
    which are left alone. The policy also applies to a cell whose mass fractions differ from the grid's by more than
    `distance_limit`, in the Euclidean norm. `tolerance` is the relative error allowed in a step under full kinetics.
    """

    def __init__(
        self,
        table: Table,
        species: Sequence[str],
        policy: OffTable = OffTable.ERROR,
        distance_limit: float = 0.01,
        *,
        tolerance: float | None = None,
    ) -> None:
        self._table, self._lock, self._count = table, Lock(), len(species)
        names = (c_char_p * self._count)(*(c_text(name.encode()) for name in species))
        arguments = table._handle.pointer, names, self._count, policy, distance_limit
        self._handle = Handle(library.rk_species_stepper_create, library.rk_species_stepper_destroy, *arguments)
        if tolerance is not None:
            check(library.rk_species_stepper_set_tolerance(self._handle.pointer, tolerance))

    def advance(
        self,
        mass_fractions: Floats,
        seconds: ArrayLike,
        *,
        enthalpy: ArrayLike,
        pressure: ArrayLike,
        temperature: Floats | None = None,
        status: Statuses | None = None,
    ) -> Summary:
        """Advances mass fractions of shape (cells, species) in place, by one step or one for each. A strided view will do."""
        in_place(mass_fractions, "mass_fractions")
        if mass_fractions.ndim != 2 or mass_fractions.shape[1] != self._count:
            raise ValueError(f"'mass_fractions' must have shape (cells, {self._count}). Its shape is {mass_fractions.shape}.")
        count = len(mass_fractions)
        cell_stride, species_stride = (stride // mass_fractions.itemsize for stride in mass_fractions.strides)
        if (count > 1 and cell_stride <= 0) or (count > 0 and species_stride <= 0):
            raise ValueError("'mass_fractions' must not be a reversed or broadcast view.")
        inputs = Inputs(count)
        cells = CSpeciesCells(
            count,
            mass_fractions.ctypes.data,
            max(cell_stride, 0),
            max(species_stride, 0),
            inputs.add(enthalpy, "enthalpy"),
            inputs.add(pressure, "pressure"),
            output(temperature, "temperature", (count,)),
            output(status, "status", (count,), np.uint8),
        )
        with self._lock:
            if np.ndim(seconds) == 0:
                return counted(library.rk_species_stepper_advance, self._handle.pointer, cells, np.asarray(seconds).item())
            return counted(library.rk_species_stepper_advance_each, self._handle.pointer, cells, inputs.add(seconds, "seconds"))
