# Model-translated from ../en/language.ftl, which has the comments for translators.

language-name = 简体中文（由 AI 模型翻译）

number-decimal-mark = { "." }
number-group-mark = ,
number-least-grouped-digits = 4
number-percent-sign = %
number-billion-sign = G
language-sentence-gap = { "" }
