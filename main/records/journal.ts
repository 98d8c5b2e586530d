import { Slice } from '../slices';
import { headerLine, jsonLine } from './format';
import { GrowingFile, type OnGrowth } from './growing-file';
import { newPartOf, type Series } from './layout';

const PART_BYTES = 1_000_000;
const WRITE_CHARACTERS = 250_000;
/** The backlog must have room for one result for each line of the longest script. */
const MAX_BACKLOG = 300_000;

interface JournalOptions<Item> {
  folder: string;
  series: Series;
  /** What each part's header says besides its format. */
  about?: object;
  /** Gives the form in which an item is stored. By default it is stored as it is. */
  toStored?: (item: Item) => object;
  onGrowth: OnGrowth;
}

/** Queues items, and writes them to a series of files as one line of JSON each. */
export class Journal<Item extends object> {
  readonly #backlog: Item[] = [];
  #part?: GrowingFile;

  constructor(private readonly options: JournalOptions<Item>) {}

  /** Queues an item. Returns false if the disk is so far behind that it has to be left out. */
  add(item: Item): boolean {
    return this.#backlog.length < MAX_BACKLOG && this.#backlog.push(item) > 0;
  }

  /** Writes what has been added so far. After a failure, what was not written is still queued. */
  async write(): Promise<void> {
    const { folder, series, about, onGrowth } = this.options;
    for (let left = this.#backlog.length; left > 0;) {
      if (!this.#part || this.#part.size >= PART_BYTES) {
        const path = await newPartOf(folder, series);
        this.#part = new GrowingFile(path, headerLine(series, about), onGrowth);
      }
      const lines = await this.#nextLines();
      await this.#part.append(lines.join(''));
      left -= this.#backlog.splice(0, lines.length).length;
    }
  }

  async #nextLines(): Promise<string[]> {
    const { toStored = (item: Item): object => item } = this.options;
    const [lines, slice] = [new Array<string>(), new Slice()];
    let characters = 0;
    for (const item of this.#backlog) {
      const line = jsonLine(toStored(item));
      lines.push(line);
      if ((characters += line.length) >= WRITE_CHARACTERS) break;
      if (slice.isOver) await slice.next();
    }
    return lines;
  }
}
