# SYNTAX TEST "source.yaml" "template expressions"

if: ${{ contains(github.ref, 'a}}b') && true }}
#   ^^^ punctuation.definition.template-expression.begin.schemawise
#       ^^^^^^^^ support.function.schemawise
#                ^^^^^^ variable.other.schemawise
#                            ^^^^^^ string.quoted.other.schemawise
#                                    ^^ keyword.operator.schemawise
#                                       ^^^^ constant.language.schemawise

run: echo ${{ matrix.node-version }} done
#    ^^^^ - meta.template.expression.schemawise
#                    ^^^^^^^^^^^^ variable.other.schemawise
#                                 ^^ punctuation.definition.template-expression.end.schemawise
#                                    ^^^^ string.unquoted.plain.out.yaml - meta.template.expression.schemawise

image: "{{ .Values.tag | default 12 }}-slim"
#       ^^ string.quoted.double.yaml punctuation.definition.template-expression.begin.schemawise
#           ^^^^^^ variable.other.schemawise
#                        ^^^^^^^ support.function.schemawise
#                                ^^ constant.numeric.schemawise
#                                     ^^^^^ string.quoted.double.yaml - meta.template.expression.schemawise

  {{- if .Values.enabled -}}
# ^^^ punctuation.definition.template-expression.begin.schemawise
#     ^^ keyword.control.schemawise
#                        ^^^ punctuation.definition.template-expression.end.schemawise

name: {{ /* a note */ }}
#        ^^^^^^^^^^^^ comment.block.schemawise

flow: { a: { b: 1 }}
#            ^^^^ - meta.template.expression.schemawise

# not in a comment: ${{ x }}
#                   ^^^^^^^^ - meta.template.expression.schemawise

open: "${{ unfinished"
#          ^^^^^^^^^^ - meta.template.expression.schemawise

next: value
#     ^^^^^ - meta.template.expression.schemawise
