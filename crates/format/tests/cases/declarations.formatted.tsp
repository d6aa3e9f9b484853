import "./other.tsp";
import "@acme/library";
using Acme.Library;

@service(#{ title: "Shop" })
namespace Acme.Shop;
@doc("An order.")
@tag
model Order<T, U = string> extends Base {
  @key id: string;
  `quoted-name`?: T | null = null;

  @minLength(1)
  @maxLength(9)
  @pattern("a+")
  code: string;

  ...Common;

  /** Its size. */
  size: int32;

  #suppress "rule" "reason"
  `sub`: `model`.metadata;

  @secret
  token: string;
}
model Copy is Order<string>;
model AnOrderWithAVeryLongNameIndeed
  extends AnotherModelWithAnEvenLongerNameThanThat {}
model Page<Item extends {id: string}> is Paged<
  ItemWithAVeryLongNameIndeed,
  AnotherArgumentWithAVeryLongName
>;

scalar day extends plainDate {
  init fromParts(year: int32, ...rest: int32[]);
  init now();
}
scalar id;
union Kind extends string {
  cat: "cat",
  "dog",
  @doc("x") `a b`: A & B,
}
enum Size {
  small,
  large: "L",
  ...Base,
}
interface Store<T> extends Reads<T>, Writes {
  @get list(@query page?: int32 = 1, ...Paging): T[] | Error;

  internal copy is list;
}
op create(
  @header("content-type") contentType: "application/json",
  @body order: Order<string>,
): Created | Error;
op read(id: string):
  | SomeResponseWithALongName
  | AnotherResponseWithALongName
  | AnErrorResponse;
extern dec mark(target: unknown, value?: valueof string | int32);
extern fn pick(from: fn(a: string) => int32): valueof string;
const limit: int32 = int32(5);
@@doc(
  Order.id,
  "A description that is much too long to share one line with its target."
);
namespace Empty {

}
