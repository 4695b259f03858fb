"""The examples of the page and of the docstrings run, and print what is shown."""

import doctest
import importlib
import pkgutil
import re
from pathlib import Path

import pytest
import sidon

PAGES = [Path(__file__).parents[2] / "docs" / name for name in ("python.md", "apn.md")]


def run_blocks(language, prompt):
    pages = "".join(page.read_text() for page in PAGES)
    text = "\n".join(re.findall(f"```{language}\n(.*?)```", pages, re.DOTALL))
    test = doctest.DocTestParser().get_doctest(prompt(text), {}, "the pages", None, 0)
    return doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)


def test_the_page(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    failed, attempted = run_blocks("pycon", str)
    assert failed == 0 and attempted > 20


@pytest.mark.sage
def test_the_page_in_sage():
    from sage.repl.preparse import preparse

    def as_python(text):
        lines = re.sub("(?m)^sage: (.*)", lambda line: ">>> " + preparse(line[1]), text)
        return ">>> from sage.all import *\n" + lines

    failed, attempted = run_blocks("sage", as_python)
    assert failed == 0 and attempted > 5


def test_the_docstrings():
    names = [f"sidon.{module.name}" for module in pkgutil.iter_modules(sidon.__path__)]
    results = [doctest.testmod(importlib.import_module(name)) for name in ["sidon", *names]]
    assert sum(each.failed for each in results) == 0
    assert sum(each.attempted for each in results) > 12


def test_the_package_is_typed_and_of_the_crates_version(project):
    installed = Path(sidon.__file__).parent
    assert (installed / "py.typed").exists() and (installed / "_native.pyi").exists()
    assert f'\nversion = "{sidon.__version__}"' in (project / "Cargo.toml").read_text()
