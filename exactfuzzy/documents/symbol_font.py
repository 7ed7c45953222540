"""The characters of the Symbol font, whose codes are not those of Unicode."""

# Each run of characters, by the code of its first. The codes between the runs are not used.
_RUNS = {
    32: " !∀#∃%&∋()∗+,−./0123456789:;<=>?",
    64: "≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_",
    96: "‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}∼",
    160: "€ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…⏐⎯↵",
    192: "ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓",
    224: "◊⟨®©™∑⎛⎜⎝⎡⎢⎣⎧⎨⎩⎪",
    241: "⟩∫⌠⎮⌡⎞⎟⎠⎤⎥⎦⎫⎬⎭",
}

SYMBOL: dict[int, str] = {
    code: character for first, run in _RUNS.items() for code, character in enumerate(run, first)
}
