"""The empirical laws. They cannot be derived; their dimensions, limits and extremes can."""

from dataclasses import replace

import sympy as sp

from derivations.resistance.symbols import F, G, R, V, a, b, c, d, k, kgf, m, s, t, v, v_r
from derivations.step import Identity, Step
from derivations.typeset import numeral

__all__ = ["FRANK", "PIRATH", "QUADRATIC", "ROECKL", "STUGERA", "empirical_steps"]

ROECKL = a / (R - b)
FRANK = d / R * (180 - k * d / R)
QUADRATIC = a + b * V + c * V**2
PIRATH = c / 16 * v_r * abs(v_r) * F / G
STUGERA = k * (sp.Rational("2.185") + 5 / (G - sp.Rational("3.3")))

_KM_PER_H = 1000 * m / (3600 * s)


def _unit_step(id: str, statement: str, law: sp.Expr, constant: sp.Symbol, units: dict[sp.Symbol, sp.Expr]) -> Step:
    """The unit that ``constant`` must carry for ``law`` to come out in kgf/t, given the units of the rest."""
    unknown = sp.Dummy(positive=True)

    def balance(unit: sp.Expr) -> Identity:
        return law.xreplace({x: x * u for x, u in {**units, constant: unit}.items()}), law * kgf / t

    left, right = balance(unknown)
    (unit,) = sp.solve(left - right, unknown, check=False, simplify=False)
    return Step("resistance", id, "", statement, f"[{sp.latex(constant)}]", sp.factor(unit), lambda u: [balance(u)])


def _dimension_steps() -> list[Step]:
    air = sp.Symbol(r"\varrho_{\mathrm{air}}", positive=True)
    clark = _unit_step(
        "dimension.clark",
        "In a + c·V², the form of Clark, Goering and Klein, c is in kgf/t per (km/h)².",
        a + c * V**2,
        c,
        {a: kgf / t, V: _KM_PER_H},
    )
    return [
        _unit_step(
            "dimension.roeckl",
            "Röckl's a/(R − b) is homogeneous if b is a length; his numerator is then not a pure number.",
            ROECKL,
            a,
            {R: m, b: m},
        ),
        _unit_step(
            "dimension.frank",
            "Frank's (d/R)(a − k·d/R) depends on a ratio of lengths, so both constants are specific resistances.",
            d / R * (a - k * d / R),
            a,
            {d: m, R: m, k: kgf / t},
        ),
        replace(clark, written=numeral("3.6") ** 2 * kgf * s**2 / (t * m**2)),
        _unit_step(
            "dimension.pirath",
            "Pirath's c·v²·F/(16 G) is the drag ½·ϱ·c·v²·F per tonne: his 1/16 is half a density, in technical units.",
            air / 2 * c * v**2 * F / G,
            air,
            {v: m / s, F: m**2, G: t},
        ),
        _unit_step(
            "dimension.stugera",
            "In the bearing resistance a + c/(G − b), with b a mass, c is a force.",
            a + c / (G - b),
            c,
            {a: kgf / t, G: t, b: t},
        ),
    ]


def _frank_steps() -> list[Step]:
    x = sp.Dummy(positive=True)
    law = FRANK.subs(d, x * R)
    (peak,) = sp.solve(law.diff(x), x)
    (zero,) = sp.solve(sp.cancel(law / x), x)
    wide = sp.Dummy(positive=True)
    far = sp.cancel((FRANK / ROECKL).subs(R, 1 / wide))
    (wheelbase,) = sp.solve(far.subs(wide, 0) - 1, d)
    return [
        Step(
            "resistance",
            "frank.peak",
            "",
            "Frank's resistance is greatest at this ratio of wheelbase to radius; in sharper curves it falls again.",
            r"(d/R)_{\mathrm{peak}}",
            peak,
            lambda ratio: [(law.diff(x).subs(x, ratio), 0)],
        ),
        Step(
            "resistance",
            "frank.zero",
            "",
            "At this ratio Frank's resistance vanishes, and beyond it the curve would push the train.",
            r"(d/R)_0",
            zero,
            lambda ratio: [(law.subs(x, ratio), 0)],
            sign=1,
        ),
        Step(
            "resistance",
            "frank.roeckl",
            "",
            "In wide curves Frank's law tends to Röckl's for this wheelbase.",
            "d",
            wheelbase,
            lambda candidate: [(far.subs(wide, 0).subs(d, candidate), 1)],
        ),
    ]


def empirical_steps() -> list[Step]:
    """The dimensions of the empirical constants, and where Frank's formula stops making sense."""
    return [*_dimension_steps(), *_frank_steps()]
