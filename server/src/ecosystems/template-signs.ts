/**
 * Whether a text has `{{`, `{%`, `{#` or `<%` where a template would put it. It runs after each edit, and spares most
 * files the slower patterns: `${{ }}` is no such sign.
 */
export const hasTemplateSign = (head: string): boolean => /(?:\{[{%#]|<%)(?<![^\s:,[]..)/.test(head);
