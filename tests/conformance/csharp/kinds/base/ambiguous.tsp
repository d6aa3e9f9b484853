using Http;

namespace Kinds;

model Home { kind: "parcel"; address: string; }
model Locker { kind: "parcel"; locker: string; }
model Plugin { kind: string; settings: Record<string>; }
model Pickup { kind: "pickup"; store: "nearest" | int32; }
model Draft { title?: string; words?: int32; }
model Outline { title?: string; points?: string[]; }

model CaseAmbiguous {
  colliding?: Home | Locker;
  open?: Pickup | Plugin;
  alike?: Draft | Outline | int32;
}

@route("/ambiguous") @post op ambiguous(@body body: CaseAmbiguous): CaseAmbiguous;
