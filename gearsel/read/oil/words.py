"""What the words around an oil's name or grade say of it.

The words are model-labelled, in English, Spanish, Portuguese, German, French and Italian. They
are written as `simplified` leaves them: in lower case, and without accents.
"""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple, TypeVar

from gearsel.model.oil import Additive, BaseOil, Use
from gearsel.text.numbers import plain

T = TypeVar("T")


def _meanings(words: dict[T, str]) -> dict[str, T]:
    return {word: meaning for meaning, listed in words.items() for word in listed.split()}


def _words(listed: str) -> frozenset[str]:
    return frozenset(listed.split())


_BASES: dict[str, BaseOil] = _meanings(
    {
        "mineral": "mineral minerale mineralisch mineralisches",
        "PAO": "pao hc polyalphaolefin polyalphaolefine polialfaolefina",
        "PAG": "pag pg polyglycol polyglykol poliglicol poliglicole polialquilenglicol",
    }
)
_ADDITIVES: dict[str, Additive] = _meanings(
    {
        "EP": "ep clp ckc ckd gl4 gl5",
        "R&O": "ro cl ckb gl1",
        "compounded": "comp compounded cke",
        "AW": "aw hlp hvlp",
    }
)
_USES: dict[str, Use] = _meanings(
    {
        "hydraulic": "hlp hvlp hyd hydraulic hydraulics hidraulico hidraulica hydraulik "
        "hydraulique idraulico",
        "compressor": "compressor compressors compressores compresor compresores kompressor "
        "kompressoren verdichter compresseur compressore compressori vdl",
        "turbine": "turbine turbines turbina turbinas turbinen",
        "circulating": "circulating circulation circulacion circulacao umlauf circolazione",
    }
)
_SYNTHETIC = _words(
    "s syn synth synthetic sint sintetico sintetica synthetik synthese synthetisch synthetisches "
    "vollsynthetisch vollsynthetisches synthetique"
)
_MINERAL_UNLESS_MARKED = _words("cl clp hlp hvlp comp compounded")
_FOOD = _words("h1 food alimenticio alimentario alimentaire alimentare")
_SYSTEMS = _meanings({"ISO": "iso vg", "AGMA": "agma", "SAE": "sae"})
_FILLERS = _words(
    "din nsf api grade gear gears gearbox oil oils no l lubricant lube fluid industrial type "
    "series viscosity multigrade premium fully full worm cylinder reducer class brand "
    "drum pail barrel bulk aceite lubricante engranaje engranajes reductor reductores grado tipo "
    "viscosidad tambor balde cubeta bidon oleo lubrificante engrenagem engrenagens redutor grau "
    "getriebe schmier fass kanister huile engrenage engrenages reducteur "
    "olio ingranaggi riduttore riduttori fusto "
    "tote container bucket carton tambo caneca garrafa cilindro cunete granel envase sinfin corona "
    "bombona gebinde eimer industrie schnecken schmierstoff tonnelet seau tanica secchio latta"
)
_SMALL_WORDS = _words(
    "of for the an use with ex was now formerly de da do di du para per pour fur con com ol oel "
    "ibc keg drm cil fut"
)
"""These count only standing alone. The others may be run together, as in ``ISOVG220EP``."""
_NEGATIONS = _words("not never non semi without except nunca nao sin sem nicht kein ohne pas sans")

KNOWN_WORDS = frozenset({*_BASES, *_ADDITIVES, *_USES, *_SYNTHETIC, *_FOOD, *_SYSTEMS, *_FILLERS})

# Patterns are left to `re` to compile when first used, as most runs need none of them.
_TOKEN = (
    f"{'|'.join(sorted(KNOWN_WORDS, key=len, reverse=True))}"
    r"|[0-9]+(?:w\b|a\b|a(?=comp|ep|s))?"
)
_UNIT_FIRST = r"(?:lt|kg)\.? ?(?!(?:32|46|68|1[05]0|[23]20|460|680)$)[0-9]{1,3}$"
"""A pack size as Italians write it: ``lt. 20``."""
_PACK = (
    rf"\b{_UNIT_FIRST}|\b(?<!vg[ -])(?<!iso )(?<!^clp )(?:[0-9]{{1,2}} ?x ?|x ?)?"
    rf"(?:1[.,]000|[0-9]{{1,2}}[.,][0-9]{{1,2}}|[0-9]+)[ -]?(?!{_UNIT_FIRST})"
    r"(?:l|lts?|ltrs?|lit(?:re|er|ro)s?|litri|ml|kgs?|gal(?:s|lons?|on(?:es)?)?|glns?|qts?|lbs?|oz)"
    r"\b(?![ -]?ck)"
)
_O_FOR_ZERO = r"\b[1-9][0-9]{1,2}o\b|\b1[05]?oo\b"
_REWRITES = (
    (r"r *(?:&|and|\+|/) *o", "ro"),
    (r"\b(gl|h)[ -]([145])\b", r"\1\2"),
    (r"\b(?:51 ?517|51 ?524|12925)(?:-[0-9])?\b", " "),  # Standards.
    # Stock codes.
    (r"\b[0-9]{5,}\b|(?:#|\b(?:cod|art|ref|sap)\w*\W*(?:nr\W*)?)(?![123][025]00\b)[0-9]{4}\b", " "),
    (r"\b(?:non|no|not|sin|sem|sans|ohne|senza|without)[ -]ep\b", " "),
    (r"\b(?:extreme[ -]pressure|extrema press?(?:ion|ao)|extreme[ -]pression)\b", "ep"),
    (r"\banti[ -]?(?:wear|desgaste)\b", "aw"),
    (r"\b(?:multi[ -]grade|heavy[ -]duty|(?:(?:or|ou?|oder) )?(?:equiv\w*|similar|equal))\b", " "),
    (
        r"(?<![0-9])(?:sae[ -]*)?(?:70|75|80|85)(?: ?w[ /-]*(?=[0-9])|[/-](?=90|140))",
        " sae ",
    ),  # Its hot grade counts.
    (r"(?<![0-9])(?:sae[ -]*)?(70|75|80|85) ?w\b", r" sae \1w"),
    (r"\b(?:sae[ -]*)?([2-69]0|1[149]0|250|8[05](?! ?w\b)) ?w(?:t|eight)?\b", r"sae \1"),
    (r"\bpglp", "clp pg"),
    (r"^(agma[ #]*[78]a?) ?c$", r"\1 comp"),
    (r"\bep[ -]?(80|90|140)\b", r"sae \1 ep"),
    (r"(?<=[0-9])\.0$|\bn(?:r\b| ?°)", " "),
    (r"\b(?:hypoid|hipoide|valvulina)\b(?=\D*(?:80|90|140|250)$)(?!.*sae)", "sae"),
    (r"\b([0-9]+) ?cst\b(?: ?(?:@|at|a) ?40 ?°?c\b)?(?! ?(?:@|at\b|a\b))", r"\1"),
    (r"\bh[mv][ -]?(?=[0-9]+$)", "hydraulic "),
)
_SAYBOLT = r"\b([0-9]{3,5}) ?(?:sus|ssu)\b(?: ?(?:@|at) ?100 ?°?f\b)?(?! ?(?:@|at\b))"
_NO_GEAR_OILS: dict[Use, str] = {
    "open-gear": r"open[ -]gears?|engranajes? abiertos?|engrenage(?:m|ns) abertas?|offene getriebe"
    r"|engrenages? ouverts?|ingranaggi (?:aperti|scoperti)",
    "grease": r"\w*greases?|greased|grasas?|graxas?|graisses?|grass[oi]|\w*fett|nlgi\w*"
    r"|lithium|litio|polyurea|(?<!agma )ep[ -]?(?:0{1,3}|[1-3])",
    "ATF": r"atf\w*|dext?ron\w*|mercon\w*|automatic transmission",
    "engine": r"(?:sae)?(?:0|5|[12][05]) ?w[ /-]*[2-6]0|(?:engine|(?<!gear )motor) oil"
    r"|motor(?:en)?oe?l|(?:aceite|oleo|huile|olio) (?:\w{2,4} )?mot(?:or|eur|ore)",
}
"""NLGI grades follow the letters, where AGMA's numbers lead: EP 2 is a grease, 2 EP an oil."""
_REMARK = (
    r"\b(?:ask|see|refer|check|consult\w*|contact\w*|confirm\w*|manual[e]?|supplier|vendor|maker"
    r"|manufacturer|oem|nameplate|plate|unknown|unspecified|none|nil|null|not"
    r"|no(?!\W*[0-9])|n ?[/.]? ?[ad]"
    r"|tb[acd]|pending|missing|same|ditto|idem|various|any|sealed|life(?:time)?|factory"
    r"|ver|vease|segun|sin|s/[din]|desconocido|pendiente|proveedor|fabricante|definir|ningun[oa]?"
    r"|nao|sem|desconhecido|fornecedor|siehe|keine?|unbekannt|hersteller\w*|handbuch|nicht|k\. ?a"
    r"|voir|selon|inconnue?|manuel|notice|fournisseur|constructeur|aucune?|non"
    r"|vedi|vedere|sconosciuto|fornitore|costruttore|nessuno)\b"
)


class Said(NamedTuple):
    words: frozenset[str]
    numbers: tuple[tuple[str, str], ...]
    """Each after the system of grades that is named before it, if any."""
    unknown: tuple[str, ...]

    @property
    def bases(self) -> set[BaseOil]:
        return {_BASES[word] for word in self.words & _BASES.keys()}

    @property
    def additives(self) -> set[Additive]:
        return {_ADDITIVES[word] for word in self.words & _ADDITIVES.keys()}

    @property
    def systems(self) -> set[str]:
        named = {_SYSTEMS[word] for word in self.words & _SYSTEMS.keys()}
        return named | {"SAE"} if self.words & {"gl1", "gl4", "gl5"} else named

    @property
    def use(self) -> Use:
        uses = {_USES[word] for word in self.words & _USES.keys()}
        return uses.pop() if len(uses) == 1 and not self.words & {"gear", "gearbox"} else ""

    @property
    def synthetic(self) -> bool:
        return bool(self.words & _SYNTHETIC)

    @property
    def mineral_by_class(self) -> bool:
        return not self.synthetic and bool(self.words & _MINERAL_UNLESS_MARKED)

    @property
    def food_grade(self) -> bool:
        return bool(self.words & _FOOD)

    @property
    def negates(self) -> bool:
        return not _NEGATIONS.isdisjoint(self.unknown)


@lru_cache(maxsize=1024)
def simplified(text: str) -> str:
    """In lower case, without accents, trade mark signs or a pack size.

    >>> simplified("Óleo  Omala® 220 (4x5 L)")
    'oleo omala 220 ( )'
    """
    letters = unicodedata.normalize("NFKD", re.sub("[®™_]", " ", plain(text)))
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter)).casefold()
    bare = re.sub(_O_FOR_ZERO, lambda number: number[0].replace("o", "0"), bare)
    return " ".join(re.sub(_PACK, " ", bare).replace("klueber", "kluber").split())


@lru_cache(maxsize=1024)
def describe(body: str) -> Said:
    """What a `simplified` text says."""
    body = re.sub(_SAYBOLT, lambda sus: f"{sus[1]}sus", body)
    for pattern, replacement in _REWRITES:
        body = re.sub(pattern, replacement, body)
    words, numbers, unknown, system = set(), [], [], ""
    for chunk in re.findall(r"""[^\s#,;:()\[\]/.'"*§-]+""", body):
        if chunk not in KNOWN_WORDS and (stem := re.fullmatch("([a-z]{5,}?)oe?l", chunk)):
            is_known = "".join(re.findall(_TOKEN, stem[1])) == stem[1]  # Polyglykol-öl
            chunk = stem[1] if is_known else chunk
        tokens = re.findall(_TOKEN, chunk)
        if re.fullmatch("[0-9]+sus", chunk):
            numbers.append(("SUS", chunk.removesuffix("sus")))
        elif "".join(tokens) != chunk:
            unknown += [chunk] * (chunk not in _SMALL_WORDS)
            system = ""
        else:
            for token in tokens:
                if token[0].isdigit():
                    numbers.append((system, token.upper()))
                    system = ""
                else:
                    words.add(token)
                    system = _SYSTEMS.get(token, system)
    return Said(frozenset(words), tuple(numbers), tuple(unknown))


def no_gear_oil(body: str) -> Use:
    """The kind of lubricant that its plain words name, if it is one that gearsel cannot judge."""
    for use, pattern in _NO_GEAR_OILS.items():
        if re.search(rf"\b(?:{pattern})\b", body):
            # With an ISO grade, a "motor oil" is one for an electric motor's bearings.
            return "" if use == "engine" and "ISO" in describe(body).systems else use
    return ""


def is_remark(body: str) -> bool:
    """Whether a text that is no known oil is no product's name either."""
    said = describe(body)
    says_nothing = not (
        said.numbers or said.words - _FILLERS or re.search(r"\w", "".join(said.unknown))
    )
    return says_nothing or bool(re.search(_REMARK, body))
