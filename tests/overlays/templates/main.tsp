// Unions in templates, and as their arguments.
import "@typespec/http";

using Http;

@service
namespace Zoo;

model Cat { type: "cat"; lives: int32; }
model Dog { type: "dog"; breed: string; }
model Tagged<Name extends string> { type: Name; note: string; }

model Page<T> { items: T[]; cursor?: string | int32; }
model Either<T> { value: T | string; other: boolean; }
model Pair<A, B = Cat | Dog> { first: A; second: B; }
model Limited<T extends Cat | Dog> { pet: T; }
model Envelope<T> { ...T; etag: string; }
union Maybe<T> { T, boolean }
alias Many<T> = T | T[];

model Pets is Page<Cat | Dog>;
model Boxed is Envelope<{ pet: Cat | Dog }>;

model Keeper {
  page: Page<Cat | Dog>;
  pets: Pets;
  count: Either<int32>;
  flag: Either<boolean>;
  pair: Pair<string>;
  limited: Limited<Cat | Dog>;
  maybe: Maybe<Cat>;
  many: Many<int32>;
  tagged: Tagged<"fox"> | Tagged<"owl">;
  partial: OmitProperties<Dog, "breed"> | Cat;
  boxed: Boxed;
}

op Save<T>(value: T, @query mode?: int32 | int64): void;

@route("/keepers") @post op keep(@body keeper: Keeper): Keeper;
@route("/pets") @post op save is Save<Cat | Dog>;
