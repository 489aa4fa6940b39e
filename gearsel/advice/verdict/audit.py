"""The verdict on an oil that is in a gearbox, or proposed for it."""

from collections.abc import Iterator

from gearsel.advice.demands.faults import describe_fault, faults_of, verdict_of
from gearsel.advice.demands.makers import makers_oil
from gearsel.advice.oils.traits import on_unknown_oil
from gearsel.advice.selection.findings import OPEN_GEARS, on_standard_fill
from gearsel.advice.selection.in_service import put_in_service
from gearsel.advice.verdict.changeover import changeover
from gearsel.model import show
from gearsel.model.oil import Oil, UnknownOil
from gearsel.model.problems import Finding, worst_first
from gearsel.reference.library import Library
from gearsel.reference.rules import Rules
from gearsel.results.fleet import Audit
from gearsel.results.selection import Choice, Demands, Duty, Selection, Verdict

_NO_OIL = Finding("no-oil", "warning", "No oil is given. Set current_oil, or pass --oil.")


def audit(selection: Selection, proposed: Oil | UnknownOil | None, library: Library) -> Audit:
    duty, choice, rules = selection.duty, selection.choice, library.rules
    current = duty.gearbox.current_oil
    oil = proposed or current
    findings, assumptions = list(selection.gearbox_findings), duty.assumptions
    verdict: Verdict = "unknown"
    in_service = change = None
    if choice is None:
        reasons = [finding for finding in findings if finding.code == OPEN_GEARS.code]
        findings = [finding for finding in findings if finding not in reasons]
    elif not isinstance(oil, Oil):
        reasons = list(on_unknown_oil(oil)) if oil else [_NO_OIL]
    else:
        demands = choice.demands
        faults = faults_of(oil, demands, rules)
        verdict = verdict_of(faults)
        reasons = [describe_fault(fault, oil, duty, demands, rules) for fault in faults]
        reasons = reasons or list(_why_it_passes(oil, demands, rules))
        in_service = put_in_service(duty, oil, demands, library)
        findings += [*in_service.findings, *_against_maker(oil, makers_oil(duty))]
        assumptions += in_service.assumptions
        if proposed and proposed != current:
            change = changeover(current, oil, demands) if verdict != "unsuitable" else None
        elif verdict != "ok":
            change = changeover(current, replacement(duty, choice), demands)
    return Audit(
        selection=selection,
        oil=oil,
        verdict=verdict,
        reasons=worst_first(reasons),
        in_service=in_service,
        changeover=change,
        findings=worst_first([*reasons, *findings]),
        assumptions=assumptions,
    )


def replacement(duty: Duty, choice: Choice) -> Oil | UnknownOil:
    """What to buy: the first fitting product, or else the specification.

    A maker's oil that is not in the catalogue prevails by its name.
    """
    if isinstance(duty.gearbox.maker_oil, UnknownOil):
        return duty.gearbox.maker_oil
    return choice.products[0] if choice.products else choice.in_service.oil


def _against_maker(oil: Oil, maker: Oil | None) -> Iterator[Finding]:
    if maker is None:
        return
    other_base = oil.base_oil != maker.base_oil and "base_oil" not in (*maker.typical, *oil.typical)
    other_additive = None not in (oil.additive, maker.additive) and oil.additive != maker.additive
    if other_base or other_additive:
        only_upgraded = (maker.base_oil, oil.base_oil) == ("mineral", "PAO") and not other_additive
        message = f"This is {oil.kind}, and the maker specifies {maker.kind}. Ask the maker."
        yield Finding("differs-from-maker", "info" if only_upgraded else "warning", message)


def _why_it_passes(oil: Oil, demands: Demands, rules: Rules) -> Iterator[Finding]:
    option = demands.option(oil.base_oil)
    message = (
        f"VG {oil.iso_vg} is within VG {option.iso_vg_min} to {option.iso_vg_max} for "
        f"{oil.base_oil} oil."
    )
    yield Finding("oil-fits", "info", message)
    yield from on_standard_fill(oil, demands, "info", rules)
    if oil.additive is None:
        message = f"Its additives are not known. Confirm that it is {option.additive}."
        yield Finding("additives-unknown", "info", message)
    elif demands.bronze and oil.additive == "R&O" != option.additive:
        message = f"A plain R&O oil does bronze no harm, but {option.additive} would run cooler."
        yield Finding("no-friction-additives", "info", message)


def what_to_do(audit: Audit, briefly: bool = False) -> str:
    """`briefly` leaves out the remedy for an unknown oil, which a fleet's list gives once."""
    choice, change, oil = audit.selection.choice, audit.changeover, audit.oil
    sentences = [reason.text for reason in audit.reasons]
    if briefly and choice and isinstance(oil, UnknownOil):
        sentences = [f"{oil.name} {oil.complaint}"]
    if choice and choice.changes_first:
        sentences.append(f"First {show.series(choice.changes_first)}.")
    if change:
        sentences.append(f"Change to {change.to.name}. {change.text}")
    elif audit.verdict == "ok":
        sentences.append("Keep it.")
    return " ".join(sentences)
