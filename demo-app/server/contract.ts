/** What the pages and the API agree on. */

export interface Fox {
  readonly name: string;
  readonly latin: string;
  readonly range: string;
  readonly coat: string;
  /** Ear length, where a red fox's is 1. */
  readonly ears: number;
}

export interface ChatLine {
  readonly from: string;
  readonly text: string;
}
