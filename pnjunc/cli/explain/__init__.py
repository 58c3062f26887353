"""`pnjunc explain`: the formula sheet, made from the statements."""
