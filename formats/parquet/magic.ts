/** The four bytes with which a Parquet file starts and ends. An encrypted one has PARE. */
export const MAGIC = "PAR1";

/** A text may start with the same letters, but has none of the control characters of Parquet's headers. */
export const isParquet = (head: Buffer): boolean =>
  /^PAR[1E]/.test(head.toString("latin1", 0, MAGIC.length)) && (head.includes(0x15) || head.includes(0));
