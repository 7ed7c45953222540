"""Tables with more than costs and amounts: signs, a line `model: ...`, and further blocks."""
