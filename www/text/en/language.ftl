## The language itself

# Its name in the menu, in its own words. A translation that a model has made says so here.
language-name = English

## Numbers on screen. Files always have a decimal point, and no digit groups.

number-decimal-mark = { "." }
number-group-mark = ,
# A whole number with fewer digits than this has no group mark.
number-least-grouped-digits = 4
# What follows the digits of a percentage, with any space.
number-percent-sign = %
# What follows the digits on an axis for 10⁹, as k and M do for 10³ and 10⁶.
number-billion-sign = B
# What stands between two sentences.
language-sentence-gap = { " " }
