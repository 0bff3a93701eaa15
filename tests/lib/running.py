"""Runs the srkit that $SRKIT names. A crash or a refusal fails the test."""
import csv
import io
import os
import subprocess


def srkit(*arguments):
    done = subprocess.run([os.environ["SRKIT"], *arguments], capture_output=True, text=True, check=False)
    assert done.returncode in (0, 1), (arguments, done.stderr)
    return done.stdout


def table(*arguments):
    return list(csv.DictReader(io.StringIO(srkit(*arguments, "--format", "tsv")), delimiter="\t"))
