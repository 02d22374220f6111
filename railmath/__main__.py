"""``python -m railmath``."""

import sys

from railmath.cli import main

if __name__ == "__main__":
    sys.exit(main())
