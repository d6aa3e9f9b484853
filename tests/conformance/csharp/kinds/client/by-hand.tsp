// Overlays as a person writes them. They get their C# too.
import "../base/main.tsp";

using Azure.ClientGenerator.Core;

namespace Kinds;

model SizeResponse { auto?: "auto"; pixels?: int32; fixed_at?: utcDateTime; db_ids?: int32[]; }
@@alternateType(CaseByHand.size, SizeResponse, "csharp");

@@alternateType(CaseByHand.pick, Filter, "csharp");

@discriminator("shape")
model Figure { shape: string; }
model RoundFigure extends Figure { ...Circle; }
model SquareFigure extends Figure { shape: "square"; side: int32; }
@@alternateType(CaseByHand.figure, Figure, "csharp");

model Amount { text?: string; number?: float64; }
@@alternateType(CaseByHand.own, Amount, "csharp");
