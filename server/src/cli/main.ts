/** Resolves to the exit code. */
export function run(args: readonly string[]): Promise<number> {
  void args;
  return Promise.resolve(2);
}
