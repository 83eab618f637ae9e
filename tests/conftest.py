import os

# Tests run side by side, and read what the commands print as UTF-8.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
os.environ["PYTHONUTF8"] = "1"
