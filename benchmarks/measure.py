"""Run a command, and print its seconds and its peak megabytes to standard error.

A child inherits the peak of the process that starts it, so this small one stands in between.
"""

import os
import sys
import time

start = time.perf_counter()
_, status, usage = os.wait4(os.posix_spawnp(sys.argv[1], sys.argv[1:], os.environ), 0)
units = 1 << 20 if sys.platform == "darwin" else 1 << 10
print(f"\n{time.perf_counter() - start} {usage.ru_maxrss / units}", file=sys.stderr)
sys.exit(os.waitstatus_to_exitcode(status))
