// Loaded into a command: at its end it writes its peak resident kilobytes to descriptor 3.
process.on('exit', () => require('node:fs').writeSync(3, String(process.resourceUsage().maxRSS)));
