"""A constraint has the necessity α if all values with a membership above 1 - α satisfy it."""

from exactfuzzy.programs.methods.possibility import chance_method

METHOD = chance_method("necessity", place=33)
