"""An arch by its substitute beam: the formulas, the functions of x, and the table."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import sympy

from statika.algebra.sample import Expr
from statika.algebra.variables import ABSCISSA, SLOPE
from statika.model.results import Substitution
from statika.model.units import FORCE, LENGTH, MOMENT, Dimension
from statika.show.document import Block, Fold, Formula, Heading, Part, Picture, Table
from statika.show.drawing.arches import arch_sketches
from statika.show.drawing.bodies import Sketcher
from statika.show.notation import Notation
from statika.show.numerals import Form
from statika.show.steps.courses import course
from statika.show.steps.givens import Givens
from statika.show.steps.sections import OPEN, extremes, stretch_of
from statika.show.text import Math, Rich
from statika.show.typeset import precision
from statika.show.typeset.along import sum_along
from statika.show.typeset.factors import multiple, sum_of
from statika.show.typeset.lines import aligned, bracketed, equation, side
from statika.show.typeset.results import result, stated, worked
from statika.statics.arch_table import Row, rows
from statika.statics.arches import BEAM_REACTION, Arch, Contribution, Segment
from statika.statics.characteristic import peaks
from statika.statics.products import Product, Worked
from statika.statics.slopes import has_graphs_in_numbers
from statika.statics.working import Column, Name

#: The letters of the formulas, by the keys of the table's rows and of what the springing takes.
_NAMES = {
    "M0": Column(Name("M", "0"), MOMENT),
    "T0": Column(Name("T", "0"), FORCE),
    "Mh": Column(Name("M", "h"), MOMENT),
    "Ph": Column(Name("P", "h"), FORCE),
    "M": Column(Name("M"), MOMENT),
    "T": Column(Name("T"), FORCE),
    "N": Column(Name("N"), FORCE),
}
_TAKEN = {
    "x": ("arch_thrust", Name("H"), FORCE),
    "y": ("arch_excess", Name("ΔR"), FORCE),
    "m": ("arch_clamped", Name("M", "l"), MOMENT),
}


class ArchSteps:
    """Writes the forces of an arch's final state."""

    def __init__(self, givens: Givens, arch: Arch) -> None:
        self.givens, self.arch = givens, arch
        self.context, self.language = givens.context, givens.context.language
        cell = self.context.names.symbol
        self.tex = {k: cell(c.title) for k, c in _NAMES.items() if isinstance(c.title, Name)}
        self.pushed = arch.is_pushed

    def blocks(self) -> Iterator[Block]:
        """The axis, the substitute beam, the formulas, each interval, and the table."""
        context, arch, tex = self.context, self.arch, self.tex
        yield context.say("arch_axis", angle=self.language.exact(SLOPE))
        yield course(context, arch.course, with_slope=True)
        sketcher = Sketcher(context.scenes, self.givens.labels.runs, self.givens.labels.per)
        names = {letter: name for letter, (_, name, _) in _TAKEN.items()}
        yield Picture(arch_sketches(sketcher, arch, names))
        yield from self.givens.slopes(arch.tie_slopes)
        yield from self.givens.of(arch.loaded.cutout)
        yield context.say("arch_beam", moment=tex["M0"], shear=tex["T0"])
        name = context.names.symbol(BEAM_REACTION)
        yield aligned(worked(self.language, name, arch.beam_reaction, FORCE))
        for letter, (key, force, dimension) in _TAKEN.items():
            if letter == "x" or arch.taken[letter]:
                yield context.say(key, node=arch.nodes[0])
                yield self._end_force(letter, force, dimension)
        if self.pushed:
            yield context.say("arch_pushed", force=tex["Ph"], moment=tex["Mh"])
        yield context.say("arch_formulas")
        yield self._formulas()
        if arch.leftward:
            yield context.say("arch_leftward", members=", ".join(arch.leftward))
        for segment in arch.segments:
            title = self.language.say("arch_segment", range=stretch_of(self.language, segment.beam))
            if len(arch.segments) > OPEN:
                yield Fold(title, tuple(self._segment(segment)))
            else:
                yield from (Heading(title, 4), *self._segment(segment))
        yield Heading(self.language.say("arch_table"), 4)
        yield Part("arch_table", tuple(self._table()))

    def _end_force(self, letter: str, title: Name, dimension: Dimension) -> Formula:
        language, symbol = self.language, self.context.names.symbol
        parts, value = self.arch.end_force(letter)

        def named(notation: Notation, part: Contribution) -> str:
            if part.name is None:
                return notation.short(part.share * part.size)
            return multiple(notation, part.share, symbol(part.name))

        sides = []
        if any(part.name for part in parts):
            sides.append(side(language, lambda n: (named(n, part) for part in parts)))
        products: list[Product] = [
            (share * size,) if share in (1, -1) else (share, size) for _, share, size in parts
        ]
        if sum(map(len, products)) > 1:
            sides.append(sum_of(precision.for_products(language, products, value), products))
        return aligned(equation(symbol(title), *sides, *result(language, value, dimension)))

    def _formulas(self) -> Formula:
        context, arch, tex, language = self.context, self.arch, self.tex, self.language
        thrust, excess, clamped = (context.names.symbol(name) for _, name, _ in _TAKEN.values())
        sin, cos = (language.verbatim(f(SLOPE)) for f in (sympy.sin, sympy.cos))
        origins: list[str] = []

        def arm(letter: str, origin: Expr) -> str:
            name, start = context.letters.tex(letter), context.letters.tex(letter, arch.nodes[0])
            origins.extend(stated(language, start, origin, LENGTH) if origin != 0 else ())
            return bracketed(f"{name} - {start}") if origin != 0 else name

        left, bottom = arch.origin
        moment, up, along = rf"{tex['M0']} - {thrust} \, {arm('y', bottom)}", tex["T0"], thrust
        if arch.taken["y"]:
            moment, up = rf"{moment} + {excess} \, {arm('x', left)}", bracketed(f"{up} + {excess}")
        if arch.taken["m"]:
            moment += f" + {clamped}"
        if self.pushed:
            moment, along = f"{moment} + {tex['Mh']}", bracketed(f"{along} + {tex['Ph']}")
        return aligned(
            [
                f"{tex['M']} &= {moment}",
                f"{tex['T']} &= {up} {cos} - {along} {sin}",
                f"{tex['N']} &= -{up} {sin} - {along} {cos}",
                *origins,
            ]
        )

    def _segment(self, segment: Segment) -> Iterator[Block]:
        beam, level, language = segment.beam, segment.level, self.language
        of_x = {key: f"{name}({language.exact(ABSCISSA)})" for key, name in self.tex.items()}
        records = {"T0": beam.function("y"), "M0": beam.function("m")}
        if self.pushed:
            records |= {"Ph": level.function("x"), "Mh": level.function("m")}
        leading = [of_x[key] for key in ("M0", "Mh") if key in records]
        records["M"] = Worked(segment.relief, beam.axis.written(segment.moment))
        yield aligned(
            row
            for key, record in records.items()
            for row in sum_along(
                language,
                of_x[key],
                record,
                (ABSCISSA, *beam.limits),
                self.context.at,
                _NAMES[key].dimension,
                True,
                leading if key == "M" else (),
            )
        )
        yield from extremes(self.givens, beam, peaks(beam, segment.moment, self.context.at))

    def _table(self) -> Iterator[Block]:
        context, found = self.context, list(rows(self.arch))
        forces = [key for key in _NAMES if self.pushed or not key.endswith("h")]
        titles = [context.names.cell(Column(Name(letter), LENGTH)) for letter in "xy"]
        titles += [(Math(self.language.verbatim(f(SLOPE))),) for f in (sympy.sin, sympy.cos)]
        titles += [context.names.cell(_NAMES[key]) for key in forces]
        numeric = has_graphs_in_numbers(self.arch.state.frame)
        plain = numeric and self.language.numerals.form is not Form.EXACT
        write = self.language.rounded if plain else self.language.short
        at = _proportions(found, context.at)
        if at:
            found, write = [_at(row, at) for row in found], self.language.rounded

        def cells(row: Row) -> list[Rich]:
            x, mark = write(row.x), {"": "", "left": "^{-}", "right": "^{+}"}[row.side]
            x = bracketed(x) if mark and (row.x.is_Add or "^" in x or "frac" in x) else x
            values = (write(row.values[key]) for key in ("y", "sin", "cos", *forces))
            return [(Math(tex),) for tex in (x + mark, *values)]

        yield context.say("arch_rows_jumps" if any(row.side for row in found) else "arch_rows")
        yield Table(titles, list(map(cells, found)))
        if at:
            given = (self.language.stated(self.language.exact(k), v) for k, v in at.items())
            yield context.say("ordinates_for", values=r";\ ".join(given))


def _proportions(found: Sequence[Row], at: Substitution) -> Substitution:
    """The numbers for a table that is too long in symbols, as it is where it holds an arsinh."""
    values = sympy.Tuple(*(value for row in found for value in (row.x, *row.values.values())))
    long = any(function.free_symbols for function in values.atoms(sympy.asinh))
    return {symbol: at[symbol] for symbol in at if long and values.has(symbol)}


def _at(row: Row, at: Substitution) -> Row:
    values = {key: value.xreplace(at).evalf(30, chop=True) for key, value in row.values.items()}
    return Row(row.x.xreplace(at), row.side, values)
