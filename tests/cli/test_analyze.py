"""`sgrapp analyze`, against enumeration, exact arithmetic and the published figures."""

import csv
import json
import math
import statistics
from collections import Counter
from fractions import Fraction
from itertools import combinations, product

import pytest
from streams import butterflies, random_stream, table

SIDES = ("left", "right")


def analyze(sgrapp, rows, *flags):
    text = sgrapp.jsonl("analyze", sgrapp.file(table(rows)), "--time", 3, *flags).out
    return json.loads(text, parse_constant=pytest.fail)


class Plain:
    """A stream by the paper's definitions, with every butterfly listed."""

    def __init__(self, rows):
        self.times = {}
        for left, right, time in rows:
            self.times.setdefault((left, right), time)
        self.degrees = [Counter(edge[side] for edge in self.times) for side in (0, 1)]
        self.hubs = [
            {v for v, degree in side.items() if degree > statistics.mean(set(side.values()))}
            for side in self.degrees
        ]
        self.butterflies = [
            ends
            for ends in product(*(list(combinations(side, 2)) for side in self.degrees))
            if all(edge in self.times for edge in product(*ends))
        ]

    def shares(self, *sides):
        hubs = Counter(
            sum(len(self.hubs[side].intersection(ends[side])) for side in sides)
            for ends in self.butterflies
        )
        return [hubs[count] / len(self.butterflies) for count in range(2 * len(sides) + 1)]

    def gaps(self, disjoint):
        return [
            abs(self.times[a] - self.times[b])
            for ends in self.butterflies
            for a, b in combinations(product(*ends), 2)
            if not disjoint or (a[0] != b[0] and a[1] != b[1])
        ]


def binned(values, starts):
    ends = [*starts[1:], math.inf]
    return [sum(a <= value < b for value in values) for a, b in zip(starts, ends, strict=True)]


def exact_residuals(xs, ys):
    """Of the least-squares polynomial of each degree from 1, by Gram-Schmidt in fractions."""

    def without(vector, other):
        share = sum(map(Fraction.__mul__, vector, other)) / sum(b * b for b in other)
        return [a - share * b for a, b in zip(vector, other, strict=True)]

    basis = [[Fraction(1)] * len(xs)]
    rest = without(list(map(Fraction, ys)), basis[0])
    for _ in range(10):
        term = [x * value for x, value in zip(xs, basis[-1], strict=True)]
        for earlier in basis[-2:]:
            term = without(term, earlier)
        basis.append(term)
        rest = without(rest, term)
        yield list(map(float, rest))


@pytest.fixture(params=[1, 2])
def rows(request):
    return random_stream(130, request.param, side=14)


def test_the_stream_is_described(sgrapp, rows):
    found, plain = analyze(sgrapp, rows), Plain(rows)
    times = [time for *_, time in rows]
    assert (found["records"], found["edges"]) == (len(rows), len(plain.times))
    assert (found["start"], found["end"]) == (times[0], times[-1])
    assert found["timestamps"] == len(set(times))
    activity = found["records_over_time"]
    assert activity["counts"] == binned(times, activity["starts"])
    for name, degrees in zip(SIDES, plain.degrees, strict=True):
        assert found[f"{name}_vertices"] == len(degrees)
        assert found["mean_degree"][name] == pytest.approx(statistics.mean(degrees.values()))
        spread = found["degree_distribution"][name]
        pairs = zip(spread["degrees"], spread["vertices"], strict=True)
        assert dict(pairs) == Counter(degrees.values())


def test_the_fits_are_those_of_exact_arithmetic(sgrapp, rows):
    growth, edges = analyze(sgrapp, rows)["densification"], list(Plain(rows).times)
    xs = list(range(1, len(edges) + 1))
    ys = [butterflies(edges[:x]) for x in xs]
    assert (growth["edges"], growth["butterflies"]) == (xs, ys)

    rising = []
    for fit, residuals in zip(growth["fits"], exact_residuals(xs, ys), strict=True):
        mean_square = statistics.fmean(residual**2 for residual in residuals)
        assert fit["rmse"] == pytest.approx(math.sqrt(mean_square), rel=1e-9)
        assert fit["r2"] == pytest.approx(1 - mean_square / statistics.pvariance(ys), rel=1e-9)
        curve = [y - residual for y, residual in zip(ys, residuals, strict=True)]
        assert fit["non_decreasing"] == (curve == sorted(curve))
        if curve == sorted(curve):
            rising.append((mean_square, fit, residuals))
    _, best, residuals = min(rising)
    assert growth["best_fit"] == best
    assert growth["residuals"] == pytest.approx(residuals, abs=1e-8)

    logs = [(math.log(x), math.log(y)) for x, y in zip(xs, ys, strict=True) if y]
    slope, intercept = statistics.linear_regression(*zip(*logs, strict=True))
    assert growth["power_law"]["exponent"] == pytest.approx(slope)
    assert growth["power_law"]["coefficient"] == pytest.approx(math.exp(intercept))


def test_a_thinned_quadratic_is_fitted_exactly_and_by_the_least_degree(sgrapp):
    # K(2, n) has 2n edges and n(n-1)/2 butterflies.
    rows = [(left, right, right) for right in range(5000) for left in (0, 1)]
    growth = analyze(sgrapp, rows, "--points", 50, "--samples", 10)["densification"]
    assert growth["butterflies"] == [math.comb(n, 2) for n in range(100, 5001, 100)]
    assert growth["best_fit"]["degree"] == 2
    assert all(fit["rmse"] < 1e-6 for fit in growth["fits"][1:])
    assert growth["power_law"]["exponent"] == pytest.approx(2, abs=0.01)


@pytest.mark.parametrize("pairs", ["all", "disjoint"])
def test_the_gaps_are_those_of_every_butterfly(sgrapp, rows, pairs):
    found = analyze(sgrapp, rows, "--pairs", pairs)["burstiness"]
    gaps = Plain(rows).gaps(pairs == "disjoint")
    assert (found["basis"], found["pairs"]) == ("exact", pairs)
    assert found["median_gap"] == statistics.median_low(gaps)
    assert found["mean_gap"] == pytest.approx(statistics.mean(gaps))
    for bins in (found["equal_bins"], found["doubling_bins"]):
        assert bins["counts"] == binned(gaps, bins["starts"])


def test_a_sample_is_labelled_and_follows_its_seed(sgrapp, rows):
    first, again, other = (
        analyze(sgrapp, rows, "--samples", 200, "--seed", seed)["burstiness"] for seed in (1, 1, 2)
    )
    assert (first["basis"], first["butterflies"]) == ("sampled", 200)
    assert first == again != other
    assert first["mean_gap"] == pytest.approx(statistics.mean(Plain(rows).gaps(False)), rel=0.1)


def test_the_hubs_are_those_of_enumeration(sgrapp, rows):
    found, plain = analyze(sgrapp, rows), Plain(rows)
    assert found["hub_shares"]["all"] == pytest.approx(plain.shares(0, 1))
    for side, name in enumerate(SIDES):
        degrees, hubs = plain.degrees[side], plain.hubs[side]
        support = Counter(vertex for ends in plain.butterflies for vertex in ends[side])
        assert found["hubs"][name] == len(hubs)
        assert found["hub_shares"][name] == pytest.approx(plain.shares(side))
        assert found["correlation"][name] == pytest.approx(
            statistics.correlation(list(degrees.values()), [support[v] for v in degrees])
        )
        assert found["hub_connections"][name][-1] == pytest.approx(
            sum(degrees[hub] for hub in hubs) / len(plain.times) / len(hubs)
        )


def test_each_landmark_has_its_alpha_and_the_error_that_count_makes_with_it(sgrapp, rows):
    landmarks = analyze(sgrapp, rows, "--landmarks", 2, "--window", 9)["landmarks"]
    distinct = len({time for *_, time in rows})
    for number, landmark in enumerate(landmarks, 1):
        part = rows[: landmark["records"]]
        assert len({time for *_, time in part}) == number * distinct // 2
        plain = Plain(part)
        assert landmark["alpha"] == pytest.approx(2 - plain.shares(0)[0] - plain.shares(1)[0])
        flags = ("--method", "sgrapp", "--window", 9, "--alpha", landmark["alpha"])
        errors = [
            abs(window["estimate"] / truth - 1)
            for window in sgrapp.jsonl("count", "in.txt", *flags).rows[:-1]
            if not window["partial"] and (truth := butterflies(rows[: window["records"]]))
        ]
        assert landmark["mape"] == pytest.approx(statistics.mean(errors))
    assert landmarks[1]["records"] == len(rows)


@pytest.mark.parametrize("stamps", ["real", "random"])
def test_the_null_model_is_the_study_of_what_generate_writes(sgrapp, rows, stamps):
    null_model = analyze(sgrapp, rows, "--seed", 5)["null_model"][f"{stamps}_stamps"]
    text = sgrapp.run("generate", "--like", "in.txt", "--stamps", stamps, "--seed", 5).out
    alone = analyze(sgrapp, map(str.split, text.splitlines()), "--seed", 5, "--no-null-model")
    assert alone == {**null_model, "seed": "5", "null_model": None}


def test_the_table_and_the_csv_give_the_figures_of_each_stream(sgrapp, rows):
    file, total = sgrapp.file(table(rows)), butterflies(rows)
    lines = [line.split() for line in sgrapp.run("analyze", file).out.splitlines()]
    assert ["butterflies", f"{total:,}"] in [line[:2] for line in lines if len(line) == 4]
    text = sgrapp.run("analyze", file, "--format", "csv").out
    real, *others = csv.DictReader(text.splitlines())
    assert real["butterflies"] == str(total)
    assert [row["edges"] for row in others] == [real["edges"]] * 2


def test_a_delete_undoes_the_inserts_before_it(sgrapp):
    rows = [(1, 1, 0, "+"), (1, 2, 1, "+"), (2, 1, 2, "+"), (2, 2, 3, "+"), (3, 3, 4, "+")]
    rows += [(1, 1, 5, "-"), (3, 3, 6, "-"), (9, 9, 7, "-"), (1, 1, 8, "+")]
    found = analyze(sgrapp, rows, "--op", 4)
    assert (found["edges"], found["butterflies"], found["start"], found["end"]) == (4, 1, 1, 8)
    assert "left out 5 records" in sgrapp.run("analyze", "in.txt", "--time", 3, "--op", 4).err


def test_records_out_of_order_get_a_note(sgrapp, rows):
    file = sgrapp.file(table(reversed(rows)))
    assert "not in time order" in sgrapp.run("analyze", file).err
    assert "not in time order" not in sgrapp.run("analyze", file, "--sort").err


def test_with_no_butterfly_what_is_undefined_is_null_and_named(sgrapp):
    found = analyze(sgrapp, [(0, right, right) for right in range(20)])
    assert found["butterflies"] == 0
    assert found["hub_shares"]["all"] == [None] * 5
    assert found["correlation"] == {"left": None, "right": None}
    assert found["alpha"] is found["mape"] is found["burstiness"]["median_gap"] is None
    growth = found["densification"]
    assert growth["best_fit"] is growth["power_law"]["exponent"] is growth["fits"][0]["r2"] is None
    assert "With no butterfly" in " ".join(found["undefined"])
    assert "With no butterfly" in sgrapp.run("analyze", "in.txt").out


def test_with_one_timestamp_hubs_have_no_age(sgrapp, rows):
    found = analyze(sgrapp, [(left, right, 7) for left, right, _ in rows])
    assert found["butterflies"] == butterflies(rows)
    assert found["young_hubs"] == found["old_hubs"] == {"left": None, "right": None}
    assert found["burstiness"]["median_gap"] == 0
    assert "young and old hubs are undefined" in " ".join(found["undefined"])


def test_a_fit_with_too_few_points_is_null_and_named(sgrapp):
    found = analyze(sgrapp, [(1, 1, 1), (1, 2, 2), (2, 1, 3), (2, 2, 4)])
    defined = [fit["degree"] for fit in found["densification"]["fits"] if fit["r2"] is not None]
    assert defined == [1, 2]
    assert "a fit of degree 3 or more" in " ".join(found["undefined"])


def test_an_empty_stream_gets_a_report(sgrapp):
    found = analyze(sgrapp, [])
    assert (found["butterflies"], found["start"], found["mean_degree"]["left"]) == (0, None, None)
    assert "empty" in found["undefined"][0]


def test_times_may_span_all_of_their_range(sgrapp):
    first, last = -(2**63), 2**63 - 1
    found = analyze(sgrapp, [(1, 1, first), (1, 2, first), (2, 1, last), (2, 2, last)])
    assert (found["start"], found["end"]) == (first, last)
    assert found["burstiness"]["equal_bins"]["counts"][-1] == 4


def test_the_start_of_movielens_gives_the_published_figures(sgrapp, data):
    (found,) = sgrapp.jsonl("analyze", data / "ml-100k/u.data", "--sort", "--first", 5000).rows
    assert found["butterflies"] == 417_655
    assert found["hubs"] == {"left": 22, "right": 46}
    assert found["hub_threshold"] == pytest.approx({"left": 96.18, "right": 15.45}, abs=5e-3)
    assert found["correlation"] == pytest.approx({"left": 0.9467, "right": 0.9310}, abs=5e-5)
    assert found["hub_shares"] == {
        "left": pytest.approx([0.0221, 0.2318, 0.7461], abs=5e-5),
        "right": pytest.approx([0.4257, 0.4337, 0.1406], abs=5e-5),
        "all": pytest.approx([0.0043, 0.0876, 0.4586, 0.3639, 0.0856], abs=5e-5),
    }
    # The paper's table of fits.
    printed = [0.931, 0.9977, 0.9978, 0.9978, 0.9983, 0.9983, 0.9993, 0.9993, 0.9997, 0.9997]
    assert [fit["r2"] for fit in found["densification"]["fits"]] == pytest.approx(printed, abs=1e-4)
