const SHELVES = 32;

/** A span of held records, from any runs. Its records live only as long as it does. */
export interface Shelf {
  readonly id: number;
  bytes: number;
}

/**
 * One limit for many backlogs. A backlog keeps its records weakly, under their shelf, so letting go
 * of the oldest shelf frees them in every run. That needs no list of runs, which would outlive them.
 */
export class Shelves {
  readonly maxBytes: number;
  /** Oldest first. */
  readonly #shelves = new Map<number, Shelf>();
  #newest: Shelf = { id: 0, bytes: 0 };
  #bytes = 0;

  constructor(maxBytes: number) {
    this.maxBytes = maxBytes;
  }

  /** `undefined` once it has been pushed out. */
  find(id: number): Shelf | undefined {
    return this.#shelves.get(id);
  }

  /** Makes room, and returns the shelf for a record of this size. */
  reserve(bytes: number): Shelf {
    while (this.#bytes + bytes > this.maxBytes) {
      const oldest = this.#shelves.values().next().value as Shelf;
      this.release(oldest, oldest.bytes);
    }
    let shelf = this.#newest;
    if (!shelf.bytes || shelf.bytes >= this.maxBytes / SHELVES) {
      shelf = this.#newest = { id: shelf.id + 1, bytes: 0 };
      this.#shelves.set(shelf.id, shelf);
    }
    shelf.bytes += bytes;
    this.#bytes += bytes;
    return shelf;
  }

  release(shelf: Shelf, bytes: number): void {
    shelf.bytes -= bytes;
    this.#bytes -= bytes;
    if (shelf.bytes) return;
    this.#shelves.delete(shelf.id);
    // Its records must not stay alive through this field.
    if (shelf === this.#newest) this.#newest = { id: shelf.id, bytes: 0 };
  }
}
