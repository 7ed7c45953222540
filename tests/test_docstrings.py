"""Every public function and class explains its parameters, and shows an example.

The examples themselves run as doctests.
"""

import inspect
import re
from enum import Enum

import pytest

import exactfuzzy
from exactfuzzy import laws, strategies, toolbox

PUBLIC = {
    f"{module.__name__}.{name}": thing
    for module in (exactfuzzy, toolbox, laws, strategies)
    for name in module.__all__
    if inspect.isroutine(thing := getattr(module, name)) or inspect.isclass(thing)
}
PUBLIC |= {
    f"{number.__name__}.{name}": getattr(number, name)
    for number in (exactfuzzy.FuzzyNumber, exactfuzzy.ImproperNumber, exactfuzzy.CompoundNumber)
    for name in ("membership", "non_membership", "indeterminacy", "subs", "assuming", "with_height")
    if hasattr(number, name)
}
# The entries of a NumPy-style section stand at the margin, and their descriptions are indented.
SECTION = re.compile(r"^(?:Parameters|Attributes)\n-+\n(.*?)(?=^[\w ]+\n-+$|\Z)", re.M | re.S)
ENTRY = re.compile(r"^([\w*][\w*, ]*?)(?: :.*)?\n +\S", re.M)


def parameters(thing):
    """Those of a class are its own constructor's, and not those of Exception or Enum."""
    if inspect.isclass(thing):
        constructors = [vars(thing).get(name) for name in ("__init__", "__new__")]
        if issubclass(thing, Enum) or not any(constructors):
            return []
    names = inspect.signature(thing).parameters
    return [name for name in names if name != "self" and not name.startswith("_")]


def lacks(thing):
    text = inspect.cleandoc(thing.__doc__ or "")
    entries = [entry for section in SECTION.findall(text) for entry in ENTRY.findall(section)]
    described = re.findall(r"\w+", " ".join(entries))
    missing = [name for name in parameters(thing) if name not in described]
    return missing + ["an example"] * (">>> " not in text)


@pytest.mark.parametrize("name", PUBLIC)
def test_the_docstring_has_each_parameter_and_an_example(name):
    assert lacks(PUBLIC[name]) == []


def test_a_parameter_that_is_only_mentioned_is_not_described():
    def scaled(number, factor, *, steps=None):
        """The number times a factor.

        Parameters
        ----------
        number : FuzzyNumber
            What is multiplied by factor
            and recorded in steps.
        """

    assert lacks(scaled) == ["factor", "steps", "an example"]
