"""Generated networks with faults planted, and srkit's answers about them."""
import atexit
import csv
import functools
import os
import pathlib
import shutil
import subprocess
import sys
import tempfile

ROOT = pathlib.Path(__file__).resolve().parents[2]
SRKIT = os.path.abspath(os.environ.get("SRKIT", ROOT / "build/srkit"))
WORK = pathlib.Path(tempfile.mkdtemp(prefix="srkit-browser-"))
atexit.register(shutil.rmtree, WORK)


@functools.cache
def generated(shape, routers):
    """The directory, within WORK, of a clean network in IOS XR's CLI. Router N has index N."""
    name = f"{shape}-{routers}"
    subprocess.run([sys.executable, ROOT / "bench/gen-network", "--shape", shape, "--format", "iosxr",
                    str(routers), WORK / name], check=True)
    return name


def edit(network, number, old, new):
    [path] = (WORK / network).glob(f"r{number:06}.*")
    text = path.read_text()
    assert old in text, f"{path} lacks {old}"
    path.write_text(text.replace(old, new, 1))


@functools.cache
def faulty(shape, routers):
    """That network with a clash on index 23, an index out of range, and a link that stays down."""
    name = f"{shape}-{routers}-faulty"
    shutil.copytree(WORK / generated(shape, routers), WORK / name)
    edit(name, 41, "prefix-sid index 41", "prefix-sid index 23")
    edit(name, 12, "prefix-sid index 12", "prefix-sid index 4100")
    edit(name, 55, "global-block 16000 23999", "global-block 20000 23999")
    edit(name, 30, "  point-to-point\n", "")
    return name


def described(name, description):
    """See tests/lib/network.py."""
    subprocess.run([sys.executable, ROOT / "tests/lib/network.py", WORK / name], input=description,
                   text=True, check=True)
    return name


def srkit(*arguments, statuses=(0, 1), environment=None):
    result = subprocess.run([SRKIT, *arguments], cwd=WORK, env=environment, capture_output=True,
                            text=True, errors="replace")
    assert result.returncode in statuses, result.stderr
    return result.stdout


def table(*arguments):
    return list(csv.DictReader(srkit(*arguments, "--format", "tsv").splitlines(), delimiter="\t"))


@functools.cache
def report(*arguments, graphviz=True):
    page = WORK / "pages" / f"{report.cache_info().misses}.html"
    srkit("report", "--output", page, *arguments, statuses=[0],
          environment=None if graphviz else {**os.environ, "PATH": str(WORK / "nothing")})
    return page
