// Loaded before the program: at its end, saves the bytecode of every function that has run.
const fs = require('node:fs');
const { script, bytecodeFile } = require('../server/bin/program.js');

process.on('exit', () => fs.writeFileSync(bytecodeFile, script.createCachedData()));
