import os
import sys

# `python -m` looks in the working folder first, where a random.py would hide the library's.
if not sys.flags.safe_path and sys.path[:1] == [os.getcwd()]:
    sys.path.append(sys.path.pop(0))

from bladefem.cli.app import main

main()
