// Error responses that lack `@error`.
import "@typespec/http";
using Http;

@service
namespace Depot;

model Parcel { weight: int32; }
model Trouble { code: string; }
model Refusal { reason: string; }
model Lost { @statusCode _: 404; @body body: Trouble; }
model Failure<Code, T> { @statusCode _: Code; @body body: T; }
model Reply<Code, T> { @statusCode _: Code; @body body: T; }

@route("/model") op onModel(): Parcel | Lost;
@route("/template") op onTemplate(): Parcel | Failure<409, string> | Failure<500, Trouble>;
@route("/body") op onBody(): Reply<200, Parcel> | Reply<403, Refusal>;
@route("/spread") op onSpread(): Parcel | (BadRequestResponse & Trouble);
