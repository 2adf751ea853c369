export type Page<T> = { items: T[]; next?: string };

export interface Shelter {
  opened: Date;
  species: Set<string>;
  residents: Map<string, number>;
  staff: Page<{ role: "vet"; licence: string } | { role: "keeper" }>;
}
