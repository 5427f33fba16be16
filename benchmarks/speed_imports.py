"""Runs a Fyke command, then prints on one last line the packages that it imported.

Usage: speed_imports.py FYKE_ARGUMENTS...
"""

import runpy
import sys

if __name__ == "__main__":
    try:
        runpy.run_module("fyke", run_name="__main__")
    finally:
        print("\n", *sorted({name.partition(".")[0] for name in sys.modules}))
