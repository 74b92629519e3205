/** Sets of numbers below 32 as bit masks, in which bit i stands for the number i. */

export function bitMaskOf(set: readonly number[]): number {
  let bits = 0;
  for (const element of set) bits |= 1 << element;
  return bits;
}

/** The elements of a bit mask, ascending. */
export function elementsOf(mask: number): number[] {
  const elements: number[] = [];
  for (let rest = mask; rest !== 0; rest &= rest - 1) elements.push(lowestBit(rest));
  return elements;
}

/** The least element of a bit mask that is not empty. */
export function lowestBit(mask: number): number {
  return 31 - Math.clz32(mask & -mask);
}

export function countBits(bits: number): number {
  const pairs = bits - ((bits >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
