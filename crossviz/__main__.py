import sys

from crossviz.cli import main

sys.exit(main())
