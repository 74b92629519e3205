/** Lets callers take turns at something of which there is only so much. */
import type { Deadline } from "../common/deadline.ts";
import type { Requester } from "../common/requester.ts";

interface Claim {
  requester: Requester;
  seat(): void;
}

export class Seats {
  readonly waiting = new Set<Claim>();
  readonly taken = new Set<Claim>();

  /** The last of `total` seats is kept for callers with an account. */
  constructor(
    private readonly perCaller: number,
    private readonly total: number,
  ) {}

  isFullFor(requester: Requester): boolean {
    return this.seatsOf(requester) >= this.perCaller;
  }

  /** Waits for a seat, or throws `busy`, and keeps the seat while the work runs. */
  async during<T>(deadline: Deadline, work: () => Promise<T>): Promise<T> {
    const claim = { requester: deadline.requester } as Claim;
    const seated = new Promise<void>((seat) => this.waiting.add(Object.assign(claim, { seat })));
    try {
      this.assign();
      if (this.waiting.has(claim)) await deadline.waitFor(seated, "computing time");
      return await work();
    } finally {
      this.waiting.delete(claim);
      this.taken.delete(claim);
      this.assign();
    }
  }

  private seatsOf({ id }: Requester): number {
    return [...this.taken].filter(({ requester }) => requester.id === id).length;
  }

  /** A free seat goes to whoever has fewest, and among those to whoever has waited longest since having one. */
  private assign(): void {
    while (this.taken.size < this.total) {
      const isOpen = [...this.taken].filter(({ requester }) => !requester.hasAccount).length < this.total - 1;
      const [next] = [...this.waiting]
        .filter(({ requester }) => !this.isFullFor(requester) && (isOpen || requester.hasAccount))
        .sort((a, b) => this.seatsOf(a.requester) - this.seatsOf(b.requester));
      if (!next) return;
      // The caller's other claims go to the back of the queue.
      for (const claim of [...this.waiting].filter(({ requester }) => requester.id === next.requester.id)) {
        this.waiting.delete(claim);
        (claim === next ? this.taken : this.waiting).add(claim);
      }
      next.seat();
    }
  }
}
