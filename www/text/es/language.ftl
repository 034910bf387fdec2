# Model-translated from ../en/language.ftl, which has the comments for translators.

language-name = Español (traducido por un modelo de IA)

number-decimal-mark = ,
number-group-mark = { "." }
number-least-grouped-digits = 5
number-percent-sign = { "\u00A0" }%
number-billion-sign = G
language-sentence-gap = { " " }
