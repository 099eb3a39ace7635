"""Checks the certificate of an interpolation bound, in interval arithmetic.

    corehd bracket -k 2 --regular 6 --format json | python check_certificate.py

Standard input is one or more JSON records. Each has a certificate, k or a threshold, and the claim
interpolation_bound. The degrees are those that a record names. A record for a file needs them as
arguments, and any that are given must be the record's.

For each record, one line says what was proved, and whether that is the record's lower. The status
is 1 if a claim is false, or if a record has no certificate for a lower above 0.
docs/interpolation.md has the theorem. The script needs mpmath, and shares no code with corehd.
"""

import argparse
import json
import math
import re
import sys
from collections import defaultdict
from collections.abc import Callable, Iterator
from decimal import ROUND_FLOOR, Context
from fractions import Fraction
from itertools import count
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

from mpmath import iv

Interval: TypeAlias = Any
Counts: TypeAlias = tuple[int, ...]
# Degrees with their shares of all nodes, in ascending order.
Shares: TypeAlias = list[tuple[int, Interval]]
BITS = iv.prec = 120

# Nodes that could add less than this are given no more thought.
NEGLIGIBLE = 1e-18
MOST_TERMS = 2_000_000
MOST_DEGREES = 100_000
DIGITS = 14
# Two decimal numbers that agree to this share are the same one.
SAME = 1e-12


class Refusal(Exception):
    """Why a record was not proved."""


class Degrees(NamedTuple):
    name: str
    mean: Interval
    # None for a Poisson distribution.
    shares: Shares | None


def exact(value: Fraction) -> Interval:
    return iv.mpf(value.numerator) / value.denominator


def number(value: Any) -> Fraction:
    """A decimal or a ratio, of 0 or more. Going through a float keeps 1e999999999 from being formed."""
    if isinstance(value, str) and re.fullmatch(r"\d+/0*[1-9]\d*", value):
        return Fraction(value)
    try:
        if not isinstance(value, bool) and 0 <= float(value) < math.inf:
            return Fraction(str(value)) if float(value) else Fraction(0)
    except (OverflowError, TypeError, ValueError):
        pass
    raise Refusal(f"cannot read {value!r:.40} as a finite number of 0 or more")


def whole(value: Any) -> int:
    if number(value).denominator != 1:
        raise Refusal(f"cannot read {value!r:.40} as a whole number")
    return int(number(value))


def listed(name: str, weights: Shares) -> Degrees:
    total = sum(weight for _, weight in weights)
    if not total > 0 or len(dict(weights)) < len(weights):
        raise Refusal(f"cannot read {name}: no degree may repeat, and a weight must be above 0")
    shares = [(d, w / total) for d, w in sorted(weights, key=lambda pair: pair[0]) if w > 0]
    return Degrees(name, sum(degree * share for degree, share in shares), shares)


def named(name: str) -> Degrees | None:
    """The degrees that corehd's output calls so; None for any other name, such as a file's."""
    if found := re.fullmatch(r"regular ([\d.e+-]+)", name):
        return listed(name, [(whole(found[1]), iv.mpf(1))])
    if found := re.fullmatch(r"poisson ([\d.e+/-]+)", name):
        return Degrees(name, exact(number(found[1])), None)
    if found := re.fullmatch(r"degrees ([^…]*:[^…]*)", name):
        pairs = (pair.partition(":") for pair in found[1].split(","))
        return listed(name, [(whole(degree), exact(number(weight))) for degree, _, weight in pairs])
    if found := re.fullmatch(r"power-law (-?)([\d.e+-]+) on (\w+)\.\.(\w+)", name):
        power = exact(number(found[2])) * (1 if found[1] else -1)
        first, last = whole(found[3]), whole(found[4])
        if first < 1 or last - first >= MOST_DEGREES or abs(power) > 1000:
            raise Refusal(f"cannot check {name}: it takes up to {MOST_DEGREES} degrees, from 1")
        return listed(name, [(d, iv.mpf(d) ** power) for d in range(first, last + 1)])
    if re.fullmatch(r"power-law \S+ from \d+", name):
        raise Refusal(f"cannot check {name}: a power law needs a top degree")
    return None


def histogram(path: Path) -> Degrees:
    """Lines of a degree and its count, after at most one header. # and % start comments."""
    lines = (re.split("[#%]", line)[0] for line in path.read_text("utf-8-sig").splitlines())
    rows = [row for line in lines if (row := re.findall(r"[^\s,;]+", line))]
    if rows and not any(re.match(r"[\d.+-]", cell) for cell in rows[0]):
        del rows[0]
    if any(len(row) != 2 for row in rows):
        raise Refusal(f"cannot read {path}: each line must be a degree and its count")
    return listed(f"the degrees in {path}", [(whole(d), exact(number(w))) for d, w in rows])


def are_near(one: Interval, other: Interval) -> bool:
    return bool(abs(one - other).a <= SAME * abs(other).b)


def degrees_of(record: dict[str, Any], given: Degrees | None) -> Degrees:
    """The given degrees if they are the record's, and else the record's own."""
    name = str(record.get("distribution", ""))
    own = None if record.get("read_as") else named(name)
    degrees = given or own
    if degrees is None:
        raise Refusal("cannot tell the record's degrees; give them, or a histogram, as arguments")
    is_same = True
    if own and given:
        ours, theirs = dict(given.shares or []), dict(own.shares or [])
        is_same = are_near(given.mean, own.mean) and ours.keys() == theirs.keys()
        is_same = is_same and all(are_near(ours[degree], theirs[degree]) for degree in ours)
    if record.get("mean_degree") is not None:
        is_same = is_same and are_near(degrees.mean, exact(number(record["mean_degree"])))
    if record.get("max_degree") is not None and degrees.shares:
        is_same = is_same and degrees.shares[-1][0] == record["max_degree"]
    if not is_same:
        raise Refusal(f"rejected: the record is for {name!r}, not for {degrees.name}")
    return degrees


def thresholds(text: str, strict: bool, degree: int) -> Iterator[tuple[int, Fraction]]:
    """Each threshold that a node of this degree can have, with its chance."""
    terms = [term.partition(":") for term in text.split(",")]
    weights = [number(weight or 1) for _, _, weight in terms]
    if not any(weights):
        raise Refusal(f"cannot read {text!r:.40} as a threshold")
    for (term, _, _), weight in zip(terms, weights, strict=True):
        needs: list[Any]
        if term == "uniform":
            needs = list(range(1, min(degree, MOST_TERMS) + 1)) or [0]
        elif found := re.fullmatch(r"d(?:-(\d+))?", term):
            needs = [degree - int(found[1] or 0)]
        elif term.endswith("%"):
            needs = [number(term[:-1]) / 100 * degree]
        else:
            needs = [int(term) if term.isdecimal() else number(term) * degree]
        for need in needs:
            chance = weight / sum(weights) / (degree if term == "uniform" and degree else 1)
            yield math.floor(need) + 1 if strict else math.ceil(need), chance


def cohorts(record: dict[str, Any], degrees: Degrees) -> tuple[str, dict[int, Shares | None]]:
    """The goal in words, and the nodes by k = d − t + 1. Leaving nodes out can only lower θ."""
    if "threshold" not in record:
        if (k := whole(record["k"])) < 1:
            raise Refusal("cannot read k: it must be 1 or more")
        return f"k = {k}", {k: degrees.shares}
    text, strict, shares = str(record["threshold"]), record.get("strict") is True, degrees.shares
    if shares is None:
        last = int((degrees.mean + 12 * iv.sqrt(degrees.mean)).b) + 40
        if last > MOST_DEGREES:
            raise Refusal(f"cannot check {degrees.name}: it takes up to {MOST_DEGREES} degrees")
        shares = list(zip(range(last), poisson(degrees.mean), strict=False))
    by_k, classes = defaultdict[int, Any](list), count()
    for degree, share in shares:
        for threshold, chance in thresholds(text, strict, degree):
            if next(classes) > MOST_TERMS:
                raise Refusal(f"cannot check this threshold: it has over {MOST_TERMS} classes")
            if threshold > 0:
                by_k[max(degree - threshold + 1, 0)].append((degree, share * exact(chance)))
    return f"threshold {'over ' if strict else ''}{text}", by_k


def poisson(mean: Interval) -> Iterator[Interval]:
    chance = iv.exp(-mean)
    for n in count(1):
        yield chance
        chance *= mean / n


def thinned(shares: Shares, priced: Fraction) -> Iterator[Interval]:
    """The nodes of which n half-edges have one of the prices, for n from 0 up."""
    p, q, waiting = exact(priced), exact(1 - priced), shares[::-1]
    near: Shares = []
    for n in count():
        # A node whose mean is over 2n and 800 has n or fewer with a chance under e^−100.
        while waiting and waiting[-1][0] * priced <= max(2 * n, 800):
            d, share = waiting.pop()
            near.append((d, share * math.comb(d, n) * p**n * q ** (d - n) if priced < 1 else share))
        if priced == 1:
            yield sum((share for d, share in near if d == n), iv.mpf(0))
            continue
        yield sum((share for _, share in near), iv.mpf([0, 1e-43]))
        odds = p / q / (n + 1)
        near = [(d, share * odds * (d - n)) for d, share in near if d > n]


class Certificate:
    def __init__(self, fields: Any) -> None:
        try:
            self.y = None if fields["y"] is None else number(fields["y"])
            self.prices = [number(price) for price in fields["prices"]]
            weights = [number(weight) for weight in fields["weights"]]
        except Refusal as error:
            raise Refusal(f"not a certificate: {error}") from None
        total = sum(weights, Fraction(0))
        if len(weights) != len(self.prices) or total > 1 + SAME or self.y == 0:
            raise Refusal("not a certificate: it needs y > 0, and weights that sum to 1 at most")
        # Any weights give a bound, so those that rounding has taken past 1 are scaled back.
        self.weights = [weight / max(total, Fraction(1)) for weight in weights]
        self.priced = min(total, Fraction(1))
        self.atoms, self.terms = range(len(weights)), count()
        # A small y needs more bits, because s = 1 − e^−y cancels.
        iv.prec = BITS + 2 * math.ceil(1 / (self.y or Fraction(1))).bit_length()
        if self.y is not None:
            self.width, self.floor = exact(self.y), iv.exp(-exact(self.y))
            self.tails = [iv.exp(-exact(self.y * price)) for price in self.prices]

    def term(self, miss: Interval) -> Interval:
        """−ln(1 − s T) / y, from 1 − T, in a form that does not cancel at a large y."""
        return -iv.log(self.floor + (1 - self.floor) * miss) / self.width

    def edge_term(self, a: int, b: int) -> Interval:
        if self.y is None:
            return exact(min(Fraction(1), self.prices[a], self.prices[b]))
        return self.term(self.tails[a] + (1 - self.tails[a]) * self.tails[b])

    def node_term(self, k: int) -> Callable[[Counts], Interval]:
        """The term of a node with so many half-edges at each price."""

        def cheapest(counts: Counts) -> Interval:
            bill, paying = Fraction(0), max(sum(counts) - k + 1, 0)
            for price, held in sorted(zip(self.prices, counts, strict=True)):
                bill, paying = bill + price * min(held, paying), max(paying - held, 0)
            return exact(min(Fraction(1), bill))

        # The chances of 0 to k − 1 heads.
        heads = {(0,) * len(self.atoms): [iv.mpf(1)]}

        def tossed(counts: Counts) -> Interval:
            if counts not in heads:
                a = next(a for a in self.atoms if step(counts, a, -1) in heads)
                old, tails = heads[step(counts, a, -1)], self.tails[a]
                pairs = zip([*old, 0], [0, *old], strict=True)
                heads[counts] = [tails * same + (1 - tails) * less for same, less in pairs][:k]
            return self.term(sum(heads[counts]))

        return cheapest if self.y is None else tossed

    def nodes(self, k: int, mass: Interval, by_count: Iterator[Interval]) -> Interval:
        """Σ q E term, for the nodes of one k. Half-edges get their prices one at a time.

        A node's term only rises with each, so it is safe to stop early, and to give all nodes with
        this many or more the term reached so far.
        """
        shares = [exact(weight / self.priced) for weight in self.weights]
        layer, node_term, theta = {(0,) * len(shares): iv.mpf(1)}, self.node_term(k), iv.mpf(0)
        while layer:
            exactly, following = next(by_count), defaultdict[Counts, Interval](int)
            for counts, chance in layer.items():
                if next(self.terms) > MOST_TERMS:
                    raise Refusal(f"cannot check this certificate: it has over {MOST_TERMS} terms")
                term = node_term(counts)
                if (chance * mass * (1 - term)).b < NEGLIGIBLE:
                    theta += chance * mass * term
                    continue
                theta += chance * exactly * term
                for a in self.atoms:
                    following[step(counts, a, 1)] += chance * shares[a]
            layer, mass = following, mass - exactly
        return theta

    def theta(self, degrees: Degrees, by_k: dict[int, Shares | None]) -> Interval:
        """An interval whose lower end is at most θ. Forced nodes, whose k is 0, count in full."""
        forced = sum((share for _, share in by_k.get(0) or []), iv.mpf(0))
        if self.priced == 0:
            return forced
        pairs = ((a, b) for a in self.atoms for b in self.atoms)
        edge = sum(
            exact(self.weights[a] * self.weights[b]) * self.edge_term(a, b) for a, b in pairs
        )
        theta = -degrees.mean / 2 * edge
        for k, shares in by_k.items():
            if shares is None:
                theta += self.nodes(k, iv.mpf(1), poisson(degrees.mean * exact(self.priced)))
            elif k > 0 and k < (mean := shares[-1][0] * self.priced) + 10 * math.sqrt(mean) + 30:
                mass = sum(share for _, share in shares)
                theta += self.nodes(k, mass, thinned(shares, self.priced))
        return forced + (max(0, theta.a))


def step(counts: Counts, atom: int, by: int) -> Counts:
    return (*counts[:atom], counts[atom] + by, *counts[atom + 1 :])


def rounded_down(bound: Interval) -> str:
    if bound.a < 1e-300:
        return "0"
    below = math.nextafter(float(bound.a), 0)
    return f"{Context(DIGITS, ROUND_FLOOR).create_decimal(below):g}"


def verdict(record: dict[str, Any], given: Degrees | None) -> str:
    degrees, certificate = degrees_of(record, given), Certificate(record["certificate"])
    (goal, by_k), claim = cohorts(record, degrees), record["interpolation_bound"]
    proved, problem = certificate.theta(degrees, by_k).a, f"{degrees.name}, {goal}"
    if (reach := record.get("reach", 1)) != 1:
        # Seeding the nodes that are left would activate all.
        proved = max((proved - 1 + exact(number(reach))).a, iv.mpf(0))
        problem += f", reach {reach}"
    if not exact(number(claim)).b <= proved:
        gives = rounded_down(proved)
        raise Refusal(
            f"rejected for {problem}: the claim is {claim}, and its certificate gives {gives}"
        )
    standing = ""
    if (lower := record.get("lower")) is not None:
        standing = "this is the record's lower"
        if not (exact(number(lower)) * (1 - SAME) - NEGLIGIBLE).a <= proved:
            source = str(record.get("lower_from", "another bound"))
            standing = f"this is NOT the record's lower, {lower} from {source}"
            if not certificate.prices:
                raise Refusal(f"no certificate for {problem}: its lower, {lower}, is from {source}")
    return f"proved for {problem}{standing and f' ({standing})'}: at least {rounded_down(proved)}"


def records(text: str) -> Iterator[Any]:
    decoder, text = json.JSONDecoder(), text.strip()
    while True:
        record, end = decoder.raw_decode(text)
        yield record
        if not (text := text[end:].lstrip()):
            return


def given_degrees() -> Degrees | None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    family = parser.add_mutually_exclusive_group()
    family.add_argument("--regular", metavar="D")
    family.add_argument("--poisson", metavar="C")
    family.add_argument("--degrees", metavar="3:0.9,20:0.1")
    family.add_argument("--power-law", metavar="G")
    family.add_argument("file", nargs="?", type=Path, help="lines of a degree and its count")
    parser.add_argument("--min-degree", metavar="A")
    parser.add_argument("--max-degree", metavar="B")
    given = parser.parse_args()
    if len({value is None for value in (given.power_law, given.min_degree, given.max_degree)}) > 1:
        parser.error("--power-law, --min-degree and --max-degree go together")
    if given.power_law is not None:
        given.power_law += f" on {given.min_degree}..{given.max_degree}"
    for name in ("regular", "poisson", "degrees", "power-law"):
        if (value := getattr(given, name.replace("-", "_"))) is not None:
            if degrees := named(f"{name} {value}"):
                return degrees
            raise Refusal(f"cannot read --{name} {value}")
    return None if given.file is None else histogram(given.file)


def printable(line: str) -> str:
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in line)


def main() -> None:
    has_failed = False
    try:
        given = given_degrees()
        for record in records(sys.stdin.read()):
            try:
                print(printable(verdict(record, given)), flush=True)
            except Refusal as refusal:
                print(printable(str(refusal)), file=sys.stderr)
                has_failed = True
    except Refusal as refusal:
        sys.exit(printable(str(refusal)))
    except (AttributeError, KeyError, OSError, RecursionError, TypeError, ValueError) as error:
        sys.exit(f"cannot read the degrees or the record: {error!r:.200}")
    sys.exit(has_failed)


if __name__ == "__main__":
    main()
