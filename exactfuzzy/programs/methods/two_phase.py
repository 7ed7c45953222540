"""The primal simplex method, with a first phase that takes the artificial variables to 0."""

from exactfuzzy.programs.methods.simplex import simplex_method
from exactfuzzy.programs.tableau.pivot_rules import Variant

METHOD = simplex_method(
    Variant("two-phase", two_phases=True), "The two-phase simplex method", place=41
)
