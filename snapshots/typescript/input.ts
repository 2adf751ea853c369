declare const brand: unique symbol;

export type UserId = string & { readonly [brand]: "user" };

/** @format email */
export type Email = string;

interface Address {
  street: string;
  position?: readonly [latitude: number, longitude: number];
}

export interface User {
  id: UserId;
  emails: Email[];
  address: Address | null;
  width: `${number}px`;
  visits: Map<number, Date>;
}

export type UserPatch = Partial<Pick<User, "emails" | "address">>;

export interface Tree<T extends { id: string }> {
  value: T;
  children: Tree<T>[];
}

export type Outcome<T> =
  { status: "done"; value: T } | { status: "failed"; reason: string };

export type Team = Outcome<Tree<Pick<User, "id">>>;
