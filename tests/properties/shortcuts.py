"""Runs tests/unit/shortcuts.c on random networks that are large enough for several batches."""
import os
import subprocess
import sys
import tempfile

from random_network import RandomNetwork

SRKIT = os.environ["SRKIT"]


def main(first, count):
    with tempfile.TemporaryDirectory() as directory:
        paths = [f"{directory}/seed-{seed}" for seed in range(first, first + count)]
        for seed, path in enumerate(paths, first):
            RandomNetwork(seed, wanted=["no-sr"], sizes=(32, 72)).write(path)
        done = subprocess.run([os.path.join(os.path.dirname(SRKIT), "tests/unit/shortcuts"), *paths],
                              capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr.splitlines()[-2:]
    assert min(map(int, done.stdout.split())) > 5 * count, f"too little was compared: {done.stdout}"


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
