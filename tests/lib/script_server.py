"""Runs this directory's scripts for helpers.bash, as Python takes far longer to start than they take to run.

A request on stdin is six fields, each ended by NUL: the parameters of run_script(). The answer is two:
the working directory, and an error or nothing.
"""
import functools
import importlib.machinery
import io
import os
import runpy
import shutil
import sys

SCRIPTS = {name.removesuffix(".py") for name in os.listdir(os.path.dirname(os.path.abspath(__file__)))}


def run_script(working_directory, script, argument, text, output, stale_directory):
    os.chdir(working_directory)
    if os.path.lexists(stale_directory):
        shutil.rmtree(stale_directory)
    # Scripts change the modules that they import, so each gets its own.
    for name in SCRIPTS & set(sys.modules):
        del sys.modules[name]
    sys.argv, sys.stdin = [script, argument], io.StringIO(text)
    with open(output or os.devnull, "w") as sys.stdout:
        runpy.run_module(script, run_name="__main__")


def fields():
    rest = b""
    while chunk := os.read(0, 1 << 16):
        *whole, rest = (rest + chunk).split(b"\0")
        yield from map(os.fsdecode, whole)


def serve():
    loader = importlib.machinery.SourceFileLoader
    loader.get_code = functools.cache(loader.get_code)  # each script is compiled once
    for request in zip(*[fields()] * 6):
        error = ""
        try:
            run_script(*request)
        except (Exception, SystemExit):
            import traceback
            error = traceback.format_exc()
        os.write(1, os.fsencode(f"{request[0]}\0{error}\0"))


if __name__ == "__main__":
    serve()
