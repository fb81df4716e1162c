"""Loads the native module so that OpenMP's idle threads sleep, unless the user says otherwise.

The runtime reads OMP_WAIT_POLICY as it loads, and the environment is then put back.
"""
import importlib
import os

_is_open = "OMP_WAIT_POLICY" not in os.environ
os.environ.setdefault("OMP_WAIT_POLICY", "passive")
try:
    importlib.import_module("._native", __package__)
finally:
    if _is_open:
        del os.environ["OMP_WAIT_POLICY"]
