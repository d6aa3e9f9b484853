import "@typespec/http";
import "@typespec/events";

using Http;

namespace Shop.Refused;

model A {
  type: "a";
  size?: int32;
}
model B {
  type: "b";
}
model AlsoA {
  type: "a";
}
model Loose {
  type: string;
}
model Left {
  x: string;
}
model Right {
  x: string;
}
model WithHeader {
  type: "h";
  @header etag: string;
}
model C {
  sort: "c";
  size: int32;
}
model D {
  sort: "d";
}
model Box<T extends A | B> {
  item: T;
}
model Either<T> {
  value: T | B;
}

@Events.events
union Stream {
  a: A,
  b: B,
}

union Named {
  first: A,
  second: B,
}

model Bag {
  ...Record<A>;
  ...Record<B>;
}

model Wide {
  narrowed: A | B | string;
}
model Narrow extends Wide {
  narrowed: A | B;
}

model Holder {
  collides: A | AlsoA;
  open: A | Loose;
  clash: Left | Right;
  first: Named.first;
  boxed: Box<A | B>;
  either: Either<A>;
  narrow: Narrow;
  bag: Bag;
  preset: C | D = #{ sort: "c", size: 1 };
}

@route("/refused")
interface Refusals {
  @get read(): Holder;
  @put header(): A | WithHeader;
  @post untagged(): Left | B;
}
