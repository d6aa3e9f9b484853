using Http;

namespace Kinds;

model Circle { shape: "circle"; radius: int32; }
model Square { shape?: "square"; side: int32; }

model CaseByHand {
  size?: "auto" | int32 | utcDateTime | int32[];
  pick?: string[] | Filter;
  figure?: Circle | Square;
  own?: string | float64;
}

@route("/by-hand") @post op byHand(@body body: CaseByHand): CaseByHand;
