"""schema_paths.py LIB <NODES: prints each path in the code that the schema lacks, and exits 1 if there is any.

It reads the code, so it sees the paths that no input reaches. A path must exist under one of the nodes that its
parent may be or, where those cannot be told, under some node. One that is not made of literals is a fault too.
"""

import collections
import functools
import pathlib
import sys

from c_flow import Expression, Program, called, items, literal

# The position of each function's parent. The path follows it.
TAKE_PATHS = {
    **dict.fromkeys("valid_child valid_text valid_number valid_flag valid_choice valid_families valid_bandwidth "
                    "valid_prefix valid_numbers valid_entry_named has_damaged_child node_find".split(), 0),
    **dict.fromkeys("lower_container lower_leaf lower_flag lower_switch lower_entry lower_compound_entry "
                    "lower_next_entry document_add".split(), 1),
}
PASS_PATHS_ON = (*TAKE_PATHS, "add_node")
TAKE_KEYS = ("lower_entry", "lower_next_entry")
GIVE_NODES = frozenset(TAKE_PATHS) | {"valid_next"}
HOLD_NODES = ("routing", "first_protocol")
# These also serve documents that have no schema.
TAKE_ANY_NAME = ("node_find", "document_add")
IETF_ONLY = ("read/lower/", "read/live/", "read/yang/extract/", "read/carried.c")


class Checker:
    def __init__(self, program, nodes):
        self.program = program
        self.everywhere = frozenset(["", *nodes])
        self.children = collections.defaultdict(list)
        for node in nodes:
            parent, step = node.rsplit("/", 1)
            self.children[parent, step].append(node)
            self.children[parent, step.split(":")[1]].append(node)
        self.open_calls = set()

    @functools.cache
    def descend(self, nodes, path):
        for step in path.split("/"):
            nodes = frozenset(child for node in nodes for child in self.children.get((node, step), ()))
        return nodes

    def result_of(self, name, arguments):
        """The nodes that a call may return."""
        if name == "valid_next":
            return self.nodes_of(arguments[0])
        parent, path = arguments[TAKE_PATHS[name] :][:2]
        parents = self.nodes_of(parent)
        paths = [literal(origin.tokens) or "" for origin in self.program.origins(path)]
        return frozenset().union(*(self.descend(parents, each) for each in paths))

    def nodes_of(self, expression):
        nodes = frozenset()
        for origin in self.program.origins(expression, GIVE_NODES, HOLD_NODES):
            name = called(origin.tokens)
            if name not in GIVE_NODES:
                return self.everywhere
            if origin not in self.open_calls:
                self.open_calls.add(origin)
                nodes |= self.result_of(name, [Expression(origin.function, each) for each in items(origin.tokens, 2)])
                self.open_calls.remove(origin)
        return nodes

    def faults_of(self, parents, path):
        for origin in self.program.origins(path):
            text = literal(origin.tokens)
            if "statement_word" in origin.tokens:  # the config's own keyword, as in "affinity exclude-any"
                continue
            if text is None:
                yield f"{origin.function.file}: cannot tell the path in: {' '.join(origin.tokens)}"
            elif not self.descend(parents or self.everywhere, text):
                yield f"{origin.function.file}: the schema has no such node here: {text}"

    def faults(self):
        for function in self.program.functions["is_decisive"]:
            yield from self.faults_of(self.everywhere, Expression(function, ("leaves",)))
        for name, position in TAKE_PATHS.items():
            for arguments in self.program.calls[name]:
                caller = arguments[0].function
                only_passes_on = caller.name in PASS_PATHS_ON and not literal(arguments[position + 1].tokens)
                if only_passes_on or (name in TAKE_ANY_NAME and not caller.file.startswith(IETF_ONLY)):
                    continue
                yield from self.faults_of(self.nodes_of(arguments[position]), arguments[position + 1])
                if name in TAKE_KEYS:
                    yield from self.faults_of(self.result_of(name, arguments), arguments[position + 2])


def main():
    lib = pathlib.Path(sys.argv[1])
    files = [file for stage in ("read", "platform") for file in sorted((lib / stage).rglob("*.[ch]"))]
    program = Program({str(file.relative_to(lib)): file.read_text() for file in files})
    faults = sorted(set(Checker(program, sys.stdin.read().split()).faults()))
    sys.exit("\n".join(faults) or 0)


main()
