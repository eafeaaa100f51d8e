import pickle
from datetime import date

import pytest
import sgrapp
from conftest import biclique
from sgrapp import Counter


def over_budget(method):
    counter = Counter(method, max_edges=1000)
    counter.push_edges(*biclique(2000, 4))
    return counter


def test_endless_thins_the_side_without_hubs():
    info = over_budget("endless").info()
    assert 0 < info.left_rate < 0.5
    assert info.right_rate == 1
    assert pickle.loads(pickle.dumps(info)) == info


def test_auto_becomes_endless_with_all_that_it_has():
    counter = over_budget("auto")
    before = counter.query()
    counter.make_endless()
    info = counter.info()
    assert (info.method, info.left_rate, info.right_rate) == ("endless", 1, 1)
    assert 0 < info.edge_rate < 0.5
    assert counter.query().value == before.value


def test_a_span_cannot_become_endless():
    with pytest.raises(sgrapp.UnsupportedError, match="span"):
        Counter(span=5).make_endless()


def test_auto_merges_into_endless_but_not_the_other_way():
    auto, endless = Counter(), Counter("endless")
    auto.push_edges(*biclique(3, 4))
    endless.merge(auto)
    assert endless.query().exact == 3 * 6
    with pytest.raises(sgrapp.IncompatibleError):
        auto.merge(endless)


def test_a_blank_counter_that_was_made_endless_still_takes_dates():
    counter = Counter()
    counter.make_endless()
    counter.push_edge(1, 1, date(2024, 1, 1))
    assert (counter.info().method, counter.info().time_unit) == ("endless", "date")
