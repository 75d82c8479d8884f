"""The build's settings where it cannot be run here. Start it through tests/install/python.sh."""

import runpy
import sys
import sysconfig
from unittest import mock

import cffi
import pytest
import setuptools


def wheel_options(free_threaded):
    """Runs setup.py up to the point at which setuptools accepts or refuses the wheel's ABI."""
    with mock.patch.dict(sysconfig.get_config_vars(), Py_GIL_DISABLED=int(free_threaded)):
        with mock.patch.object(setuptools, "setup") as setup:
            runpy.run_path("setup.py")
        distribution = setuptools.Distribution({"name": "okcn", **setup.call_args.kwargs})
        command = distribution.get_command_obj("bdist_wheel")
        command.ensure_finalized()
        return command


@pytest.mark.parametrize(("free_threaded", "abi3"), [(False, "cp39"), (True, False)])
def test_the_stable_abi_is_asked_for_only_where_it_exists(free_threaded, abi3):
    assert wheel_options(free_threaded).py_limited_api == abi3


def test_windows_gets_no_flag_that_msvc_lacks():
    as_windows = mock.patch.object(sys, "platform", "win32")
    with mock.patch.object(cffi.FFI, "set_source") as set_source, as_windows:
        runpy.run_path("python/build_ffi.py")
    settings = set_source.call_args.kwargs
    assert settings["extra_compile_args"] == settings.get("extra_link_args", []) == []
    assert settings["libraries"] == ["bcrypt"]
