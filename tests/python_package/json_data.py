"""--json-data, on files that the package would never write."""

import json

from harness import ECHELON, expect_equal, expect_in, run

MODEL = "set I; param p{I} default 0; param f fuzzy triangular default 0; var x{i in I} = p[i];"


def solve(text, folder, *words):
    (folder / "m.scm").write_text(MODEL)
    (folder / "d.json").write_text(text, "utf-8")
    return run([ECHELON, "m.scm", "--json-data", "d.json", "--json", "--columns", *words], folder)


def test_any_layout_and_every_escape(folder):
    text = '\r\n{ "p" :\t[ [ "é\\u00E9\\ud83d\\udce6\\/\\b\\f" , -0 ] ,\n [ 1E2 , false ] ] }\n'
    expect_equal(json.loads(solve(text, folder).stdout)["tables"]["variables"],
                 {"x": {"headings": ["I"], "subscripts": [["éé📦/\b\f", 0]], "value": [100, 0]}})


def test_faults_have_their_messages(folder):
    for text, complaint in [
        ("", 'd.json:1:1: error: expected "{"'),
        ("{p: []}", "d.json:1:2: error: expected a name in quotes"),
        ('{"p" []}', 'expected ":", in the data of p'),
        ('{"p": [1]}', 'expected "["'),
        ('{"p": [["a"], [1 2]]}', 'd.json:1:18: error: expected "," or "]"'),
        ('{"p": [["a"], [1e999]]}', "expected a number"),
        ('{"p": [["a', "a closing quote"),
        ('{"p": [["\\', "the escape of"),
        ('{"p": [["\\udce6\\ud83d"]]}', "the escape of"),
        ('{"f": [[[1, 2]]]}', "three or four points"),
        ('{"f": [[[1, 2, 3, 4, 5]]]}', "at most four points"),
        ('{"f": [[[1, null, 3]]]}', "finite points"),
        ("{} {}", "the end of the file"),
        ('{"p": []}', "p takes 2 columns of equal length"),
        ('{"p": [["a", "b"], [1]]}', "p takes 2 columns of equal length"),
        ('{"p": [[[1, 2, 3]], [1]]}', "a list in the place of a member"),
        ('{"x": [[]]}', "no set or parameter named x"),
        ('{"I": [["a"]], "I": [["b"]]}', "data for I are given twice"),
    ]:
        result = solve(text, folder)
        expect_in(result.stderr, complaint)
        expect_equal((result.returncode, json.loads(result.stdout)["status"]), (1, "error"))


def test_the_file_is_not_written_over(folder):
    expect_in(solve("{}", folder, "-o", "d.json").stderr, "d.json holds the data")
