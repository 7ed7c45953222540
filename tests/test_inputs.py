"""The commands that take a problem all read it in one way."""

import io

import pytest

TABLE = b",D1,D2,supply\nS1,1,5,10\nS2,4,2,15\ndemand,10,15,\n"
# Each source serves its own cheap destination: 10 * 1 + 15 * 2.
OPTIMUM = "40"


@pytest.mark.parametrize(
    ("command", "key"), [("solve", "optimum"), ("compare", "optimum"), ("optimal-cost", "rank")]
)
def test_a_table_may_come_on_standard_input(cli, monkeypatch, command, key):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(TABLE)))
    assert cli(command, "-", "--json").json[key] == OPTIMUM


@pytest.mark.parametrize("command", ["compare", "optimal-cost"])
def test_a_program_is_sent_on_to_solve(cli, tmp_path, command):
    path = tmp_path / "model.txt"
    path.write_text("maximize 3 x + y\nsubject to\nx + y <= 4\n", encoding="utf-8")
    run = cli(command, path)
    assert run.status == 2
    assert f"{command} is for tables; give it to solve" in run.err


def test_optimal_cost_takes_the_problem_of_a_paper(cli, examples):
    run = cli("optimal-cost", examples / "paper.md", "--json")
    assert run.json["status"] == "exact"


def test_the_draft_and_the_report_of_a_scan_cannot_be_one_file(cli, examples, tmp_path):
    target = tmp_path / "both.md"
    run = cli("scan", examples / "paper.md", "--out", target, "--report", target)
    assert "the same file" in run.err
    assert not target.exists()


def test_a_program_is_solved_even_under_the_name_of_a_table(cli, tmp_path):
    path = tmp_path / "model.csv"
    path.write_text("maximize 3 x + y\nsubject to\nx + y <= 4\n", encoding="utf-8")
    assert cli("solve", path, "--json").json["objective"] == "12"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_latex_document_needs_no_prose_to_be_a_paper(cli, tmp_path, encoding):
    path = tmp_path / "short.tex"
    document = "\\documentclass{article}\n\\begin{document}\n%s\n\\end{document}"
    path.write_text(document % "$\\max 5x + 4y$\n$6x + 4y \\le 24$\n$x + 2y \\le 6$", encoding)
    assert cli("solve", path, "--json").json["objective"] == "21"
    path.write_text(document % "$\\max 5x + 4y$\n$x + y \\le 24$\n$x \\in [0, 1]$")
    assert "no problem was recognised in this paper" in cli("solve", path).err
