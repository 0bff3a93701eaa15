"""Runs the ```console blocks of Markdown files, each in a copy of samples/, and compares the output.
A line of three dots stands for any lines."""
import os
import pathlib
import re
import shutil
import subprocess
import sys
import tempfile

root = pathlib.Path(os.environ["ROOT"])
count = 0
for page in sys.argv[1:]:
    for block in re.findall(r"```console\n(.*?)```", pathlib.Path(page).read_text(), re.S):
        with tempfile.TemporaryDirectory(dir=".") as directory:
            shutil.copytree(root / "samples", f"{directory}/samples")
            for command, shown in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block, re.M):
                done = subprocess.run(["bash", "-c", command], cwd=directory, text=True,
                                      stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
                pattern = "".join(r"(?:.*\n)*" if line == "..." else re.escape(line) + r"\n" for line in shown.splitlines())
                assert done.returncode in (0, 1) and re.fullmatch(pattern, done.stdout), f"{page}: $ {command}\n{done.stdout}"
                count += 1
assert count >= 5, count
