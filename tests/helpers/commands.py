"""Running crossviz as a command, and comparing what it writes."""

import os
import subprocess
import sys

NO_DISPLAY = {"DISPLAY": "", "WAYLAND_DISPLAY": "", "QT_QPA_PLATFORM": ""}


def python(*words, stdin="", **variables):
    command = [sys.executable, *map(str, words)]
    return subprocess.run(command, input=stdin, env=os.environ | variables, capture_output=True, text=True, timeout=240)


def flags(options):
    for name, value in options.items():
        flag = name.replace("_", "-")
        yield from [f"--{'' if value else 'no-'}{flag}"] if isinstance(value, bool) else [f"--{flag}", str(value)]


def keys_of(value, path=""):
    if isinstance(value, dict):
        return {found for key, part in value.items() for found in {f"{path}/{key}"} | keys_of(part, f"{path}/{key}")}
    return {found for part in value for found in keys_of(part, path)} if isinstance(value, list) else set()
