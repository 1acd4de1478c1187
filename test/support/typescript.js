import ts from 'typescript';

const OPTIONS = { strict: true, noEmit: true, lib: ['lib.es5.d.ts'], types: [], skipLibCheck: true };
const libraries = new Map();

/** Compiles modules, given as text by file name, with `--strict`. Gives each error as `{file, line, message}`. */
function typeErrors(files) {
  const host = ts.createCompilerHost(OPTIONS);
  const { getSourceFile } = host;
  host.getSourceFile = (name, version) => {
    if (Object.hasOwn(files, name)) return ts.createSourceFile(name, files[name], version);
    if (!libraries.has(name)) libraries.set(name, getSourceFile(name, version));
    return libraries.get(name);
  };
  const program = ts.createProgram(Object.keys(files), OPTIONS, host);
  return ts.getPreEmitDiagnostics(program).map(({ file, start, messageText }) => ({
    file: file?.fileName,
    line: file?.getLineAndCharacterOfPosition(start).line,
    message: ts.flattenDiagnosticMessageText(messageText, ' '),
  }));
}

/** Passes a literal on with its exact type, but no longer as a literal, so that it may have unlisted keys. */
const AS_DATA = `type __Mutable<T> = { -readonly [K in keyof T]: __Mutable<T[K]> };
declare function __data<const T>(value: T): __Mutable<T>;`;

/**
 * Compiles generated types with values of the first of them. Gives the types' own errors, and for each value why it
 * does not fit, or undefined.
 * @param asLiterals lets TypeScript also object to keys that the type does not list
 */
export function fitValues(types, values, { asLiterals = false } = {}) {
  const [, root] = /^export \w+ (\S+)/m.exec(types);
  const head = `${types}\n${AS_DATA}\n`;
  const first = head.split('\n').length - 1;
  const lines = values.map((value, index) => {
    const literal = JSON.stringify(value).replace(/[\u2028\u2029]/g, (char) => `\\u${char.charCodeAt(0).toString(16)}`);
    return `const __${index}: ${root} = ${asLiterals ? literal : `__data(${literal})`};`;
  });
  const errors = typeErrors({ 'types.ts': head + lines.join('\n') });
  return {
    errors: errors.filter(({ line }) => !(line >= first)).map(({ line, message }) => `line ${line + 1}: ${message}`),
    misfits: values.map((_, index) => errors.find(({ line }) => line === first + index)?.message),
  };
}
