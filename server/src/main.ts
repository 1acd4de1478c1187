const TRANSPORT_FLAG = /^--(stdio|node-ipc|socket|pipe)(=|$)/;

const args = process.argv.slice(2);
// Each front end is loaded alone, so that neither pays for the other's start-up.
if (args[0]?.startsWith('--') && args.some((arg) => TRANSPORT_FLAG.test(arg))) {
  (await import('./lsp/main.js')).serve();
} else {
  process.exitCode = await (await import('./cli/main.js')).run(args);
}

export {};
