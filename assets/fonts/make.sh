#!/usr/bin/env bash
# Makes the two embedded fonts from Debian's fonts-noto-core, with fontTools.
#
# They are Noto Sans without its hints. That family leaves arrows, signs and shapes to three others,
# so the common ones are taken from there, and look the same on every system.
set -euo pipefail
cd "$(dirname "$0")"
noto=/usr/share/fonts/truetype/noto
parts=$(mktemp -d)
trap 'rm -r "$parts"' EXIT

symbols() {
    pyftsubset "$noto/$1-Regular.ttf" --text="$2" --no-hinting --drop-tables+=MATH,GSUB,GPOS,GDEF \
        --output-file="$parts/$1.ttf"
}
symbols NotoSansMath '∂∆∏∑−∕∙√∞∟∩∫≈≠≡≤≥◊'
symbols NotoSansSymbols '←↑→↓↔↕⌂☺☻♀♂♪♫♯'
symbols NotoSansSymbols2 '■□▪▫▬▲►▼◄○●◘◙◦☼♠♣♥♦'
symbols NotoSansMono '─│┌┐└┘├┤┬┴┼═║╔╗╚╝╠╣╦╩╬▀▄█▌▐░▒▓'

for weight in Regular Bold; do
    pyftmerge "$noto/NotoSans-$weight.ttf" "$parts"/NotoSans{Math,Symbols,Symbols2,Mono}.ttf \
        --output-file="$parts/merged.ttf"
    pyftsubset "$parts/merged.ttf" --unicodes='*' --no-hinting \
        --name-IDs='*' --notdef-outline --output-file="NotoSans-$weight.ttf"
done

# A merge takes the largest line of its parts, which would move all text off its centre.
python3 - "$noto" <<'PYTHON'
import sys
from fontTools.ttLib import TTFont

LINE_METRICS = {
    "hhea": ["ascent", "descent", "lineGap"],
    "OS/2": ["sTypoAscender", "sTypoDescender", "sTypoLineGap", "usWinAscent", "usWinDescent",
             "sxHeight", "sCapHeight", "usWeightClass", "fsSelection"],
}
for name in ["NotoSans-Regular.ttf", "NotoSans-Bold.ttf"]:
    original = TTFont(f"{sys.argv[1]}/{name}")
    font = TTFont(name)
    for table, fields in LINE_METRICS.items():
        for field in fields:
            setattr(font[table], field, getattr(original[table], field))
    font.save(name)
PYTHON
