"""Runs the Python on stdin, with the names of packets.py and the LSPs and LSAs of dump_forms.py at hand."""
import sys

import dump_forms
import packets

exec(sys.stdin.read(), {**vars(packets), "lsps": dump_forms.lsps, "lsas": dump_forms.lsas})
