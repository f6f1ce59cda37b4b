import { mkdtempSync, openSync, readFileSync, rmSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Measuring the bytes flattens each line, as a real write would. */
export function countingSink() {
  const sink = {
    lines: 0,
    bytes: 0,
    last: "",
    write(line) {
      sink.lines++;
      sink.bytes += Buffer.byteLength(line);
      sink.last = line;
    },
    result: () => sink,
  };
  return sink;
}

/** The same durability for all: one write call per record, and no fsync. */
export function fileSink() {
  const folder = mkdtempSync(join(tmpdir(), "ignite-bench-"));
  const file = join(folder, "out.log");
  const descriptor = openSync(file, "a");
  process.on("exit", () => rmSync(folder, { recursive: true }));
  return {
    descriptor,
    write(line) {
      writeSync(descriptor, line);
    },
    result() {
      const bytes = readFileSync(file);
      let lines = 0;
      for (let end = bytes.indexOf(10); end >= 0; end = bytes.indexOf(10, end + 1)) lines++;
      return { lines, last: bytes.subarray(bytes.lastIndexOf(10, -2) + 1).toString() };
    },
  };
}
