"""Typed values, ranges and arithmetic, read into numbers in the textbook units."""
