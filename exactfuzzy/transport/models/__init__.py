"""Table models, which have more than costs, supplies and demands. Each is a linear program.

`flows` is the program that all share: signed amounts, conveyances and limits on routes.
`transshipment`, `fixed_charges` and `greatest_time` each change one part of it.
"""
