"""Draw the manual's pictures again, by running the commands that its pages show.

Run ``python benchmarks/pictures.py FOLDER``. The run files are kept in that folder. What the
commands print goes to standard output, to be compared with the page.
"""

import argparse
import os
import re
import subprocess
import sys
from pathlib import Path

from PIL import Image

DOCS = Path(__file__).resolve().parents[1] / "docs"
PAGES = ("pictures", "check-floor", "compare")
COMMAND = re.compile(r"^\$ ((?:.*\\\n)*.*)", re.MULTILINE)
IMAGE = re.compile(r"\]\(images/(.+?)\)")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="where the commands run")
    folder = parser.parse_args().folder
    folder.mkdir(parents=True, exist_ok=True)
    page = "".join((DOCS / f"{name}.md").read_text(encoding="utf-8") for name in PAGES)
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    for command in COMMAND.findall(page):
        print(f"$ {command}", flush=True)
        subprocess.run(command, shell=True, check=True, cwd=folder, env=os.environ | {"PATH": path})
    for name in IMAGE.findall(page):
        # With a palette, a picture takes about a third of the space.
        picture = Image.open(folder / name).convert("RGB").quantize(256, Image.Quantize.MAXCOVERAGE)
        (DOCS / "images" / name).parent.mkdir(exist_ok=True)
        picture.save(DOCS / "images" / name, optimize=True)


if __name__ == "__main__":
    main()
