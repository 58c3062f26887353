"""The formula sheet: every device as a set of statements.

A statement is an equation for one quantity. Statements branch on what the device is, its `Kind`.
Which of them serve a problem, and in which direction, is for the planner to decide.
"""
