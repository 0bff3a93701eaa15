"""Tells where the value of a C expression may come from. It knows only srkit's style of C, and goes by names."""

import collections
import functools
import re

TOKEN = re.compile(r'''"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\w+|->|[=!<>|&+-]=|\S''')
SKIPPED = re.compile(r'''("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*')|/\*.*?\*/|^#(?:\\\n|[^\n])*''', re.S | re.M)
MACRO = re.compile(r"^#define (\w+)(?:\(([^)]*)\))?((?:\\\n|[^\n])*)", re.M)
FUNCTION = re.compile(r"^\w[^;={}()]*?(\w+)\(([^;{}]*)\)\n\{\n(.*?)^\}\n", re.S | re.M)

Expression = collections.namedtuple("Expression", "function tokens")


def until(tokens, start, stops):
    """The tokens from `start` up to one of `stops` outside brackets, or up to a bracket that was not opened."""
    depth = 0
    for at in range(start, len(tokens)):
        token = tokens[at]
        if not depth and token in stops:
            return tokens[start:at]
        depth += (token in ("(", "[", "{")) - (token in (")", "]", "}"))
        if depth < 0:
            return tokens[start:at]
    return tokens[start:]


def items(tokens, start):
    """What commas divide in the brackets that open just before `start`."""
    while item := until(tokens, start, (",",)):
        yield item
        start += len(item) + 1
        if tokens[start - 1] != ",":
            return


class Function:
    """With no name, all of a file that is outside its functions."""

    def __init__(self, file, name, parameters, tokens):
        self.file, self.name, self.tokens = file, name, tokens
        self.parameters = [re.findall(r"\w+", each.split("[")[0])[-1] for each in parameters.split(",") if re.search(r"\w", each)]

    def after(self, at):
        return Expression(self, until(self.tokens, at + 1, (",", ";")))


class Program:
    def __init__(self, texts):
        """`texts` are the sources and headers, by their files."""
        self.macros = {  # those that hold text
            name: (re.findall(r"\w+", parameters), TOKEN.findall(body.replace("\\\n", "")))
            for text in texts.values()
            for name, parameters, body in MACRO.findall(text)
            if '"' in body
        }
        self.functions = collections.defaultdict(list)
        self.calls = collections.defaultdict(list)  # the lists of arguments, by what is called
        self.assigned = collections.defaultdict(list)  # by function and variable, or by None and member
        self.outside = {}
        for file, text in texts.items():
            text = SKIPPED.sub(lambda match: match[1] or "", text)
            self.outside[file] = self.add(file, None, "", FUNCTION.sub("", text))
            for name, parameters, body in FUNCTION.findall(text):
                self.functions[name].append(self.add(file, name, parameters, body))

    def expand(self, tokens):
        at = 0
        while at < len(tokens):
            if tokens[at] in self.macros:
                parameters, body = self.macros[tokens[at]]
                values = dict(zip(parameters, items(tokens, at + 2)))
                yield from self.expand([part for token in body for part in values.get(token, [token])])
                at += len(until(tokens, at + 2, ())) + 2 if parameters else 0
            else:
                yield tokens[at]
            at += 1

    def add(self, file, name, parameters, body):
        tokens = tuple(self.expand(TOKEN.findall(body)))
        function = Function(file, name, parameters, tokens)
        for at, token in enumerate(tokens):
            if token == "(" and name:
                self.calls[tokens[at - 1]].append([Expression(function, item) for item in items(tokens, at + 1)])
            elif token == "=":
                target = without_subscripts(tokens[max(at - 20, 0) : at])
                is_member = target[-2:-1] in ((".",), ("->",))
                self.assigned[None if is_member else function, target[-1]].append(function.after(at))
        return function

    def definitions(self, name, file):
        return [each for each in self.functions[name] if each.file == file] or self.functions[name]

    def arguments(self, function, position):
        return [
            call[position]
            for call in self.calls[function.name]
            if len(call) > position and function in self.definitions(function.name, call[0].function.file)
        ]

    def of_variable(self, function, name):
        found = self.assigned[function, name]
        if name in function.parameters:
            return found + self.arguments(function, function.parameters.index(name))
        return found or self.assigned[self.outside[function.file], name]

    def of_column(self, function, table, member):
        """The values of a member in a table that is declared as `struct { ... } table[] = {...}`."""
        for scope in function, self.outside[function.file]:
            match = re.search(r"struct (?:\w+ )?\{ ([^{}]*) \} %s \[" % re.escape(table), " ".join(scope.tokens))
            members = re.findall(r"(\w+) [,;]", match[1]) if match else []
            if member in members:
                rows = [list(items(row, 1)) for row in items(self.assigned[scope, table][0].tokens, 1)]
                column = members.index(member)
                return [Expression(scope, row[column]) for row in rows if len(row) > column]
        return []

    def steps_back(self, expression, members):
        """The expressions that give this one its value; none if that is not known."""
        function, tokens = expression
        condition = until(tokens, 0, ("?",))
        if len(condition) < len(tokens):
            first = until(tokens, len(condition) + 1, (":",))
            return [Expression(function, first), Expression(function, tokens[len(condition) + len(first) + 2 :])]
        if tokens[0] in ("(", "{") and len(until(tokens, 1, ())) == len(tokens) - 2:
            values = [item[item.index("=") + 1 :] if item[0] == "[" else item for item in items(tokens, 1)]
            return [Expression(function, value) for value in values]
        if called(tokens):
            definitions = self.definitions(tokens[0], function.file)
            return [each.after(at) for each in definitions for at, token in enumerate(each.tokens) if token == "return"]
        tokens = without_subscripts(tokens)
        if len(tokens) == 1:
            return self.of_variable(function, tokens[0])
        if tokens[-2] in (".", "->"):
            is_followed = tokens[-1] in members
            return self.assigned[None, tokens[-1]] if is_followed else self.of_column(function, tokens[0], tokens[-1])
        return []

    @functools.cache
    def origins(self, expression, final_calls=(), members=()):
        """Follows an expression back as far as possible, and leaves NULL out. It does not go into `final_calls`.
        Each of `members` has the values that any struct's member of that name is given."""
        seen, waiting, found = set(), [expression], []
        while waiting:
            each = waiting.pop()
            if each in seen or each.tokens == ("NULL",):
                continue
            seen.add(each)
            earlier = [] if called(each.tokens) in final_calls else self.steps_back(each, members)
            waiting += earlier
            found += [] if earlier else [each]
        return found


def without_subscripts(tokens):
    while tokens[-1] == "]":
        tokens = tokens[: len(tokens) - 1 - tokens[::-1].index("[")]
    return tokens


def called(tokens):
    """The function, if the tokens are one call."""
    return tokens[0] if tokens[1:2] == ("(",) and len(until(tokens, 2, ())) == len(tokens) - 3 else None


def literal(tokens):
    """The text, if the tokens are a string."""
    return "".join(token[1:-1] for token in tokens) if all(token[0] == '"' for token in tokens) else None
