"""The published schema, checked by an independent validator, agrees with the reader."""

import json
import subprocess
import sys
import tomllib
from pathlib import Path
from shutil import copytree

import pytest
from jsonschema import Draft7Validator

from exactfuzzy import InputError, read_audit

ROOT = Path(__file__).parents[2]
PUBLISHED = json.loads((ROOT / "docs" / "audit.schema.json").read_text(encoding="utf-8"))
AUDITS = [
    *ROOT.glob("examples/*.toml"),
    *ROOT.glob("tests/released/*.toml"),
    ROOT / "exactfuzzy" / "files" / "audits" / "starter_audit.toml",
]
TABLE = "[transport]\ncosts = [[1, 2], [3, 4]]\n[[claim]]\n"
FAULTY = [
    "format = 2",
    'titel = "A"',
    "[claim]\nvalue = 1",
    '[[claim]]\nprinted = "1"',
    '[[claim]]\nvalue = "1"\nprintd = "1"',
    '[[claim]]\nvalue = "1"\nprinted = []',
    '[[claim]]\nvalue = "1"\nprinted = [[["1"]]]',
    '[[claim]]\nvalue = "1"\nprinted = "1"\nconclusion = "perhaps"',
    '[[claim]]\nvalue = "1"\nprinted = "1"\nconventions = { product = "mine" }',
    TABLE + "plan = [[1, 0], [0, 1]]",
    TABLE + 'plan = [[1, 0], [0, 1]]\nclaimed = "best"',
    TABLE + 'method = "vogel"',
    '[transport]\ncosts = [[1]]\nfile = "a.csv"',
    "[transport]\nsupply = [1]",
    "[transport.second]\ncost = [[1]]",
    "[program.p]\nencoding = 'utf-8'",
    "[let]\nA = { b = 1 }",
    "[doubtful]\nA = 3",
]


def test_the_published_schema_is_the_commands():
    command = [sys.executable, "-m", "exactfuzzy", "audit", "--schema"]
    printed = subprocess.run(command, capture_output=True, check=True, cwd=ROOT).stdout
    assert json.loads(printed) == PUBLISHED, "exactfuzzy audit --schema > docs/audit.schema.json"
    Draft7Validator.check_schema(PUBLISHED)


@pytest.mark.parametrize("path", AUDITS, ids=lambda path: path.stem)
def test_it_accepts_the_audits(path):
    Draft7Validator(PUBLISHED).validate(tomllib.loads(path.read_text(encoding="utf-8")))


@pytest.mark.parametrize("text", FAULTY)
def test_it_rejects_what_the_reader_rejects(text, tmp_path):
    (path := tmp_path / "audit.toml").write_text(text)
    with pytest.raises(InputError):
        read_audit(path).run()
    assert not Draft7Validator(PUBLISHED).is_valid(tomllib.loads(text))


def test_a_new_kind_of_claim_is_one_file(tmp_path):
    copytree(ROOT / "exactfuzzy", tmp_path / "exactfuzzy")
    (tmp_path / "exactfuzzy" / "audit" / "claims" / "square.py").write_text(
        "from exactfuzzy.audit.claim_kind import ClaimKind\n"
        "class SquareClaim(ClaimKind):\n"
        "    KEY = 'square'\n"
        "    square: int\n"
        "    printed: str\n"
        "    def judge(self, case):\n"
        "        yield case.figure(self.printed, self.square**2)\n"
        "KIND = SquareClaim\n"
    )
    script = (
        "from exactfuzzy import Audit, Claim, audit_schema\n"
        "(found,) = Audit('Squares', [Claim('s', square=12, printed='145')]).run().claims\n"
        "print(found.verdict, found.exact, 'square-claim' in audit_schema()['definitions'])\n"
    )
    done = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True)
    assert done.stdout.split() == [b"wrong", b"144", b"True"], done.stderr
