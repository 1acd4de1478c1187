// Compiles the bundled program. CommonJS and the bytecode that the build saved each take a good part off start-up.
const fs = require('node:fs');
const { createRequire } = require('node:module');
const path = require('node:path');
const vm = require('node:vm');

const filename = path.join(__dirname, '../dist/program.js');
// Bytecode fits one build of V8 only. Any other compiles the source.
const bytecodeFile = `${filename}.${process.platform}-${process.arch}-${process.versions.v8}.bytecode`;

const script = new vm.Script(fs.readFileSync(filename, 'utf8'), {
  filename,
  cachedData: fs.existsSync(bytecodeFile) ? fs.readFileSync(bytecodeFile) : undefined,
});

module.exports = { script, bytecodeFile, run: () => script.runInThisContext()(createRequire(filename)) };
