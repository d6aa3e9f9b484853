// What refers to a versioned type has to be in the same versions.
import "@typespec/http";
import "@typespec/versioning";

using Http;
using Versioning;

@service
@versioned(Versions)
namespace Trains;

enum Versions { v1, v2 }

@added(Versions.v2)
model Berth { number: int32; }

model Seat { type: "seat"; }

@added(Versions.v2)
model Cabin { type: "cabin"; berth: Berth; }

union Place { Seat, @added(Versions.v2) Cabin }

model Ticket {
  place: Place;

  @added(Versions.v2)
  sleeper?: Berth | boolean;

  @added(Versions.v2)
  extras?: { berth: Berth; size: int32 | float64 }[];

  @added(Versions.v2)
  upgrade?: { to: "berth"; berth: Berth } | { to: "first" };
}

@post op book(@body ticket: Ticket): Ticket;
