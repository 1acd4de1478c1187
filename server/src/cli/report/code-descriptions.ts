// What each diagnostic code means and what to do about it, for reports that describe their rules.
import type { Code } from '../../base/codes.js';

type CodeDescription = readonly [meaning: string, remedy: string];

const TELL_THE_AUTHOR = 'Correct the schema, or tell its author.';

export const CODE_DESCRIPTIONS: Readonly<Partial<Record<Code, CodeDescription>>> = {
  syntax: ['The text is not valid in its language.', 'Correct it as the message says.'],
  'duplicate-key': ['An object has the same key twice.', 'Remove or rename one of them.'],
  'undefined-alias': ['A YAML alias names no earlier anchor.', 'Correct the name, or define the anchor before it.'],
  'recursive-alias': ['A YAML alias stands inside its own anchor, so it is not checked.', 'Move it out of that value.'],
  'invalid-merge': ['The value of a YAML merge key is no mapping.', 'Give it an alias, such as *defaults.'],
  'invalid-tag': [
    "A value does not fit one of YAML's own tags, such as !!int.",
    'Change the value, or remove the tag.',
  ],
  'control-character': [
    'A YAML file holds a raw control character.',
    'Remove it, or write an escape in double quotes.',
  ],
  'flow-indentation': [
    'A line inside quotes or brackets is not indented further than their key.',
    'Indent it, or format the file.',
  ],
  'tab-indentation': ['A line of YAML is indented with a tab.', 'Indent it with spaces.'],
  comment: ['A JSON file has a comment, and its tools take none.', 'Remove the comment.'],
  'trailing-comma': ['A JSON file has a comma before a closing bracket, and its tools take none.', 'Remove the comma.'],
  'merge-conflict': ['The file has the markers of a merge conflict.', 'Resolve the conflict.'],
  encoding: ['The file is not Unicode text.', 'Save it as UTF-8.'],
  limit: ['The file is too large or too deeply nested to check.', 'Split it, or ignore it in the project file.'],

  'unknown-key': ['The schema does not allow this key.', 'Correct its spelling or its indentation, or remove it.'],
  'missing-key': ['A key that the schema requires is absent.', 'Add the key.'],
  'invalid-key': ["A key's name breaks the schema's rule for names.", 'Rename the key.'],
  'wrong-type': ['A value has a type that the schema does not allow.', 'Write a value of the expected type.'],
  'invalid-value': ['A value is not one that is allowed here.', 'Use one of the allowed values.'],
  'out-of-range': ['A number is outside the allowed range.', 'Use a number within the range.'],
  'wrong-length': ['A string, list or object is too long or too short.', 'Bring it to an allowed length.'],
  'pattern-mismatch': ["A string does not match the schema's pattern.", 'Write it in the expected form.'],
  'invalid-format': ['A string is not in the required format, such as a date.', 'Write it in that format.'],
  'duplicate-item': ['A list that allows no repeats has one.', 'Remove or change the repeated item.'],
  'missing-item': ['A list lacks an item that the schema requires.', 'Add such an item.'],
  'not-allowed': ['A key or a value is not allowed in this combination.', 'Remove it, or what it conflicts with.'],
  'no-match': ['A value fits none of the allowed forms.', 'Change it to one of the forms in the message.'],
  'ambiguous-match': ['A value fits several forms, and only one may apply.', 'Keep the keys of one form only.'],
  'possible-typo': ['A name is allowed, but looks like a typo of a known one.', 'Correct it if that was meant.'],
  'possible-violation': [
    'A value breaks the schema, but its tool may accept it.',
    'Check it against the documentation of the tool.',
  ],
  deprecated: ['A key or a value is deprecated.', 'Use what replaces it.'],

  'unknown-name': ['A reference names something that is not declared.', 'Correct the name, or declare it.'],
  'duplicate-name': ['A name is declared twice in one scope.', 'Rename one of the declarations.'],
  'circular-dependency': ['Declarations depend on one another in a circle.', 'Remove one of the dependencies.'],
  'missing-file': ['A path names a file that does not exist.', 'Correct the path, or add the file.'],
  'invalid-expression': ['An expression inside a string is not valid.', 'Correct it as the message says.'],
  'undefined-property': ['An expression reads a property that nothing defines.', 'Correct the name, or define it.'],
  'no-effect': ['The tool accepts this and passes over it.', 'Correct it, or remove it.'],

  'invalid-name': ['A name has characters or a length that its tool refuses.', 'Write it as the message says.'],
  'invalid-label': ['The key or value of a label or an annotation is malformed.', 'Write it as the message says.'],
  'validation-rule': ['A custom resource breaks a validation rule of its CRD.', 'Change it as the message says.'],
  'invalid-quantity': ['An amount has an unknown unit or form.', 'Write it as in 500m, 2Gi or 25%.'],
  'invalid-schedule': ['A cron schedule or its time zone cannot be read.', 'Correct the field that the message names.'],
  'exclusive-keys': ['Two keys are set that exclude each other.', 'Remove one of them.'],
  'conflicting-values': ['A value contradicts another, as a request above its limit does.', 'Change one of them.'],
  'selector-mismatch': ["A selector does not match its own template's labels.", 'Give both the same labels.'],
  'repeated-list-key': ['Two items of a list have the same key, so one hides the other.', 'Remove one of them.'],
  'unserved-kind': ['No server of this version has this kind in this API.', 'Use the kind or version that is named.'],

  'schema-unavailable': [
    'A schema did not load, so its rules were not checked.',
    'Check its location and the network.',
  ],
  'schema-not-installed': [
    'The schema is in a package that is not installed.',
    'Install the packages before the check.',
  ],
  'broken-reference': ['A reference in a schema leads nowhere.', TELL_THE_AUTHOR],
  'unusable-pattern': ["A schema's pattern is not valid or takes too long, so it was not checked.", TELL_THE_AUTHOR],
  'schema-mismatch': ['The file does not fit the schema that was guessed for it.', 'Name the right schema, or "none".'],
  'unknown-kind': ['No known schema describes this kind of resource.', 'Correct the kind, or add its definition.'],
  'catalog-unavailable': [
    'A catalog of schemas did not load.',
    'Check the network, or run "schemawise fetch" earlier.',
  ],
  'project-file': ['The project file has a mistake.', 'Correct it as the message says.'],

  'key-order': ['The keys are not in alphabetical order, which a setting asks for.', 'Sort the keys.'],
  'flow-style': ['A collection is written in brackets, which a setting forbids.', 'Write it in block style.'],
  'unused-anchor': ['No alias uses this YAML anchor.', 'Remove the anchor.'],

  'misspelt-keyword': ['A key in a schema looks like a typo of a keyword.', 'Correct its spelling.'],
  'misspelt-required': ['A required name looks like a typo of a declared property.', 'Correct its spelling.'],
  'ignored-keyword': ['A keyword has no effect where it stands.', 'Move it or remove it.'],
  'wrong-draft': ["A keyword or its form belongs to another draft than the schema's.", "Use this draft's form."],
  'invalid-pattern': ['A pattern is not a valid regular expression.', 'Correct the pattern.'],
  'contradictory-limits': ['No value can satisfy both of two limits.', 'Correct one of them.'],
  'failing-test': ['A test of a schema does not get the verdict that it expects.', 'Correct the schema or the test.'],
  'breaking-change': [
    'The schema refuses documents that its committed version accepts.',
    'Undo the change, or update the documents.',
  ],
  'invalid-example': ['A default or an example breaks its own schema.', 'Correct the value or the schema.'],
};

/** An ecosystem from outside may report codes of its own. */
export const descriptionOf = (code: string): CodeDescription =>
  CODE_DESCRIPTIONS[code as Code] ?? [`Schemawise reports ${code}.`, 'Correct it as the message says.'];
