"""What the code assumes of its libraries and of the system. CI runs this on the lowest versions."""

import ast
import os
import re
import shlex
import shutil
import subprocess
import sys
import tomllib
from importlib.metadata import packages_distributions
from pathlib import Path
from types import SimpleNamespace

import highspy
import pytest
import typer

from exactfuzzy.cli import app

ROOT = Path(__file__).parent.parent

# Each command line, and a part of what it prints.
COMMANDS = {
    'calc "(1,2,3) * (2,4,7)" --plot a.svg --report a.html': "21",
    "new a.toml": "a.toml",
    "audit examples/roseline-2014.toml --report a.tex": "exact",
    "scan note.txt": "wrong",
    "solve examples/programs/yu-li-3.flp --certificate a.json": "85.575",
    "compare examples/tables/textbook.csv": "vogel",
    f"check {shlex.quote(str(ROOT / 'tests/released/linear-1.json'))}": "Valid",
    "optimal-cost examples/tables/triangles.csv": "α",
    'prove "A * B == B * A" --shape interval': "Proved",
    "refute northwest --size 2 --tables 10": "counterexample",
}


def python(*arguments, **environment):
    command = [sys.executable, *arguments]
    environment = os.environ | environment
    return subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, timeout=100)


@pytest.mark.parametrize("line", COMMANDS, ids=lambda line: line.split()[0])
def test_each_command_runs_and_explains_itself(line, cli, examples, tmp_path, monkeypatch):
    shutil.copytree(examples, tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    Path("note.txt").write_text("(1,2,3) + (2,3,4) = (3,5,8)\n", encoding="utf-8")
    name, *arguments = shlex.split(line)
    run = cli(name, *arguments)
    assert run.status == 0, run.err
    assert COMMANDS[line] in run.out + run.err
    assert "Usage:" in cli(name, "--help").out
    if name != "prove":
        missing = cli(name)
        assert missing.status == 2
        assert "Missing argument" in missing.err


def test_no_command_is_left_out():
    assert {line.split()[0] for line in COMMANDS} == {c.name for c in app.app.registered_commands}


def test_every_imported_library_is_declared():
    def normal(name):
        return re.sub(r"[-_.]+", "-", re.match(r"[\w.-]+", name)[0]).lower()

    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    extras = project["optional-dependencies"]
    wanted = [line for name in extras.keys() - {"test", "dev", "bench"} for line in extras[name]]
    declared = set(map(normal, project["dependencies"] + wanted))
    imported = set()
    for path in (ROOT / "exactfuzzy").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Import):
                imported |= {alias.name.partition(".")[0] for alias in node.names}
            elif isinstance(node, ast.ImportFrom) and not node.level:
                imported.add(node.module.partition(".")[0])
    assert "sympy" in imported
    # pandas is imported only to read a frame, which the caller has made with it. `_typeshed` is
    # the type checkers' part of the standard library.
    imported -= {*sys.stdlib_module_names, "_typeshed", "exactfuzzy", "pandas"}
    providers = packages_distributions()
    assert [m for m in imported if not declared & set(map(normal, providers.get(m, [m])))] == []


@pytest.fixture
def on_windows(monkeypatch, capsys, tmp_path):
    """Run a command line that no shell has expanded, and give what it prints."""
    monkeypatch.setattr(typer.core, "os", SimpleNamespace(**vars(os) | {"name": "nt"}))
    monkeypatch.setattr(app, "_SHELL_EXPANDS_PATTERNS", False)
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["exactfuzzy", *arguments])
        with pytest.raises(SystemExit):
            app.main()
        return "".join(capsys.readouterr())

    return run


def test_on_windows_a_product_is_no_pattern_of_files(on_windows):
    Path("2023").touch()
    Path("201.5").touch()
    assert on_windows("calc", "2*3").split()[-1] == "6"
    assert on_windows("calc", "2*1.5").split()[-1] == "3"


def test_on_windows_a_pattern_of_files_is_expanded(on_windows):
    for name in ("first", "second"):
        on_windows("new", f"{name}.toml")
    assert on_windows("audit", "*.toml", "--json").count('"claims"') == 2
    assert "none*.toml" in on_windows("audit", "none*.toml")


@pytest.mark.parametrize(
    ("expression", "stream", "text"), [("(1,2,3)^2", "stdout", "α"), ("αβγ + 1", "stderr", "β")]
)
def test_redirected_output_is_utf_8_under_any_code_page(expression, stream, text):
    run = python("-m", "exactfuzzy", "calc", expression, PYTHONIOENCODING="cp1252")
    assert text in getattr(run, stream).decode("utf-8")


CTRL_C_IN_A_LONG_QUERY = """
import os, signal, sys, threading, z3
from exactfuzzy.cli.app import main

def check(solver, check=z3.Solver.check):
    key = threading.Timer(0.5, os.kill, [os.getpid(), signal.SIGINT])
    key.start()
    try:
        return check(solver)
    finally:
        key.cancel()

z3.Solver.check = check
signal.signal(signal.SIGINT, signal.default_int_handler)
main(sys.argv[1:])
"""
BEYOND_Z3 = (
    "a*b*c*d^2 + e*f*g^2*b + h*k*a^3 != 3 or a*e^2*h*d + c^2*f*k*b + g^2*d*a*k != 7 "
    "or k^3*h*d + c*h*f^2*b + g*e*d*b^2 != 5 or a^2+b^2+c^2+d^2+e^2+f^2+g^2+h^2+k^2 >= 9"
)


@pytest.mark.skipif(os.name == "nt", reason="there, os.kill ends the process")
def test_ctrl_c_stops_a_proof():
    run = python("-c", CTRL_C_IN_A_LONG_QUERY, "prove", BEYOND_Z3, "--timeout", "1000")
    assert (run.returncode, run.stdout, run.stderr.strip()) == (130, b"", b"")


@pytest.mark.parametrize(("name", "method"), [("yu-li-3", "yu-li"), ("soft", "verdegay")])
def test_highs_is_left_as_the_caller_can_use_it(name, method, cli, examples):
    def own_run(threads):
        highs = highspy.Highs()
        highs.setOptionValue("output_flag", False)
        highs.setOptionValue("threads", threads)
        highs.maximize(highs.addVariable(0, 1))
        return highs.getModelStatus()

    highspy.Highs.resetGlobalScheduler(True)
    for threads in (4, 3):
        assert cli("solve", examples / "programs" / f"{name}.flp", "--method", method).status == 0
        assert own_run(threads) == highspy.HighsModelStatus.kOptimal
    highspy.Highs.resetGlobalScheduler(True)
