export interface Page<T> {
  items: T[];
  next: string | null;
}

export type Change =
  { kind: "renamed"; name: string } | { kind: "tagged"; tags: Set<string> };

export interface Entry {
  /** @minimum 1 */
  id: number;
  at: Date;
  change: Change;
}
