"""A second checker of certificates, written from docs/certificate-format.md alone. It leaves out the page's Limits.

A form is a list of integers: a coefficient for each variable and helper, and then the constant. A missing bound, limit
or level is an infinity, and no other number is a float.
"""

import gzip
import itertools
import math
import operator
import re
import zlib
from dataclasses import dataclass, field, replace
from fractions import Fraction
from math import inf


class Rejected(Exception):
    def __init__(self, cause, line=None):
        super().__init__(cause)
        self.line = line


def need(condition, cause):
    if not condition:
        raise Rejected(cause)


def integer(word, least=-inf, most=inf):
    need(re.fullmatch(r"-?[0-9]+", word) and least <= int(word) <= most, f"{word} is no integer in range")
    return int(word)


def fraction(word):
    p, slash, q = word.partition("/")
    return Fraction(integer(p), integer(q, 1) if slash else 1)


def pairs(words):
    need(len(words) % 2 == 0, "half a pair")
    return zip(words[::2], words[1::2], strict=True)


def sparse(words, count):
    terms = [(integer(j, 0, count - 1), integer(a)) for j, a in pairs(words)]
    need(all(i < j for (i, _), (j, _) in itertools.pairwise(terms)), "the indices do not increase")
    values = dict(terms)
    return [values.get(j, 0) for j in range(count)]


def dot(a, b):
    return sum(map(operator.mul, a, b))


def times(m, form):
    return [m * a for a in form]


def plus(form, m, other):
    return [a + m * b for a, b in zip(form, other, strict=True)]


def at_most(a, b):
    return all(map(operator.le, a, b))


def below(a, b):
    return all(map(operator.lt, a, b))


def finite(number):
    return abs(number) != inf


def primitive(numbers):
    """Integers without a common divisor, and the positive number by which they must be multiplied."""
    scale = math.lcm(*(a.denominator for a in numbers))
    divisor = math.gcd(*(int(a * scale) for a in numbers)) or 1
    return [int(a * scale) // divisor for a in numbers], Fraction(divisor, scale)


def inwards(lower, upper):
    return math.ceil(lower) if finite(lower) else lower, math.floor(upper) if finite(upper) else upper


def ends(it):
    return -inf if it.lower is None else it.lower, inf if it.upper is None else it.upper


def greatest(form, box):
    """The greatest value of each term on the box, with None for one that has none."""
    best = [(a, upper if a > 0 else lower) for a, (lower, upper) in zip(form, box, strict=False)]
    return [0 if a == 0 else a * end if finite(end) else None for a, end in best]


def impossible(form, strict, box):
    terms = greatest(form, box)
    return None not in terms and sum(terms) + form[-1] < strict


def determinant(rows):
    if not rows:
        return 1
    return dot(rows[0], cofactors(rows[1:]))


def cofactors(rows):
    return [(-1) ** j * determinant([row[:j] + row[j + 1 :] for row in rows]) for j in range(len(rows) + 1)]


def count_calls(expression):
    return sum(1 + sum(map(count_calls, it.parts)) for _, it in expression.terms if not isinstance(it, int))


@dataclass
class Scaled:
    """A function as factor * n / d + shift, with limits on n / d."""

    n: list
    d: list
    factor: Fraction = 1
    shift: Fraction = 0
    lower: Fraction = -inf
    upper: Fraction = inf

    @property
    def ratio(self):
        return any(self.d[:-1]) or not self.d[-1]

    def limit_rows(self, sign, name):
        return {
            name + i: times(side * sign, plus(times(b.denominator, self.n), -b.numerator, self.d))
            for i, (side, b) in enumerate([(1, self.lower), (-1, self.upper)])
            if finite(b)
        }


@dataclass
class Context:
    """Branches share the fields, so these are replaced and never changed."""

    box: list
    rows: dict
    open: frozenset
    signs: dict = field(default_factory=dict)
    clash: bool = False

    def narrowed(self, bounds):
        box = list(self.box)
        for j, (lower, upper) in bounds.items():
            box[j] = max(box[j][0], lower), min(box[j][1], upper)
        return replace(self, box=box, open=self.open if all(a <= b for a, b in box) else frozenset())


@dataclass
class Claim:
    """A point is its values and its solution, and a ray its values and its direction, in the model's units."""

    kind: str
    tolerance: list
    points: list = field(default_factory=list)
    rays: list = field(default_factory=list)


class Checker:
    # The model in integers

    def __init__(self, model):
        self.model, self.k, self.n = model, len(model.objectives), len(model.variables)
        self.size = self.n + sum(count_calls(f.numerator) + count_calls(f.denominator) for f in model.functions)
        self.one = [0] * self.size + [1]
        self.units, self.box, self.helpers = [], [], []
        for x in model.variables:
            unit = 1 if x.integer else math.lcm(*(b.denominator for b in ends(x) if finite(b)))
            self.units.append(unit)
            self.box.append(inwards(*times(unit, ends(x))))
        self.whole = {j for j, x in enumerate(model.variables) if x.integer}
        self.functions = [self.scaled(f, f.sense) for f in (*model.objectives, *model.preferences)]
        self.functions += [self.scaled(f, 1) for f in model.constraints]
        self.functions += [Scaled(gap, self.one, lower=0) for gaps in self.helpers for gap in gaps]
        self.objectives = self.functions[: self.k]

    def form(self, expression):
        form = times(expression.constant, self.one)
        for a, it in expression.terms:
            j = it if isinstance(it, int) else self.helper(it)
            form[j] += Fraction(a, self.units[j])
        return form

    def helper(self, call):
        parts = [self.form(part) for part in call.parts]
        if call.name == "abs":
            parts.append(times(-1, parts[0]))
        unit = math.lcm(*(a.denominator for part in parts for a in part)) * (-1 if call.name == "min" else 1)
        h = len(self.units)
        self.units.append(unit)
        self.box.append((0 if call.name == "abs" else -inf, inf))
        self.helpers.append([[int((j == h) - unit * a) for j, a in enumerate(part)] for part in parts])
        return h

    def scaled(self, function, sense):
        n, d, shift = self.form(function.numerator), self.form(function.denominator), 0
        if d[-1] and not any(d[:-1]):
            n, d, shift = [*times(Fraction(1, d[-1]), n[:-1]), 0], self.one, Fraction(n[-1], d[-1])
        (n, above), (d, below) = primitive(n), primitive(d)
        f = Scaled(times(sense, n), d, sense * above / below, shift)
        f.lower, f.upper = (
            (b - shift + side * self.model.relax * max(abs(b - shift), 1)) / f.factor if finite(b) else b
            for side, b in zip((-1, 1), ends(function), strict=True)
        )
        if not f.ratio and self.is_whole(n):
            f.lower, f.upper = inwards(f.lower, f.upper)
        return f

    def is_whole(self, *forms, but=None):
        return all(j in self.whole or j == but for form in forms for j, a in enumerate(form[:-1]) if a)

    # The header

    def read_claim(self, kind="", *words):
        need(kind in ("complete", "approximate", "corners", "infeasible"), "no such claim")
        need(len(words) == self.k * (kind == "approximate"), "a wrong number of tolerances")
        self.claim = Claim(kind, [fraction(word) for word in words] or [0] * self.k)
        need(min(self.claim.tolerance) >= 0, "a negative tolerance")
        self.vectors, self.zones, self.facets, self.last_signs = [], [], [], None

    def read_point(self, *words):
        need(len(words) > self.k, "the point is too short")
        values, t = [fraction(word) for word in words[: self.k]], integer(words[self.k], 0)
        stated = [Fraction(a, t or 1) for a in sparse(words[self.k + 1 :], self.n)]
        t = min(t, 1)
        need(t or (self.claim.kind == "corners" and self.last_signs), "no ray can stand here")
        x = [*map(operator.mul, stated, self.units), *[0] * len(self.helpers), t]
        for h, gaps in enumerate(self.helpers, self.n):
            x[h] = -min(dot(gap, x) for gap in gaps)
        for j, bounds in enumerate(self.box):
            lower, upper = (t * b if finite(b) else b for b in bounds)
            need(lower <= x[j] <= upper, "a bound is broken")
            need(t == 0 or j not in self.whole or x[j] % 1 == 0, "an integer variable is not whole")
        if t:
            need(all(dot(f.d, x) for f in self.functions), "a denominator is 0")
            signs = [1 if dot(f.d, x) > 0 else -1 for f in self.functions]
            if self.claim.kind == "corners":
                need(self.last_signs in (None, signs) and self.is_convex(signs), "the model is not convex")
            self.last_signs = signs
        for f, sign in zip(self.functions, self.last_signs, strict=True):
            rows = [times(sign, f.d), *f.limit_rows(sign, 0).values()]
            need(all(dot(row, x) >= 0 for row in rows), "a limit is broken")
        if t:
            z = [Fraction(dot(f.n, x), dot(f.d, x)) for f in self.objectives]
        else:
            need(not any(dot(f.d, x) for f in self.objectives), "a denominator grows along the ray")
            z = [sign * dot(f.n, x) for f, sign in zip(self.objectives, self.last_signs, strict=False)]
        need(values == [f.factor * a + t * f.shift for f, a in zip(self.objectives, z, strict=True)], "wrong values")
        self.vectors.append([*z, t])
        (self.claim.points if t else self.claim.rays).append((values, stated))

    def is_convex(self, signs):
        owners = [h for h, gaps in enumerate(self.helpers, self.n) for _ in gaps]
        owners = [None] * (len(self.functions) - len(owners)) + owners
        for i, (f, sign, owner) in enumerate(zip(self.functions, signs, owners, strict=True)):
            for h in range(self.n, self.size):
                wants_more = sign * f.n[h] > 0 and (i < self.k or finite(f.lower))
                if f.d[h] or (h != owner and (wants_more or (sign * f.n[h] < 0 and finite(f.upper)))):
                    return False
        return not self.whole

    def has_whole_ends(self, f, j):
        numbers = [*f.n, *filter(finite, (f.lower, f.upper))]
        return not f.ratio and self.is_whole(f.n, but=j) and all(a % f.n[j] == 0 for a in numbers)

    def read_whole(self, *words):
        need(len(words) == 1, "whole takes one variable")
        j = integer(words[0], 0, self.size - 1)
        if j >= self.n:
            need(self.is_whole(*self.helpers[j - self.n], but=j), "the helper need not be whole")
        else:
            users = [f for f in self.functions if f.n[j] or f.d[j]]
            tied = any(f.lower == f.upper and self.has_whole_ends(f, j) for f in users)
            roundable = (
                not any(f.ratio for f in users)
                and all(self.has_whole_ends(f, j) for f in users if finite(f.lower) or finite(f.upper))
                and not min(f.n[j] for f in self.objectives) < 0 < max(f.n[j] for f in self.objectives)
            )
            need(self.box[j][0] == self.box[j][1] or tied or roundable, "the variable need not be whole")
        self.whole.add(j)

    def level(self, point, i):
        f = self.objectives[i]
        level = self.vectors[point][i] + self.claim.tolerance[i] / abs(f.factor)
        return math.floor(level) if not f.ratio and self.is_whole(f.n) else level

    def read_zone(self, *words):
        need(self.claim.kind != "corners" and len(words) == self.k, "no such zone can stand here")
        points = [integer(word, 0, len(self.vectors)) for word in words]
        self.zones.append([self.level(p - 1, i) if p else -inf for i, p in enumerate(points)])

    def check_cover(self):
        if self.claim.kind == "complete":
            need(not any(at_most(*two) for two in itertools.permutations(self.levels, 2)), "a point matches another")
        parts = {(-inf,) * self.k}
        for point in self.levels:
            parts = {part for part in parts if not any(at_most(zone, part) for zone in self.zones)}
            cut = {part for part in parts if below(part, point)}
            parts -= cut
            parts |= {(*part[:i], point[i], *part[i + 1 :]) for part in cut for i in range(self.k)}
        need(all(any(at_most(zone, part) for zone in self.zones) for part in parts), "the zones do not cover")

    def find_facets(self):
        vectors = [primitive(g)[0] for g in self.vectors]
        vectors += [[-(i == j) for j in range(self.k + 1)] for i in range(self.k)]
        normals = [primitive(cofactors(some))[0] for some in itertools.combinations(vectors, self.k)]
        normals = {tuple(times(side, h)) for h in normals if any(h) for side in (1, -1)}
        facets = [h for h in normals if all(dot(h, g) <= 0 for g in vectors)]
        # A vector is extreme and no repeat just if no other lies on all its facets.
        on = [{h for h in facets if dot(h, g) == 0} for g in vectors]
        need(all(sum(own <= other for other in on) == 1 for own in on[: -self.k]), "a point or ray is not extreme")
        return sorted(h for h in facets if any(h[:-1]))

    def root(self):
        self.levels = [[self.level(p, i) for i in range(self.k)] for p, g in enumerate(self.vectors) if g[-1]]
        if self.claim.kind == "corners":
            self.facets = self.find_facets()
        else:
            self.check_cover()
        rows = {}
        for number, f in enumerate(self.functions):
            if not f.ratio:
                rows |= {name: (row, False) for name, row in f.limit_rows(1, 2 * number).items()}
        return Context(self.box, rows, frozenset(range(len(self.zones or self.facets)))).narrowed({})

    # The steps. Each returns the contexts that take the place of the present one.

    def with_rows(self, context, rows, strict=()):
        rows = dict(rows)
        for name, form in rows.items():
            rounds = name in strict and self.is_whole(form)
            rows[name] = (plus(form, -1, self.one), False) if rounds else (form, name in strict)
        return replace(context, rows=context.rows | rows, clash=not rows.keys().isdisjoint(context.rows))

    def objective_signs(self, context):
        need(all(i in context.signs for i, f in enumerate(self.functions) if f.ratio), "a ratio has no sign")
        return [context.signs.get(i, 1) for i in range(self.k)]

    def step_end(self, context, words):
        need(not words and not context.open, "the branch is not closed")
        return []

    def step_branch(self, context, words):
        need(len(words) == 3 and words[1] in ("<=", ">="), "no such branch")
        j, v = integer(words[0]), integer(words[2])
        need(j in self.whole, "the variable is not whole")
        sides = [(-inf, v), (v + 1, inf)] if words[1] == "<=" else [(v, inf), (-inf, v - 1)]
        return [context.narrowed({j: side}) for side in sides]

    def step_split(self, context, words):
        need(len(words) >= 2, "split takes a name and a form")
        name, form = integer(words[0], 0), [*sparse(words[2:], self.size), integer(words[1])]
        return [self.with_rows(context, {name: form}, [name]), self.with_rows(context, {name + 1: times(-1, form)})]

    def step_zones(self, context, words):
        chosen = {integer(word, 0) for word in words}
        return [replace(context, open=context.open & chosen), replace(context, open=context.open - chosen)]

    def step_sign(self, context, words):
        need(len(words) == 2, "sign takes a name and a function")
        name, number = integer(words[0], 0), integer(words[1], 0, len(self.functions) - 1)
        f = self.functions[number]
        need(f.ratio and number not in context.signs, "no ratio without a sign")

        def signed(sign):
            rows = {name: times(sign, f.d), **f.limit_rows(sign, name + 2)}
            return replace(self.with_rows(context, rows, [name]), signs=context.signs | {number: sign})

        def undefined(sign):
            rows = {name: f.d, name + 1: times(-1, f.d), name + 2: times(sign, f.n)}
            return self.with_rows(context, rows, [name + 2] * self.model.skip_undefined)

        return [signed(-1), undefined(-1), undefined(1), signed(1)]

    def step_case(self, context, words):
        need(len(words) == 2, "case takes a name and a helper")
        name, h = integer(words[0], 0), integer(words[1], 0, len(self.helpers) - 1)
        return [self.with_rows(context, {name: times(-1, gap)}) for gap in self.helpers[h]]

    def step_facet(self, context, words):
        need(len(words) == 1 and self.claim.kind == "corners" and len(context.open) == 1, "not one open facet")
        name, (*w, b) = integer(words[0], 0), self.facets[min(context.open)]
        signed = list(zip(self.objectives, self.objective_signs(context), strict=True))
        denominators = [times(sign, f.d) for f, sign in signed if any(f.n)] or [times(0, self.one)]
        need(all(d == denominators[0] for d in denominators), "the denominators differ")
        row = times(b, denominators[0])
        for weight, (f, sign) in zip(w, signed, strict=True):
            row = plus(row, weight * sign, f.n)
        return [self.with_rows(context, {name: row}, [name])]

    def with_goals(self, context, zone, g, strict, weights):
        for f, sign, level, w in zip(self.objectives, self.objective_signs(context), zone, weights, strict=True):
            if w:
                need(finite(level), "the zone has no level for a weight")
                whole = self.is_whole(f.n, f.d)
                g = plus(plus(g, w * sign, f.n), -math.floor(w * level) * sign, f.d)
                g[-1] -= whole * math.ceil(Fraction(w, level.denominator))
                strict = strict or not whole
        return g, strict

    def bounds_from(self, g, strict, box):
        terms = greatest(g, box)
        for j, d in enumerate(g[:-1]):
            rest, whole = terms[:j] + terms[j + 1 :], j in self.whole
            if d == 0 or None in rest:
                yield -inf, inf
            else:
                bound = Fraction((strict and whole) - sum(rest) - g[-1], d)
                bound = math.ceil(bound) if (d > 0) == whole else math.floor(bound)
                yield (bound, inf) if d > 0 else (-inf, bound)

    def step_sum(self, context, words):
        colon = words.index(":") if ":" in words else len(words)
        weights = [integer(word, 0) for word in words[colon + 1 :]]
        need(len(weights) in (0, self.k), "a wrong number of weights")
        g, strict = times(0, self.one), False
        for name, m in pairs(words[:colon]):
            need(integer(name) in context.rows, "no such row")
            form, is_strict = context.rows[int(name)]
            g, strict = plus(g, integer(m, 1), form), strict or is_strict
        if any(weights):
            need(self.claim.kind != "corners", "a weight needs zones")
            self.objective_signs(context)
        still = {}
        for z in context.open:
            row = self.with_goals(context, self.zones[z], g, strict, weights) if any(weights) else (g, strict)
            if not impossible(*row, context.box):
                still[z] = self.bounds_from(*row, context.box)
        columns = enumerate(zip(*still.values(), strict=True))
        weakest = {j: (min(a for a, _ in bounds), max(b for _, b in bounds)) for j, bounds in columns}
        return [replace(context, open=frozenset(still)).narrowed(weakest)]

    def integer_points(self, box, rows):
        if any(impossible(*row, box) for row in rows):
            return
        j = next((j for j, (lower, upper) in enumerate(box) if lower < upper), None)
        if j is None:
            yield [*(lower for lower, _ in box), 1]
            return
        middle = sum(box[j]) // 2
        for half in (box[j][0], middle), (middle + 1, box[j][1]):
            yield from self.integer_points([*box[:j], half, *box[j + 1 :]], rows)

    def step_list(self, context, words):
        [context] = self.step_sum(context, words)
        if context.open:
            need(self.claim.kind != "corners", "a list needs zones")
            self.objective_signs(context)
            for j, (lower, upper) in enumerate(context.box):
                need(lower == upper or (j in self.whole and finite(lower) and finite(upper)), "endlessly many points")
            for x in self.integer_points(context.box, context.rows.values()):
                z = [Fraction(dot(f.n, x), dot(f.d, x)) for f in self.objectives]
                if any(below(self.zones[zone], z) for zone in context.open):
                    need(any(at_most(z, level) for level in self.levels), "a solution is not matched")
        return [replace(context, open=frozenset())]


def check(model, data):
    """The claim that these bytes prove of the model. Rejected names the first wrong line."""
    try:
        data = gzip.decompress(data) if data.startswith(b"\x1f\x8b") else data
    except (EOFError, OSError, zlib.error) as error:
        raise Rejected("broken gzip") from error
    texts = data.decode("latin-1").removesuffix("\n").split("\n") if data else []
    lines = [(number, words) for number, text in enumerate(texts, 1) if (words := re.findall(r"[^ \t\r]+", text))]
    lines = iter([*lines, (len(texts) + 1, [""])])
    checker = Checker(model)
    try:
        number, words = next(lines)
        need(words == ["paretio-certificate", "1"], "no certificate of version 1")
        number, words = next(lines)
        need(words[0] == "claim", "no claim")
        checker.read_claim(*words[1:])
        number, words = next(lines)
        for kind in "point", "whole", "zone":
            while words[0] == kind:
                getattr(checker, f"read_{kind}")(*words[1:])
                number, words = next(lines)
            need(bool(checker.vectors) != (checker.claim.kind == "infeasible"), "the points do not suit the claim")
        waiting = [checker.root()]
        while waiting:
            step = getattr(checker, f"step_{words[0]}", None)
            need(step, "a step is missing")
            waiting += reversed(step(waiting.pop(), words[1:]))
            # A name in use is the fault of the line that enters its branch.
            need(not (waiting and waiting[-1].clash), "the name is in use")
            number, words = next(lines)
        need(words == [""], "text follows the proof")
    except Rejected as error:
        error.line = number
        raise
    return checker.claim
