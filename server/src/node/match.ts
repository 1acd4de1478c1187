import vm from 'node:vm';

interface Sandbox {
  pattern?: RegExp;
  text?: string;
}

let prepared: { script: vm.Script; sandbox: Sandbox } | undefined;

/** A script's timeout is the only way to stop a match that has started on this thread. */
export function matchWithin(pattern: RegExp, text: string, milliseconds: number): boolean | undefined {
  const { script, sandbox } = (prepared ??= {
    script: new vm.Script('pattern.test(text)'),
    sandbox: vm.createContext({}),
  });
  Object.assign(sandbox, { pattern, text });
  try {
    return script.runInContext(sandbox, { timeout: milliseconds }) as boolean;
  } catch {
    return undefined;
  } finally {
    sandbox.text = undefined;
  }
}
