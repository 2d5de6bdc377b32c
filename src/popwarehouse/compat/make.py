"""`python -m popwarehouse.make`, which is now `popwarehouse build`."""

import sys

from popwarehouse.cli import main

if __name__ == "__main__":
    sys.exit(main(["build"]))
