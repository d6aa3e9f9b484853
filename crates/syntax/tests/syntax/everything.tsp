import "./other.tsp";
using TypeSpec.Http;

/** The file's namespace. */
@service({ title: "x" })
namespace Acme.Shop;

using Inner;

// A comment.
#suppress "rule" "reason"
@doc("""
  Text with "quotes", a \${gap} and 😀.
  """)
@a.metadata(#{ a: 1, ...b, c: #[1, -2.5e3, 0x1F, 0b1] }, string[], { a: b })
internal model Pet<T extends string | valueof int32 = "a", U = {}> extends Base<T> {
  @key id: string;
  "quoted-name"?: T | null = null;
  `model`: Record<int32 | "auto">[],
  metadata: { nested: [A, B] };
  ...Other<Name = string>;
}

model Copy is Pet;
model More is Pet { é: Pet.id::type }

scalar day extends plainDate { init fromParts(year: int32, ...rest: int32[]); init now() }
scalar id<T>;

union Kind extends string {
  #deprecated "old"
  cat: "cat",
  /** A dog. */ "dog",
  @doc("x") "a b": A & B,
  (C | D)[],
}

enum Size { small, large: "L"; huge: 3, ...Base }

interface Store<T> extends Reads<T>, Writes {
  @get list(@query page?: int32 = 1, ...Paging): T[] | Error;
  internal op copy<U> is list;
}

op ping(): void;
op pong is ping;

alias Text = | "a${Size.small}b${"c"}" | true | never | unknown;
alias Inline = @doc("x") model { a: enum { b }, c: union Named { d }, e: scalar extends string };
const limit: int32 = int32(5);
const since = typeof limit;

namespace Inner.Most {
  extern dec mark(target: unknown, value?: valueof string);
  extern fn pick(from: fn(a: string) => int32): valueof string;
}

@@doc(Pet.id, "Its id.");
