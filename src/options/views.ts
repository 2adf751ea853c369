/** Keys joined by dots, or a list of keys and indexes. */
export type PathRequest = string | readonly (string | number)[];

/** A view, as the config file gives it. */
export type ViewRequest = {
  /** The schema that it picks from: its key in the document, or its type's name. */
  from: string;
  description?: string | undefined;
  fields: Readonly<
    Record<string, PathRequest | { path: PathRequest; default?: unknown }>
  >;
};

export type ViewRequests = Readonly<Record<string, ViewRequest>>;
