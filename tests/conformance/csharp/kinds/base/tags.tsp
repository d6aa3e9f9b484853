using Http;

namespace Kinds;

model Note { type?: "note"; text: string; }
model Sketch { type?: "sketch"; width?: int32; }
model Photo { type: "photo"; source: string | int32; }
model Gift { type: "gift"; to: string; }

@discriminator("kind")
model Vehicle { kind?: string; wheels?: int32; }
model Bike extends Vehicle { kind: "bike"; bell: boolean; }
model Car extends Vehicle { kind: "car"; }

model CaseTags {
  optional?: Note | Sketch | Photo;
  required?: Photo | Gift;
  beside?: Note | Photo | int32;
  listed?: (Photo | Gift)[] | string;
  existing?: Bike | Car;
}

model Timeout { code: "timeout"; after: int32; }
model Refused { code: "refused"; by: string; }

@error
model Trouble { cause: Timeout | Refused; detail?: string | int32; }

@route("/tags") @post op tags(@body body: CaseTags): CaseTags | Trouble;
