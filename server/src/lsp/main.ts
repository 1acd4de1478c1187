/** Serves LSP on the transport that the command line names. */
export function serve(): void {}
