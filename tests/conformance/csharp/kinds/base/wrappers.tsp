using Http;

namespace Kinds;

model Limit { above: int32; }
model Window { from: int32; to?: int32; }
model Piece { text: string; size?: "auto" | int32; }
enum Level { low, high: "very-high" }
enum Step { one: 1, two: 2 }
enum Ratio { half: 0.5, whole: 1.5 }
union Tone { string, warm: "warm" }
union Rank { int64, first: 1 }
@encode("unixTimestamp", int32) scalar epoch extends utcDateTime;
@encode("rfc7231") scalar httpDate extends utcDateTime;
@encode("seconds", int32) scalar seconds extends duration;
@encode("base64url") scalar token extends bytes;
@encode(string) scalar bigId extends int64;
model Pieces is Piece[];
model Boxed<T> { content: T; }
alias Loose = { loose: boolean; };
union Tree { string, Branch }
model Branch { left: Tree; right?: Tree[]; }
#deprecated "Use Limit."
model OldLimit { most: int32; least: int32; }

model CaseWrappers {
  approval?: Limit | "always" | "never";
  models?: Limit | Window | null;
  reply: string | Piece[];
  named?: Pieces | boolean;
  lists?: string[] | int32[] | int32[][] | Piece[];
  holes?: (int32 | null)[] | string;
  map?: Record<Piece> | string[] | float64;
  maps?: Record<Record<int32>> | string;
  each?: (string | int32)[];
  keyed?: Record<boolean | Limit | Window>;
  deep?: (string | Limit | Window)[] | int32;
  anything?: Record<unknown> | string;
  anonymous?: { a: string; } | { b: int32; c?: "x" | int32; } | boolean;
  instances?: Boxed<string> | Boxed<int32>[] | boolean;
  instance?: Boxed<Limit> | int32;
  aliased?: Loose | string[] | int32;
  options?: ("x" | "y")[] | boolean;
  tree?: Tree;
  #suppress "deprecated" "The old form is still sent."
  old?: OldLimit | boolean;
}

model CaseScalars {
  level?: Level | int32;
  step?: Step | string;
  ratio?: Ratio | boolean;
  tone?: Tone | Window;
  rank?: Rank[] | boolean;
  link?: url | int32;
  when?: utcDateTime | "now";
  zoned?: offsetDateTime | boolean;
  either?: utcDateTime | epoch;
  httpDate?: httpDate | int32;
  day?: plainDate | int32;
  time?: plainTime | int32;
  span?: duration | seconds;
  data?: bytes | int32;
  token?: token | boolean;
  id?: bigId | boolean;
  small?: int16 | string;
  tiny?: uint8 | boolean;
  huge?: uint64 | string;
  exact?: decimal | string;
  single?: float32 | string;
  @encode("unixTimestamp", int64) encoded?: utcDateTime | boolean;
}

@route("/wrappers") @post op wrappers(@body body: CaseWrappers): CaseWrappers;
@route("/scalars") @post op scalars(@body body: CaseScalars): CaseScalars;

// Nothing uses this model, so the SDK has no class for its wrapper.
model Unused { value: Window | Limit | float64[]; }
