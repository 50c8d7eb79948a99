"""Runs all the tests, first getting what they need: a virtual environment, the packages and Chromium.

They run on all cores. Arguments are passed on to pytest, so `-n 0` runs them in one process.
"""

import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PYTHON = ROOT / ".venv" / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def installed_chromium():
    return os.environ.get("CHROMIUM") or shutil.which("chromium") or shutil.which("google-chrome")


def get_chromium():
    if installed_chromium():
        return
    if shutil.which("apt-get") and os.geteuid() == 0 and "ID=debian" in Path("/etc/os-release").read_text():
        subprocess.check_call(["apt-get", "update", "-qq"])
        environment = os.environ | {"DEBIAN_FRONTEND": "noninteractive"}
        subprocess.check_call(["apt-get", "install", "-y", "-qq", "chromium", "fonts-liberation"], env=environment)
    else:
        subprocess.check_call([PYTHON, "-m", "playwright", "install", "--with-deps", "chromium"])


def main():
    if not PYTHON.exists():
        venv.create(ROOT / ".venv", with_pip=True)
    subprocess.check_call([PYTHON, "-m", "pip", "install", "-q", "-r", ROOT / "tests" / "requirements.txt"])
    get_chromium()
    # The slow tests lie together in a few files, so a worker that runs out of tests takes some from the others.
    on_all_cores = ["--numprocesses=auto", "--dist=worksteal"]
    return subprocess.call([PYTHON, "-m", "pytest", *on_all_cores, *sys.argv[1:]], cwd=ROOT)


if __name__ == "__main__":
    sys.exit(main())
