import type { ReadProgress } from "../../contract/progress.ts";
import { Notices } from "./notices.ts";

export type Completeness = "complete" | "unknown";

/**
 * What a request has learnt about its answer. All of the request's work shares one such object, and can only add to it:
 * completeness that has become `unknown` stays so.
 */
export class Remarks extends Notices {
  /** Set by an action to a tag that changes whenever its answer may change. */
  etag: string | undefined;
  /** Hears each new `progress`. */
  onProgress: ((progress: ReadProgress) => void) | undefined;
  private readonly proved: string[] = [];
  private isInDoubt = false;
  private metCensus = false;
  private reached: ReadProgress | undefined;
  private hasKept = false;

  /** A part of a request, such as one field in GraphQL, has remarks of its own, which also reach those of the `whole`. */
  constructor(private readonly whole?: Remarks) {
    super(whole);
  }

  /** Whether every object that exists and fits the request is in the collections. Undefined before the first read. */
  get completeness(): Completeness | undefined {
    return this.isInDoubt ? "unknown" : this.proved.length > 0 ? "complete" : undefined;
  }

  /** While the answer is complete, a sentence for each different proof that it rests on. */
  get proofs(): string[] {
    return this.isInDoubt ? [] : this.proved;
  }

  /** Whether a collection that was read has a `complete_for`. */
  get readsCensus(): boolean {
    return this.metCensus;
  }

  /** How far a read has got, if it has kept work that it need not do again. */
  get progress(): ReadProgress | undefined {
    return this.hasKept ? this.reached : undefined;
  }

  noteKept(): void {
    this.hasKept = true;
  }

  advance(done: number, total: number): void {
    this.reached = { done, total };
    if (this.hasKept) this.onProgress?.(this.reached);
  }

  noteCensus(): void {
    this.metCensus = true;
    this.whole?.noteCensus();
  }

  prove(proof: string): void {
    if (!this.proved.includes(proof)) this.proved.push(proof);
    this.whole?.prove(proof);
  }

  weaken(): void {
    this.isInDoubt = true;
    this.whole?.weaken();
  }
}
