"""The examples of docs/who.md print what the page shows."""

import os
import re
import subprocess

from command import PATIENCE
from conftest import ROOT


def test_the_examples_of_who_is_in_the_butterflies(sgrapp):
    page = (ROOT / "docs/who.md").read_text()
    set_up = re.search(r"```sh\n(.*?)```", page, re.DOTALL)[1]
    path = f"{sgrapp.program.parent}{os.pathsep}{os.environ['PATH']}"
    subprocess.run(
        ["sh", "-ec", set_up],
        cwd=sgrapp.folder,
        env=os.environ | {"PATH": path},
        timeout=PATIENCE,
        check=True,
    )
    examples = re.findall(r"```console\n\$ sgrapp (.*?)\n(.*?)```", page, re.DOTALL)
    assert len(examples) >= 5
    for words, shown in examples:
        assert sgrapp.run(*words.split()).out == shown
