// Merge patches, which must keep their `null` and their optional properties.
import "@typespec/http";
using Http;

@service
namespace Studio;

model Frame { width: int32; finish?: "matte" | "gloss"; depth?: int32 | float64; }
model Label { text: string; }

model Print {
  @visibility(Lifecycle.Read) id: string;
  title: string;
  label?: Label;
  frame?: Frame;
  scale: int32 | float64;
  taken?: plainDate | utcDateTime;
}

model Ink { colour: string; dry?: boolean; }
model Paint { colour: string; coats: int32; }

@discriminated
union Medium { ink: Ink, paint: Paint }

model Canvas { medium: Medium; layers?: Medium[]; }
model CanvasChange is MergePatchCreateOrUpdate<Canvas>;

model Wall { type: "wall"; height: int32; }
model Stand { type: "stand"; }
model Show { place: Wall | Stand; }

@route("/prints") @patch op updatePrint(@body patch: MergePatchUpdate<Print>): Print;
@route("/canvases") @patch op updateCanvas(@body patch: CanvasChange): Canvas;
@route("/shows") @patch op updateShow(@body patch: MergePatchUpdate<Show>): Show;
