// Types that the SDK has, names and places only because an overlay says so.
import "@typespec/http";
using Http;

@service
namespace Hooks;

model Opened { type: "opened"; by: string; }
model Closed { type: "closed"; }
model Moved { type: "moved"; to: string; }

union Notice { Opened, Closed, Moved }
union Level { "low", "high", token }
scalar token extends string;

model Filter { limit: int32 | float64; }

@route("/ping") op ping(): void;
@route("/search") @post op search(@body filter: Filter): void;
