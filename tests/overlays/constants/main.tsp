// Models that only a number, a boolean or an envelope tells apart.
import "@typespec/http";
using Http;

@service
namespace Ledger;

model First { version: 1; amount: string; }
model Second { version: 2; amount: string; }
model Passed { ok: true; note: string; }
model Failed { ok: false; note: string; }
model Unlimited { kind: "unlimited"; }

@discriminated
union Limit {
  count: int32,
  until: plainDate,
}

model Entry {
  record: First | Second;
  audit?: Passed | Failed;
  history?: First[] | Second[];
  limit?: Limit | Unlimited;
}

@post op save(@body entry: Entry): Entry;
