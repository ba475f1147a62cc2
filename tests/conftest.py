"""Fixtures that any test may use."""

import pytest

from teoslib._runtime import forced


@pytest.fixture(params=["c", "numpy"])
def backend(request):
    """Runs the test once on the compiled kernels and once on the NumPy ones."""
    with forced(request.param):
        yield request.param


@pytest.fixture(scope="session", autouse=True)
def private_cache(tmp_path_factory):
    """Keeps what `teosgen.load` builds out of the user's own cache."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("TEOSGEN_CACHE", str(tmp_path_factory.mktemp("cache")))
        yield
