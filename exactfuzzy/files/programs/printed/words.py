"""The words in which programs are printed.

Each is a pattern for text that is `folded`: in lower case and without accents. The languages are
English, Spanish, Portuguese, French, Italian, German, Russian, Turkish, Indonesian and Chinese.
"""

import re

IDEOGRAPH = "\u3400-\u9fff"

_ENDING = r"(?:imi[sz](?:e|ing|ar|er|ez|ation|acion|acao)|imi(?:ere|eren|zzare)|imum(?:kan)?|i)?"
MAXIMIZE = (
    rf"max{_ENDING}|massimizzare|(?:me)?maks(?:im(?:um|al|ize|asi|isasi)(?:kan)?)?"
    r"|макс(?:имизировать|имум)?|enb|en ?buyukle\w*"
)
MINIMIZE = (
    rf"min{_ENDING}|(?:me)?minim(?:um|al|asi|isasi)(?:kan)?"
    r"|мин(?:имизировать|имум)?|enk|en ?kucukle\w*"
)

# For each meaning: the English words, the Chinese ones, and those of the other languages.
_WORDS = {
    "maximize": ("max(?:imi[sz](?:e|ing|ation)|imum)?", "最大化|极大化|最大值?", MAXIMIZE),
    "minimize": ("min(?:imi[sz](?:e|ing|ation)|imum)?", "最小化|极小化|最小值?", MINIMIZE),
    "subject": (
        r"subject(?:ed)? *to|sub(?:j|ject)?\.? +to|s\.? +to|s\.to|such +that|so +that|s */ *t"
        r"|constraints?|restrictions?|conditions?",
        "约束条件|受约束于|受限于|限制条件|约束|满足|使得",
        r"sujei?t[oa]s? +(?:a|as)|s\. ?[ac]|s */ *[ac]|sa(?= *:)|restricc?(?:ion|iones|ao|oes)"
        r"|condiciones|sous|contraintes?|soumis +a|tel +que|tal +que|soggetto +a|vincoli"
        r"|u\. ?d\. ?nb?|nb(?= *:)|(?:neben)?bedingung(?:en)?|restriktion(?:en)?|so +dass"
        r"|ограничени\w+|услови\w+|kisit(?:lar|layici)\w*|kosul\w*|oyle +ki"
        r"|kendala|batasan|pembatas|syarat",
    ),
    "binary": (
        r"binar(?:y|ies)|bin|boolean|zero[- ]one|zero +or +one",
        "二进制|二元",
        r"binari[aoe]s?|binaires?|binar(?:variablen)?|булев\w+|двоичн\w+|бинарн\w+|ikili|biner",
    ),
    "integer": (
        r"integers?|integral(?:ity)?|int|whole|discrete|indivisible|no +fractions?(?: +allowed)?",
        "整数",
        r"enter[oa]s?|inteir[oa]s?|entiere?s?|inter[ei]|ganzzahlig\w*|цел(?:ые|ое|ая|очисленн\w+)"
        r"|tam ?sayi\w*|bulat|ca[lł]kowit\w+",
    ),
    "free": (
        r"free|un-?restricted|unconstrained|urs|u\.r\.s"
        r"|(?:ha(?:s|ve) +)?no +sign +restrictions?|(?:may|can) +be +negative|(?:of +)?any +sign",
        "无约束|无限制|无符号限制|自由",
        r"libres?|livres?|liber[aeio]|irrestric?t[oa]s?|sin +restriccion(?:es)?|no +restringidas?"
        r"|sem +restric(?:ao|oes)|quelconques?|sans +restriction|frei|beliebig|unbeschrankt"
        r"|свободн\w+|произвольн\w+|люб(?:ое|ая|ые|ого)|serbest|sinirsiz|sinirlandirilmamis"
        r"|bebas|(?:tak|tidak) +(?:terbatas|dibatasi)",
    ),
    "non-negative": (
        r"non[- ]*negative",
        "非负",
        r"n(?:o|ao|on)[- ]+negati(?:v[oaei]s?|fs?|ves)|nicht[- ]?negativ|неотрицательн\w+"
        r"|negatif +olmayan|(?:tak|tidak|non)[- ]*negatif",
    ),
    "non-positive": (r"non[- ]*positive", "非正", r"n(?:o|ao|on)[- ]+positi(?:v[oaei]s?|fs?|ves)"),
    "and": ("and", "并且|且|和|及", "y|e|et|und|и|ve|dan"),
    "all": (
        r"all|both|variables?|vars",
        "所有|变量|均|都|全部?",
        r"tod[oa]s|tou(?:s|tes)|tutt[ei]|alle|все|tum|semua|variave(?:l|is)|variabili|variablen"
        r"|переменн\w+|degisken\w*|variabel",
    ),
    "filler": (
        r"the|only|following|where|with|under|are|is|be|being|must|either|an|in|sign|decision|valued"
        r"|values?|numbers?|continuous|fuzzy|triangular|trapezoidal|non[- ]*negativity",
        "其中|以下|如下|为|是|取",
        r"las?|los|les|as|os|aux|siguientes|seguintes|suivantes|con|com|avec|donde|onde|son|sao"
        r"|sont|es|est|de|en|em|signo|sinal|signe|numeros|nombres|n(?:o|ao|on)[- ]+negativi\w+"
        r"|unter|den|der|die|mit|wobei|sind|ist|nichtnegativitat\w*|при|где|следующих|числа|знака"
        r"|altinda|isaretce|dengan|terhadap|fungsi|di ?mana|adalah|bilangan|tanda",
    ),
    "unit": (
        r"hours?|hrs?|minutes?|mins|days?|units?|kgs?|tons?|tonnes?|acres?|lit(?:re|er)s?",
        "小时",
        r"horas|heures|stunden|saat|jam|menit|unidades",
    ),
}
ENGLISH = re.compile("|".join(english for english, _, _ in _WORDS.values()))

_END = rf"(?![^\W{IDEOGRAPH}])"
_PHRASES = [re.compile(f"(?:{own}|{other}){_END}") for own, _, other in _WORDS.values()]
_CHINESE = [re.compile(chinese) for _, chinese, _ in _WORDS.values()]
_ANY = re.compile("|".join(pattern.pattern for pattern in [*_PHRASES, *_CHINESE]))
# Chinese sets no spaces, so its words count only where they make up a whole run of characters.
_OF_OBJECTIVE = "目标函数|目标|求"
_CHINESE_WORD = "|".join([*(pattern.pattern for pattern in _CHINESE), _OF_OBJECTIVE])
CHINESE_RUN = (
    rf"(?<![{IDEOGRAPH}])(?:{_CHINESE_WORD}){{1,12}}+"
    rf"(?![{IDEOGRAPH}]|(?<=变量|约束|目标)\d++(?![^\W\d]))"
)


def word_at(text: str, start: int) -> tuple[str, int] | None:
    """The meaning and the end of the longest word or phrase at a place in a folded text."""
    if not _ANY.match(text, start):
        return None
    matches = (
        (meaning, found.end())
        for patterns in (_PHRASES, _CHINESE)
        for meaning, pattern in zip(_WORDS, patterns, strict=True)
        if (found := pattern.match(text, start))
    )
    return max(matches, key=lambda match: match[1])


#: A word that opens an objective, in a text that is folded.
OBJECTIVE = re.compile(
    rf"(?<![^\W\d_])[zf]?(?:{MAXIMIZE}|{MINIMIZE})[zf]?(?![^\W\d_])|[最极][大小]"
)
