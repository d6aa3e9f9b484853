import "@typespec/http";

using Http;

@service
namespace class.`2nd`;

model Uri {
  href: string;
}
model JsonElement {
  kind: string;
}
model Equals {
  left: string;
}
model `event` {
  `int`: int32;
}
model `½ 😀 <T>` {
  `*/ "quoted" \\ $Uri`: string;
}
model Filter {
  type: "filter";
  version: 2;
  `the "names"`?: string[];
}
model Ref {
  id: string;
}
model Text {
  type: "text";
}
model Image {
  type: "image\n";
}
enum Level {
  low,
  high,
}
enum Step {
  one: 1,
  two: 2,
}
scalar seconds extends duration;
@@encode(seconds, "seconds", int32);

@discriminator("kind")
model Part {
  kind: string;
}
model Line extends Part {
  kind: "line";
}
model Page extends Part {
  kind: "page";
}
model Rule extends Part {
  kind: "rule";
}

union Node {
  Node[],
  Record<Node>,
  boolean,
}

/** Is named as one of its own properties would be. */
union Int32Value {
  int32,
  string,
}

model Holder {
  framework: Uri | JsonElement | url;
  inherited: Equals | `event` | int32;
  odd: `½ 😀 <T>` | Ref | boolean;
  words: "class" | "ToString" | "to_string" | "" | "1" | "*/" | "a\"b\\" | "é\n" | "HolderWordsPreset" | "$List" | int32;
  twins: Text[] | Image[] | Level[] | string;
  sameType: int64[] | unixTimestamp32[][] | plainDate[][] | float32;
  nested: (string | null)[][] | Record<(int32 | null)[]> | Step;
  values: utcDateTime | seconds | boolean;
  binary: bytes | decimal | Record<unknown>;
  anything: unknown | Ref;
  tagged: Text | Image | Ref | Level;
  parts: string | (Line | Page)[];
  node: Node;
  self: Int32Value;
  `namespace`?: string[] | Filter | null;
  holder: string | Ref;
  refs: (string | Ref)[];
  anonymous: string | {
    name: string;
  };
}

@post
op send(@body body: Holder): void;
