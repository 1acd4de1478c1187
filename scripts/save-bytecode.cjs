// Loaded before the program, to save its bytecode when it ends.
process.on('exit', require('../server/bin/program.js').saveBytecode);
// Bytecode fits only the flags that V8 had when it was saved.
require('node:v8').setFlagsFromString = () => {};
