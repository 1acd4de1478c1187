# SYNTAX TEST "source.yaml" "modelines and suppression comments"

# yaml-language-server: $schema=https://example.com/a.json#/x
# ^^^^^^^^^^^^^^^^^^^^ comment.line.number-sign.yaml keyword.control.directive.schemawise
#                       ^^^^^^^ keyword.control.directive.schemawise
#                               ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ string.other.link.schemawise

# $schema: ./service.yaml
# ^^^^^^^ keyword.control.directive.schemawise
#          ^^^^^^^^^^^^^^ string.other.link.schemawise

# the $schema: is chosen elsewhere
#     ^^^^^^^ - keyword.control.directive.schemawise

# schemawise-disable-next-line unknown-key, wrong-type -- old name
# ^^^^^^^^^^^^^^^^^^^^^^^^^^^^ comment.line.number-sign.yaml keyword.control.directive.schemawise
#                              ^^^^^^^^^^^ support.constant.code.schemawise
#                                           ^^^^^^^^^^ support.constant.code.schemawise
#                                                         ^^^^^^^^ - support.constant.code.schemawise

# schemawise-disable-file
# ^^^^^^^^^^^^^^^^^^^^^^^ keyword.control.directive.schemawise

# schemawise-disable-files
# ^^^^^^^^^^^^^^^^^^^^^^^ - keyword.control.directive.schemawise

# yaml-language-server-disable Incorrect type
# ^^^^^^^^^^^^^^^^^^^^^^^^^^^^ keyword.control.directive.schemawise
#                              ^^^^^^^^^^^^^^ comment.line.number-sign.yaml - keyword.control.directive.schemawise

text: "# schemawise-disable-file"
#        ^^^^^^^^^^^^^^^^^^^^^^^ string.quoted.double.yaml - keyword.control.directive.schemawise
