"""fitting.py ARGUMENT...: runs srkit in windows of many widths, and holds each table to its TSV.

No line may be wider than the window. With the values under the table put back into each row, the
table must have exactly the characters of the TSV, or of the TSV with short names."""
import collections
import fcntl
import os
import pty
import re
import struct
import subprocess
import sys
import termios


def in_window(width):
    ours, theirs = pty.openpty()
    fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("4H", 24, width, 0, 0))
    environment = {name: value for name, value in os.environ.items() if name != "COLUMNS"}
    chunks = []
    with subprocess.Popen(["srkit", *sys.argv[1:]], stdout=theirs, stderr=subprocess.DEVNULL, env=environment):
        os.close(theirs)
        try:
            while chunk := os.read(ours, 65536):
                chunks.append(chunk)
        except OSError:  # how Linux says that the other end has closed
            pass
    os.close(ours)
    return b"".join(chunks).decode()


def characters(text):
    return collections.Counter("".join(text.split()))


def shortened(text):
    header, _, rows = text.partition("\n")
    for word, short in ("router", "rtr"), ("algorithm", "alg"), ("index", "idx"):
        header = header.replace(word, short)
    return header + re.sub(r"(Gi|Te|Hu)[a-zA-Z]+(?=\d)", r"\1", rows).replace("\tadjacency\t", "adj")


tsv = subprocess.run(["srkit", *sys.argv[1:], "--format", "tsv"], capture_output=True, encoding="utf-8", check=True).stdout
row_count = len(tsv.splitlines()) - 1
assert row_count > 1
for width in 20, 41, 60, 80, 100:
    shown = in_window(width)
    assert max(map(len, shown.splitlines())) <= width, shown
    table, _, constants = shown.partition("In every row:")
    for constant in filter(None, constants.split(",")):
        name, value = constant.split("=")
        table += name + value * row_count
    assert characters(table) in (characters(tsv), characters(shortened(tsv))), shown
