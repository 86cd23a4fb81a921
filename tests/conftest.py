import os
import shutil

import pytest


def pytest_runtest_setup(item):
    """pip cannot install TeX, so a user may lack it. Under CI its absence is a failure."""
    if item.get_closest_marker("tex") and not shutil.which("pdflatex") and not os.getenv("CI"):
        pytest.skip("pdflatex is not installed")
