import sys

from otshell.cli import main

sys.exit(main())
