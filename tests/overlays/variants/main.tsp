// Variants that a plain hierarchy or wrapper cannot stand for.
import "@typespec/http";
using Http;

@service
namespace Garden;

// A `null` with a name has a tag value of its own.
@discriminated
union Watering {
  daily: int32,
  note: string | null,
  off: null,
}

model Rose { name: string; thorns: int32; }
model Fern { name: string; }
model OtherPlant { kind: string; name: string; family: string; }

// The base holds the default variant.
@discriminated(#{ envelope: "none" })
union Plant {
  rose: Rose,
  fern: Fern,
  OtherPlant,
}

model Spade { type: "spade"; }
model HandMower { type: "mower"; power: "hand"; width: int32; }
model MotorMower { type: "mower"; power: "petrol" | "battery"; watts: int32; }

@discriminator("cut")
model Shears { type: "shears"; cut: string; length: int32; }
model BypassShears extends Shears { cut: "bypass"; }
model AnvilShears extends Shears { cut: "anvil"; anvil: string; }

model Bed {
  watering: Watering;
  plants: Plant[];

  // A second tag parts the mowers, and the shears bring theirs.
  tool?: Spade | HandMower | MotorMower | Shears;

  sown?: plainDate | utcDateTime;
  links?: string[] | url[];
  harvests?: plainDate[] | utcDateTime[];
  checked?: unixTimestamp32 | int64;
}

@post op save(@body bed: Bed): Bed;
