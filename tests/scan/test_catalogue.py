"""What a scan knows by name. No concept of the vocabulary may join these lists by accident."""

from exactfuzzy.scan import catalogue


def test_the_methods_are_those_that_all_papers_mean_alike():
    first_plans = ["northwest", "least-cost", "vogel", "russell", "row-minima", "column-minima"]
    assert first_plans == catalogue.HEURISTICS
    assert [*first_plans, "modi", "hungarian"] == catalogue.NAMED_METHODS
    assert catalogue.SHIPPING_METHODS == ["northwest", "least-cost", "vogel", "modi"]


def test_rankings_are_tried_in_order_and_each_once():
    assert catalogue.NAMED_RANKINGS == ["yager", "graded-mean", "magnitude", "centroid"]
    tried = catalogue.likely_rankings(["centroid"], 3)
    assert tried == ["centroid", "yager", "(a1 + a2 + a3) / 3", "graded-mean", "magnitude", "area"]
