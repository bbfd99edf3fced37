"""Builds the kernel. The rest of the package is described in setup.cfg."""

import os
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

KERNEL = Path("otshell/kernel")
FLAGS = ["/std:c++17"] if sys.platform == "win32" else ["-std=c++17", "-O3", "-g0"]

extensions = [
    Extension(
        f"otshell.kernel.{source.stem}",
        [source.as_posix()],
        language="c++",
        include_dirs=[KERNEL.as_posix()],
        depends=[header.as_posix() for header in sorted(KERNEL.glob("*.hpp"))],
        extra_compile_args=FLAGS,
    )
    for source in sorted(KERNEL.glob("*.pyx"))
]

setup(
    ext_modules=cythonize(
        extensions,
        build_dir="build/cython",
        compiler_directives={
            "language_level": 3,
            "auto_pickle": False,
            "binding": False,
            "cdivision": True,
        },
    ),
    options={"build_ext": {"parallel": os.cpu_count()}},
)
