"""Open a picture in the desktop's viewer."""

import os
import sys


def open_picture(path: str) -> bool:
    """Start a viewer without waiting for it, and say whether one was started."""
    import subprocess

    try:
        if sys.platform == "win32":
            os.startfile(path)
            return True
        is_mac = sys.platform == "darwin"
        if not (is_mac or os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")):
            return False
        # In a session of its own, Ctrl-C at the prompt does not close the viewer.
        subprocess.Popen(
            ["open" if is_mac else "xdg-open", path],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        )
    except OSError:
        return False
    return True
