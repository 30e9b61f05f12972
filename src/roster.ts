interface Place<Item> {
  readonly item: Item;
  previous: Place<Item> | undefined;
  next: Place<Item> | undefined;
}

/**
 * Things that come and go quickly, oldest first. A `Set` would do, but each table that V8 discards still points to its
 * items and to the next table. Once one is in the old generation, it drags all later requests there too.
 */
export class Roster<Item> {
  #first: Place<Item> | undefined;
  #last: Place<Item> | undefined;
  #size = 0;

  get size(): number {
    return this.#size;
  }

  get oldest(): Item | undefined {
    return this.#first?.item;
  }

  /** The result takes the item out. It may be called more than once. */
  add(item: Item): () => void {
    const place: Place<Item> = { item, previous: this.#last, next: undefined };
    if (this.#last === undefined) this.#first = place;
    else this.#last.next = place;
    this.#last = place;
    this.#size += 1;
    return () => this.#remove(place);
  }

  items(): Item[] {
    const items: Item[] = [];
    for (let place = this.#first; place !== undefined; place = place.next) items.push(place.item);
    return items;
  }

  #remove(place: Place<Item>): void {
    const { previous, next } = place;
    if (previous === undefined && this.#first !== place) return;
    if (previous === undefined) this.#first = next;
    else previous.next = next;
    if (next === undefined) this.#last = previous;
    else next.previous = previous;
    place.previous = undefined;
    place.next = undefined;
    this.#size -= 1;
  }
}
