import os

import pytest
from hypothesis import HealthCheck, settings

from crossviz.control import Control
from crossviz.warmup import compile_ahead

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
settings.register_profile("seeded", derandomize=True, database=None, deadline=None, suppress_health_check=HealthCheck)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def compiled_kernels():
    compile_ahead(Control())
