"""Skipping the tests that need a part of LaTeX. Debian's ipe brings pdflatex without TikZ or xcolor."""

import shutil
import subprocess

import pytest


def needs_latex(package, program="pdflatex"):
    has_programs = shutil.which(program) and shutil.which("kpsewhich")
    found = has_programs and subprocess.run(["kpsewhich", f"{package}.sty"], capture_output=True).returncode == 0
    return pytest.mark.skipif(not found, reason=f"{program} or LaTeX's {package} is not installed")
