/** A fault that ends the reading of a file. */
export class FileError extends Error {
  readonly line: number | undefined;
  /** The formats that the file may be in, if the fault is that its content does not show which. */
  readonly candidates: string[];

  constructor(message: string, line?: number, candidates: string[] = []) {
    super(message);
    this.candidates = candidates;
    this.line = line;
  }
}
