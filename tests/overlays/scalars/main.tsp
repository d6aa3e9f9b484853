// Unions that one type covers, wrappers, and shorthands.
import "@typespec/http";

using Http;

@service
namespace Meters;

scalar serial extends string;
enum Unit { watt, volt }
enum Phase { single }
union Only { Reading }

model Reading { value: float64; unit: Unit; }
model Place { latitude: float64; longitude: float64; }
model Street { name: string; number: int32; }
model SerialFilter { serials?: string[]; exact?: boolean; }
model Owner { id: string; nickname?: string; }
model Threshold { limit: int32; }

model Meter {
  number: int32 | float64;
  wide: int16 | int64 | null;
  flag: true | false;
  named: serial | "unknown";
  members: Unit.watt | Unit.volt;
  only: Only;
  interval?: "auto" | int32 = "auto";

  @encode("unixTimestamp", int64)
  since: utcDateTime | boolean;

  where: Place | Street;
  phase: Phase | Reading;
  readings: Reading | Reading[];
  filter?: string[] | SerialFilter | null;
  owner: string | Owner;
  threshold: int32 | Threshold;
}

@post op install(@body meter: Meter): Meter;
