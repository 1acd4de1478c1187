// Loads the chunks of the bundled program. CommonJS and the bytecode that the build saved each take a good part off start-up.
const fs = require('node:fs');
const { createRequire } = require('node:module');
const path = require('node:path');
const vm = require('node:vm');

const CHECKSUM_BYTES = 4;
// Bytecode fits one build of V8 only. Any other compiles the source.
const BYTECODE_SUFFIX = `.${process.platform}-${process.arch}-${process.versions.v8}.bytecode`;

const folder = path.join(__dirname, '../dist/program');
const requireFromDist = createRequire(folder);

/** The chunks that have been loaded, by name. */
const chunks = new Map();

/**
 * V8 compares only the source's length, and would run stale or damaged bytecode. So the file ends in a checksum of
 * the source and the bytecode. Undefined before Node 20.15, which then does without bytecode.
 */
function checksumOf(source, bytecode) {
  const { crc32 } = require('node:zlib');
  return crc32?.(bytecode, crc32(source));
}

function readBytecode(file, source) {
  try {
    if (!fs.existsSync(file)) return undefined;
    const saved = fs.readFileSync(file);
    const bytecode = saved.subarray(0, -CHECKSUM_BYTES);
    return saved.readUInt32LE(bytecode.length) === checksumOf(source, bytecode) ? bytecode : undefined;
  } catch {
    return undefined;
  }
}

/** Runs a chunk on first use, and returns its exports. Its name starts with `./`. */
function loadChunk(name) {
  if (!chunks.has(name)) {
    const filename = folder + path.sep + name.slice(2);
    const source = fs.readFileSync(filename);
    const cachedData = readBytecode(filename + BYTECODE_SUFFIX, source);
    // The build writes only ASCII, which is quickest to decode as Latin-1.
    const script = new vm.Script(source.toString('latin1'), { filename, cachedData });
    chunks.set(name, { filename, script, exports: script.runInThisContext()(requireFromDist, loadChunk) });
  }
  return chunks.get(name).exports;
}

/** Saves the bytecode of every function that has run so far. */
function saveBytecode() {
  for (const { filename, script } of chunks.values()) {
    const bytecode = script.createCachedData();
    const checksum = Buffer.alloc(CHECKSUM_BYTES);
    checksum.writeUInt32LE(checksumOf(fs.readFileSync(filename), bytecode) ?? 0);
    fs.writeFileSync(filename + BYTECODE_SUFFIX, Buffer.concat([bytecode, checksum]));
  }
}

module.exports = { chunks, loadChunk, saveBytecode, run: () => loadChunk('./main.js') };
