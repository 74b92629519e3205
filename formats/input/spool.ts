/** Keeps a stream of bytes for reading at any place: in memory while it is short, and else in a temporary file. */
import { randomUUID } from "node:crypto";
import { closeSync, openSync, readSync, unlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** The default of `body_size`, so that a request's body needs no disk. */
const MAX_IN_MEMORY = 32 * 1024 * 1024;

export class Spool {
  length = 0;
  private parts: Uint8Array[] = [];
  private file: number | undefined;

  append(bytes: Uint8Array): void {
    this.parts.push(bytes);
    this.length += bytes.length;
    if (this.length <= MAX_IN_MEMORY) return;
    if (this.file === undefined) {
      const path = join(tmpdir(), `polyvault-${randomUUID()}`);
      this.file = openSync(path, "wx+", 0o600);
      // Without a name, the file goes away however the process ends.
      unlinkSync(path);
    }
    for (const part of this.parts.splice(0)) writeFileSync(this.file, part);
  }

  /** The range must lie within what has been appended. */
  read(start: number, length: number): Buffer {
    if (this.file !== undefined) {
      const bytes = Buffer.alloc(length);
      return bytes.subarray(0, readSync(this.file, bytes, 0, length, start));
    }
    if (this.parts.length !== 1) this.parts = [Buffer.concat(this.parts)];
    return asBuffer(this.parts[0]).subarray(start, start + length);
  }

  close(): void {
    if (this.file !== undefined) closeSync(this.file);
  }
}

export const asBuffer = ({ buffer, byteOffset, length }: Uint8Array): Buffer => Buffer.from(buffer, byteOffset, length);
