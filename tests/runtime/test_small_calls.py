"""The short cut for a few doubles gives what the ufunc gives."""

import numpy as np
import pytest

from teoslib import gsw75

GRID = np.linspace(1, 40, 600).reshape(20, 30)
UNALIGNED = np.frombuffer(b"\0" + GRID[0].tobytes(), offset=1)
ARRAYS = [GRID[0, :0], GRID[0, :1], GRID[0, :7], GRID[:8], GRID[:9], GRID[:4].T, GRID[0, ::-1], UNALIGNED]
ARRAYS += [GRID[0].astype(dtype) for dtype in (">f8", "f4", "i8")]


@pytest.mark.parametrize("SA", ARRAYS)
def test_small_arrays_of_any_layout(SA):
    for CT, p in [(SA, SA), (10, SA[..., :1]), (SA, 1e3), (np.float64(3), np.array(5.0))]:
        expected = gsw75.rho_alpha_beta(SA, CT, p, order="K")  # a keyword takes the general path
        for ours, other in zip(gsw75.rho_alpha_beta(SA, CT, p), expected, strict=True):
            np.testing.assert_array_equal(ours, other, strict=True)


@pytest.mark.parametrize("z", [6, 6.0, np.array([-1, np.nan, 6]), np.array([[6]])])
def test_a_ceiling_holds_once_the_kernel_is_loaded(z):
    gsw75.p_from_z(-1, 30)
    with pytest.raises(ValueError, match="at most 5 m, not 6"):
        gsw75.p_from_z(z, 30)
