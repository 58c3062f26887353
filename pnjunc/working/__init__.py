"""Worked solutions, and the slips that explain a wrong answer. Start with `answer.py`."""
