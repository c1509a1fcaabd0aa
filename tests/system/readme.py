"""The commands that the README prints."""

import re
import textwrap

from harness import ROOT

TEXT = (ROOT / "README.md").read_text()
BLOCKS = [textwrap.dedent(block) for block in re.findall(r"(?m)(?:^    .*\n)+", TEXT)]
IN_TABLE = [command for row in re.findall(r"(?m)^\| [^[].* \| (`.*`) \|$", TEXT)
            for command in re.findall(r"`(.*?)`", row)]
ON_VCAN = [command for command in IN_TABLE if "vcan0" in command]
