"""What the names in a worked solution stand for, taken from the results that a user reads."""

import math
import re
from dataclasses import replace
from functools import cache, partial

import sympy
from scipy.integrate import quad

import statika as st
from readback import places
from statika.methods.creep.nonlinear import NonlinearCreepSolution
from statika.methods.creep.working import CreepWorking, separation
from statika.model import numbers as given
from statika.model.outline import Outline

FORCES = {"M": st.Moment, "T": st.Shear, "V": st.Shear, "N": st.Normal}
PLACE = sympy.Symbol("place", positive=True)


def function(expr, values, *variables):
    """An expression, with the symbols' values put in, as a function of floats."""
    rules = {"Heaviside": lambda x, *_: float(x >= 0), "DiracDelta": lambda *_: 0}
    expr = sympy.S(expr).xreplace(values)
    bound = {x: sympy.Dummy() for part in expr.atoms(sympy.Integral) for x in part.variables}
    return sympy.lambdify(variables, expr.xreplace(bound), [rules, "mpmath"])


def number(expr, values):
    return complex(sympy.S(sympy.S(expr).xreplace(values)).evalf(20))


def lazily(find, values):
    """The value of a name, which may depend on time. It is found when it is first read."""
    compiled = cache(lambda: function(find(), values, st.t))
    return lambda names: complex(compiled()(names["t"]))


def along(result, quantity, values):
    """A quantity at ``PLACE``, as a function of the distance."""
    ((name, _),) = quantity.points
    outline = outline_of(result.structure, name, values)
    if not places.is_traced(outline):
        compiled = function(result[quantity], values, PLACE)
        return lambda s: float(compiled(s))
    try:
        compiled = function(result[_by_x(result.structure, quantity)], values, PLACE)
    except st.ModelError:  # It has no formula, or x does not tell the member's points apart.
        return _as_drawn(result, quantity, name, values)
    return lambda s: float(compiled((outline.point(s).real - outline.x) / _run(outline)))


def outline_of(structure, member, values):
    return Outline.of(
        structure, structure.member(member), lambda n: number(given.exact(n), values).real
    )


def _run(outline):
    return outline.point(outline.length).real - outline.x


def _by_x(structure, quantity):
    """The same quantity, with ``PLACE`` for the share of its member's horizontal run."""
    ((name, _),) = quantity.points
    member = structure.member(name)
    first, last = (given.exact(structure.nodes[node][0]) for node in (member.start, member.end))
    at = st.At(x=first + (last - first) * PLACE)
    if isinstance(quantity, tuple(FORCES.values())):
        return replace(quantity, s=at)
    return replace(quantity, at=(name, at))


def _as_drawn(result, quantity, member, values):
    if isinstance(quantity, st.Displacement):
        graphs = [pair["xy".index(quantity.direction)] for pair in result.deflection(values)]
    else:
        graphs = result.diagram(quantity.letter, values)
    *first, last = (graph for graph in graphs if graph.member == member)
    return lambda s: next((g for g in first if s < g.spots[-1].s), last).function(s)


def of_solution(solution, values):
    """The reactions, the redundants and the coefficients; and the sums, which are all zero."""
    numbers, structure = range(solution.degree), solution.structure
    finders = {"n_s": lambda: solution.degree}
    for node in structure.supported:
        for letter, axis in zip("HRM", "xym", strict=True):
            finders[f"{letter}_{node}"] = partial(solution.__getitem__, st.Reaction(node, axis))
    for i in numbers:
        finders[f"X_{i + 1}"] = lambda i=i: solution.X[i]
        finders[f"Delta_{i + 1}"] = lambda i=i: solution.load_terms[i]
        finders[f"delta_{i + 1}"] = finders[f"delta'_{i + 1}"] = lambda: 0
        for k in numbers:
            pair = f"{i + 1}{',' * (max(i, k) > 8)}{k + 1}"
            finders[f"delta_{pair}"] = lambda i=i, k=k: solution.flexibility[i, k]
    for k in (2, 3):
        finders[f"X_1^({k})"] = lambda k=k: solution.roots[k - 1]
    sums = dict.fromkeys(["sum P_x", "sum P_y", *(f"sum M_{node}" for node in structure.nodes)], 0)
    names = {name: lazily(find, values) for name, find in finders.items()}
    symbols = {
        re.sub(r"(?<=[a-zA-Z])(?=\d)", "_", symbol.name): float(value)
        for symbol, value in values.items()
    }
    timed = in_time(solution, values) if isinstance(solution, st.TimeSolution) else {}
    return {"t": 0.7, **sums, **names, **timed, **symbols}


def superposed(solution, letter, values):
    """A force such as M at one section, with M_P and each M_i."""
    member = solution.structure.members[-1]
    section = FORCES[letter](member.name, member.start)
    states = {"": solution, "_alpha": solution, "_P": solution.load_state}
    states |= {f"_{i}": state for i, state in enumerate(solution.unit_states, 1)}
    return {
        letter + k: number(state[section], {**values, st.t: 0.7}) for k, state in states.items()
    }


def in_time(solution, values):
    """The creep functions, the histories and, by quadrature, the transforms."""
    models = dict.fromkeys(filter(None, (s.creep_model for s in solution.structure.sections)))
    known = {f"a_{i}" if len(models) > 1 else "a": m.creep for i, m in enumerate(models, 1)}
    if isinstance(solution, NonlinearCreepSolution):
        record = separation(solution)
        known |= {"f": record.history, "g": record.convolved}
        return {name: lazily(lambda f=f: f, values) for name, f in known.items()}
    cases = CreepWorking(solution).cases()
    for j, case in enumerate(cases, 1):
        known[f"f_{j}" if len(cases) > 1 else "f"] = case.history
        for i, gap in enumerate(case.gaps, 1):
            known[f"D_{i},{j}" if len(cases) > 1 else f"D_{i}"] = gap.value
    originals = {f"~X_{i}": x for i, x in enumerate(solution.X, 1)}
    for i in range(solution.degree):
        originals[f"~Delta_{i + 1}"] = solution.load_terms[i]
        for k in range(solution.degree):
            originals[f"~delta_{i + 1}{k + 1}"] = solution.flexibility[i, k]
    images = {name: laplace(original, values, 1.5) for name, original in originals.items()}
    return {
        "p": 1.5,
        **images,
        **{name: lazily(lambda f=f: f, values) for name, f in known.items()},
    }


def laplace(original, values, p):
    @cache
    def image():
        compiled = function(original, values, st.t)
        jumps = [float(when.rhs.xreplace(values)) for when in original.atoms(sympy.Rel)]
        stops = [*jumps, *(jump + 10.0**k for jump in [0, *jumps] for k in range(-4, 1))]
        return quad(
            lambda t: float(compiled(t)) * math.exp(-p * t),
            0,
            40,
            points=stops,
            epsabs=0,
            epsrel=1e-11,
            limit=200,
            full_output=1,
        )[0]

    return lambda _: image()


def poles(solution, values):
    """Each rate + i·frequency that the redundants' terms may have."""

    def speeds(*kinds):
        found = (f.args[0].diff(st.t) for x in solution.X for f in x.atoms(*kinds))
        return {0, *(number(speed, values) for speed in found)}

    return [rate + 1j * wave for rate in speeds(sympy.exp) for wave in speeds(sympy.sin, sympy.cos)]
