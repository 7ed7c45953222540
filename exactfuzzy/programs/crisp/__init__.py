"""From fuzzy numbers and ratios to crisp linear programs: the steps that methods share."""
