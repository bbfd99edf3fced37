import sys

from otshell.programs.cli import main

sys.exit(main())
