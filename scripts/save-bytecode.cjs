// Loaded before the program, to save its bytecode when it ends.
process.on('exit', require('../server/bin/program.js').saveBytecode);
