import { type Level, rankOf } from "../contract.js";
import { type FieldSet, mergeFieldSets } from "../record/fields.js";

/** What a run knows of its backlog. */
interface RunsBacklog {
  onAnswer(): void;
  /** Writes what is held from this rank up. An older copy of the package lacks it. */
  replayFrom?(rank: number, context: Entrance): void;
}

/** What a replay needs of a context. */
export interface Entrance {
  enter(run: Run, action: () => void): void;
}

/** Whether `context.setLevel` has asked for this level in the run's request or job. */
export const isOpenedIn = (run: Run | undefined, level: Level) =>
  rankOf(level) >= (run?.root.openedRank ?? Infinity);

/**
 * One `context.run`, request or job. It refers to no run but its root, so a job that starts each
 * round from inside the last builds no chain.
 */
export class Run {
  /** The outermost run, or the request's own. A backlog belongs to it. */
  readonly root: Run;
  /** On a root: what each `withBacklog` holds for it. */
  backlogs: Map<object, RunsBacklog> | undefined;
  /** On a root: the rank from which `context.setLevel` has its records written. */
  openedRank: number | undefined;
  /** On a request or job: its closing record is written, although what it started may go on. */
  isAnswered = false;
  /** It only stands for the run of a held record, so nothing is held in it. */
  isReplay = false;
  /** On a root: the error that was last written in it at `error`, which needs no second record. */
  lastError: unknown;
  isRequest = false;
  isJob = false;
  /** On a request: the fields of the run in which its server was started. */
  #outside: FieldSet | undefined;
  /** On a request or job: what runs inside it have added, for its closing record. */
  #addedInside: FieldSet | undefined;
  /** With those of the runs between it and the root. Never changed in place. */
  #own: FieldSet;
  #seenRoot: FieldSet | undefined;
  #all: FieldSet | undefined;

  constructor(own: FieldSet, enclosing?: Run) {
    this.root = enclosing?.root ?? this;
    this.#own = enclosing && enclosing !== this.root ? mergeFieldSets(enclosing.#own, own) : own;
  }

  static forRequest(own: FieldSet, enclosing: Run | undefined): Run {
    // A reused connection may still be inside the last request's run.
    const outside =
      enclosing && (enclosing.root.isRequest ? enclosing.root.#outside : enclosing.all);
    const run = new Run(mergeFieldSets(outside, own));
    run.isRequest = true;
    run.#outside = outside;
    return run;
  }

  /** Its own fields over the root's, as they are now. */
  get all(): FieldSet {
    if (this.root === this) return this.#own;
    if (!this.#all || this.#seenRoot !== this.root.#own) {
      this.#seenRoot = this.root.#own;
      this.#all = mergeFieldSets(this.#seenRoot, this.#own);
    }
    return this.#all;
  }

  /** The fields of a request's or job's closing record. */
  get summary(): FieldSet {
    return mergeFieldSets(this.#addedInside, this.#own);
  }

  add(added: FieldSet): void {
    this.#own = mergeFieldSets(this.#own, added);
    this.#all = undefined;
    const { root } = this;
    if (root !== this && (root.isRequest || root.isJob))
      root.#addedInside = mergeFieldSets(root.#addedInside, added);
  }

  onAnswer(): void {
    this.isAnswered = true;
    if (this.backlogs) for (const backlog of this.backlogs.values()) backlog.onAnswer();
  }
}
