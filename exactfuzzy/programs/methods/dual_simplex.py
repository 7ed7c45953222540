"""The dual simplex method: the costs stay optimal while the right sides are made feasible."""

from exactfuzzy.programs.methods.simplex import simplex_method
from exactfuzzy.programs.tableau.pivot_rules import Variant

METHOD = simplex_method(Variant("dual-simplex", dual=True), "The dual simplex method", place=42)
