"""A constraint has the credibility α if the mean of its possibility and its necessity is α."""

from exactfuzzy.programs.methods.possibility import chance_method

METHOD = chance_method("credibility", place=34)
