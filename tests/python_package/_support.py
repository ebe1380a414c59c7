"""What the package's tests share."""

import importlib
import importlib.util
import math
import warnings
from contextlib import contextmanager
from html.parser import HTMLParser
from types import SimpleNamespace

import echelon
from harness import IS_SANITIZED, Failure, expect, expect_equal, expect_in, skip

# Texts that a data file, a shell or a web page could take for something else.
AWKWARD = ["007", "1e3", "1.10", "", " padded ", "a,b", "it's", 'say "hi"', "two\nlines", "back\r\nagain", "tab\t", ".",
           "*", "Total", "NA", "end;", "#no comment", "=1+1", "\\u0041", "-o", "$(touch made)", "تهران", "📦",
           '</iframe><script>alert("x")</script>']


def needed(name):
    if not importlib.util.find_spec(name):
        skip(f"the Python module {name} is not installed")
    return importlib.import_module(name)


def skip_if_sanitized():
    if IS_SANITIZED:
        skip("pip and Jupyter are slow, and give the sanitizers nothing new")


def as_dict(series):
    return dict(series.items())


def rows_of(frame):
    return frame if isinstance(frame, dict) else frame.to_dict("index")


def expect_close(found, wanted):
    if isinstance(wanted, dict):
        expect_equal(set(as_dict(found)), set(wanted))
        for key, value in as_dict(found).items():
            expect_close(value, wanted[key])
    elif isinstance(wanted, str):
        expect_equal(found, wanted)
    else:
        expect(math.isclose(found, wanted, rel_tol=1e-6, abs_tol=1e-6), f"expected {wanted}, found {found}")


@contextmanager
def raising(kind, *parts):
    caught = SimpleNamespace()
    try:
        yield caught
    except kind as error:
        caught.error = error
        expect_in(str(error), *parts)
    else:
        raise Failure(f"expected {kind.__name__} with {parts}")


@contextmanager
def warning(*parts):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", echelon.ModelWarning)
        yield caught
    expect_in("\n".join(str(each.message) for each in caught if each.category is echelon.ModelWarning), *parts)


class Page(HTMLParser):
    """The elements and the text of some HTML."""

    def __init__(self, html):
        super().__init__()
        self.elements, self.text = [], ""
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.elements.append((tag, dict(attributes)))

    def handle_data(self, data):
        self.text += data

    def count(self, tag):
        return sum(name == tag for name, _ in self.elements)


def page_in_frame(html):
    [(tag, attributes)] = Page(html).elements
    expect_equal((tag, attributes["sandbox"]), ("iframe", "allow-same-origin"))
    return Page(attributes["srcdoc"])
