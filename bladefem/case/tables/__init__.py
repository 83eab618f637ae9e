"""The tables of the case file.

A bound on a key, or on a ratio of keys, is there to catch wrong units and impossible values.
Each bound and each default is a judgement, unless a comment or a message cites its source.
"""
