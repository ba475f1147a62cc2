"""What the benchmarks time, and how their figures get into the manual."""

import numpy as np
import pytest

from benchmarks import manual
from benchmarks.__main__ import GROUPS
from benchmarks.timing import Comparison, ratio_table, where_it_answers
from tools import ROOT

PAGE = "Before.\n\n<!-- begin speed -->\nold\n<!-- end speed -->\n\nAfter.\n"


def test_a_table_replaces_only_what_is_between_its_markers(tmp_path):
    (page := tmp_path / "README.md").write_text(PAGE)
    blocks = {"speed": ratio_table([Comparison("eos.rho, one cast", 2.04, "a peer", 2550.0, None)])}
    for _ in range(2):
        manual.write(blocks, tmp_path)
    table = "| Ours | ns per point | Against | ns per point | Ratio |\n|---|---|---|---|---|\n"
    row = "| `eos.rho`, one cast | 2.0 | a peer | 2,550 | 1,250 |\n"
    assert page.read_text() == PAGE.replace("old", f"\n{table}{row}")


def test_a_block_without_a_place_changes_no_page(tmp_path):
    (page := tmp_path / "README.md").write_text(PAGE)
    with pytest.raises(LookupError, match="begin size"):
        manual.write({"speed": "new", "size": "new"}, tmp_path)
    assert page.read_text() == PAGE


@pytest.mark.parametrize("group", GROUPS)
def test_every_group_has_one_place_in_the_manual(group):
    text = "".join(page.read_text(encoding="utf-8") for page in ROOT.glob("docs/*.md"))
    assert text.count(f"<!-- begin {group} -->") == text.count(f"<!-- end {group} -->") == 1


def test_a_peer_is_timed_only_where_it_answers():
    def peer(x):
        if (x < 0).any():
            raise ValueError("out of range")
        return np.where(x == 2, np.inf, 10 * x)

    call = where_it_answers("peer", peer, [np.array([1.0, -1, 2, 3, 4])], points=4)
    assert (call.points, call.run().tolist()) == (2, [10, 30])
