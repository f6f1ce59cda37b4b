import type { transport } from "winston";

interface RotatingFile {
  maxsize?: number | null;
  rotatedWhileOpening?: boolean;
  _endStream?(done: () => void): void;
}

/** Once for each transport: closes the two gaps through which a File transport with `maxsize` loses records in a burst. */
export function guardRotation(target: transport): void {
  const file = target as RotatingFile;
  const endStream = file._endStream;
  if (!file.maxsize || !endStream) return;
  // winston unpipes the file in the middle of a read, and what that read returns goes nowhere.
  file._endStream = (done) => process.nextTick(() => endStream.call(file, done));
  // With this flag it destroys a file that has just opened. Without, it rotates one write later.
  target.on("open", () => {
    file.rotatedWhileOpening = false;
  });
}
