// Compiles the bundled program. CommonJS and the bytecode that the build saved each take a good part off start-up.
const fs = require('node:fs');
const { createRequire } = require('node:module');
const path = require('node:path');
const vm = require('node:vm');

const CHECKSUM_BYTES = 4;

const filename = path.join(__dirname, '../dist/program.js');
// Saved bytecode is loaded whole, so the server and the commands each have their own.
const frontEnd = /^--(?!check-worker)/.test(process.argv[2]) ? 'server' : 'commands';
// Bytecode fits one build of V8 only. Any other compiles the source.
const bytecodeFile = `${filename}.${frontEnd}-${process.platform}-${process.arch}-${process.versions.v8}.bytecode`;

/**
 * V8 compares only the source's length, and would run stale or damaged bytecode. So the file ends in a checksum of
 * the source and the bytecode. Undefined before Node 20.15, which then does without bytecode.
 */
function checksumOf(source, bytecode) {
  const { crc32 } = require('node:zlib');
  return crc32?.(bytecode, crc32(source));
}

function readBytecode(source) {
  try {
    const saved = fs.readFileSync(bytecodeFile);
    const bytecode = saved.subarray(0, -CHECKSUM_BYTES);
    return saved.readUInt32LE(bytecode.length) === checksumOf(source, bytecode) ? bytecode : undefined;
  } catch {
    return undefined;
  }
}

function compile() {
  const source = fs.readFileSync(filename);
  // The build writes only ASCII, which is quickest to decode as Latin-1.
  return new vm.Script(source.toString('latin1'), { filename, cachedData: readBytecode(source) });
}

const script = compile();

/** Saves the bytecode of every function that has run so far. */
function saveBytecode() {
  const bytecode = script.createCachedData();
  const checksum = Buffer.alloc(CHECKSUM_BYTES);
  checksum.writeUInt32LE(checksumOf(fs.readFileSync(filename), bytecode) ?? 0);
  fs.writeFileSync(bytecodeFile, Buffer.concat([bytecode, checksum]));
}

module.exports = { script, saveBytecode, run: () => script.runInThisContext()(createRequire(filename)) };
