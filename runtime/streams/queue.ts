/** Big enough that growing is rare, small enough that an idle queue costs little. */
const CHUNK_SIZE = 256;

interface Chunk<T> {
  readonly items: (T | undefined)[];
  next: Chunk<T> | undefined;
}

/** First in, first out, each in O(1). It grows in linked chunks, so nothing is ever copied or moved. */
export class Queue<T> {
  #head = newChunk<T>();
  #tail = this.#head;
  #read = 0;
  #write = 0;
  #size = 0;

  get size(): number {
    return this.#size;
  }

  push(item: T): void {
    if (this.#write === CHUNK_SIZE) {
      this.#tail = this.#tail.next = newChunk();
      this.#write = 0;
    }
    this.#tail.items[this.#write++] = item;
    this.#size++;
  }

  /** The oldest item, or undefined if there is none. */
  peek(): T | undefined {
    return this.#head.items[this.#read];
  }

  /** Takes the oldest item. The queue must not be empty. */
  shift(): T {
    const item = this.peek() as T;
    this.#head.items[this.#read++] = undefined;
    if (--this.#size === 0) this.#read = this.#write = 0;
    else if (this.#read === CHUNK_SIZE) {
      this.#head = this.#head.next!;
      this.#read = 0;
    }
    return item;
  }

  clear(): void {
    this.#head = this.#tail = newChunk();
    this.#read = this.#write = this.#size = 0;
  }
}

function newChunk<T>(): Chunk<T> {
  return { items: new Array<T | undefined>(CHUNK_SIZE), next: undefined };
}
