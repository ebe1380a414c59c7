"""Given members and values, written as MathProg data statements in forms chosen at random."""

import re


def quoted(draw, text):
    quote = draw.choice("'\"")
    return quote + text.replace(quote, 2 * quote) + quote


def word(draw, value):
    if isinstance(value, str):
        is_simple = re.fullmatch(r"[\w.+-]*[a-z_][\w.+-]*", value)
        return value if is_simple and draw.random() < 0.8 else quoted(draw, value)
    spellings = f"{value:+}", f"{value * 10}e-1", f"{value:.2E}", f"{value:#.3f}".rstrip("0").replace("0.", ".", value == 0.5)
    return draw.choice(spellings) if draw.random() < 0.2 else str(value)


def words(draw, values):
    return draw.choice([" ", " ", ", ", ",", "\n", " /* ; */ ", " # ;\n"]).join(word(draw, value) for value in values)


def slices(draw, keys):
    """Shares out the keys: each share has a pattern, with None for `*`, and the keys that fit it, by their free components."""
    keys = list(keys)
    while keys:
        pattern = [None if draw.random() < 0.65 else member for member in keys[0]]
        fitting = [key for key in keys if all(fixed in (None, member) for fixed, member in zip(pattern, key))]
        share = fitting[:draw.randint(1, 2 * len(fitting))]
        keys = [key for key in keys if key not in share]
        yield pattern, {tuple(member for fixed, member in zip(pattern, key) if fixed is None): key for key in share}


def table(draw, cells, blank, transposed):
    cells = {key[::-1] if transposed else key: cell for key, cell in cells.items()}
    rows, columns = (list(dict.fromkeys(labels)) for labels in zip(*cells))
    lines = [" ".join([word(draw, row), *(cells.get((row, column), blank) for column in columns)]) for row in rows]
    return f": {' '.join(word(draw, column) for column in columns)} :=\n" + "\n".join(lines)


def tables(draw, cells, blank):
    """One table or two. A `(tr)` holds until the next slice."""
    items, transposed = list(cells.items()), False
    cut = draw.randint(1, 2 * len(items))
    for part in filter(None, (items[:cut], items[cut:])):
        turns = draw.random() < 0.4
        transposed |= turns
        text = table(draw, dict(part), blank, transposed)
        yield "(tr) " + text[draw.choice([0, 1]):] if turns else text


def records(draw, values, brackets):
    """A set's values are None."""
    is_set = brackets == "()"
    for number, (pattern, share) in enumerate(slices(draw, values)):
        stars = pattern.count(None)
        if number > 0 or stars < len(pattern) or (pattern and draw.random() < 0.3):
            yield brackets[0] + ",".join("*" if fixed is None else word(draw, fixed) for fixed in pattern) + brackets[1]
        if stars == 2 and draw.random() < 0.6:
            cells = {free: "+" if is_set else word(draw, values[key]) for free, key in share.items()}
            yield from tables(draw, cells, "-" if is_set else ".")
        else:
            yield from (words(draw, free if is_set else (*free, values[key])) for free, key in share.items())


def set_statement(draw, name, members):
    return f"set {name} {draw.choice([':=', ':=', ''])} {' '.join(records(draw, dict.fromkeys(members), '()'))};"


def parameter_statement(draw, name, values, default):
    return f"param {name} {default} {draw.choice([':=', ':=', ''])} {' '.join(records(draw, values, '[]'))};"


def tabbing_statement(draw, set_name, keys, parameters, default):
    """`parameters` has the values of each by key. The set, if one is named, gets the keys as its members."""
    lines = [" ".join([words(draw, key), *(word(draw, values[key]) if key in values else "." for values in parameters.values())])
             for key in keys]
    heading = f"{set_name} : " * bool(set_name) + draw.choice([" ", ", "]).join(parameters)
    return f"param {default} : {heading} :=\n" + "\n".join(lines) + ";"
