"""The parts of the Python build that pyproject.toml cannot state."""

import re
import sys
import sysconfig
from pathlib import Path

from setuptools import setup

header = Path("c/include/okcn.h").read_text(encoding="utf-8")
(version,) = re.findall(r'#define OKCN_VERSION "(.+)"', header)

# PyPy and free-threaded CPython have no stable ABI.
has_abi3 = sys.implementation.name == "cpython" and not sysconfig.get_config_var("Py_GIL_DISABLED")

setup(
    version=version,
    cffi_modules=["python/build_ffi.py:ffi"],
    options={"bdist_wheel": {"py_limited_api": "cp39"}} if has_abi3 else {},
)
