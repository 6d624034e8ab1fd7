/** A seeded generator (mulberry32): the same seeds give the same sequence on every host. */
export class Random {
  private state = 0x9e3779b9;

  constructor(...seeds: number[]) {
    for (const seed of seeds)
      this.state = (Math.imul(this.state ^ seed, 0x85ebca6b) + Math.floor(this.fraction() * 2 ** 32)) | 0;
  }

  fraction(): number {
    let mixed = (this.state = (this.state + 0x6d2b79f5) | 0);
    mixed = Math.imul(mixed ^ (mixed >>> 15), mixed | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  }

  /** From `low` to `high`, inclusive. */
  between(low: number, high: number): number {
    return low + Math.floor(this.fraction() * (high - low + 1));
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.between(0, items.length - 1)] as Item;
  }
}
