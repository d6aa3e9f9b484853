// Every kind of tag.
import "@typespec/http";

using Http;

@service
namespace Alerts;

enum Channel { pager: "pager", fax: "facsimile" }
union Level { low: "low", high: "high" }

model Entity { id: string; }
model Mail extends Entity { type: "mail"; address: string; }
model Text { type?: "text"; number: string; }
model Pager { type: Channel.pager; code: int32; }
model Fax { type: Channel.fax; }
model Quiet { type: Level.low; until: utcDateTime; }
model Many { type: "one" | "two"; count: int32; }
model Renamed {
  @encodedName("application/json", "type") via: "renamed";
  style: int32;
}
model Extra extends Record<string> { type: "extra"; }
model Spreading { type: "spreading"; ...Record<string>; }

@discriminator("kind")
model Shape { kind: string; }
model Circle extends Shape { kind: "circle"; radius: float32; }
model Square extends Shape { kind: "square"; side: float32; }
model Line extends Shape { kind: "line"; }
model Blob { kind: "blob"; }

#deprecated "Use Mail."
model Telex { type: "telex"; }

model Point { x: int32; }
model Area { size: int32; }

@discriminated
union Wrapped { point: Point, area: Area, names: string[] }

@discriminated(#{ envelope: "none", discriminatorPropertyName: "sort" })
union Flat { point: Point, area: Area }

@discriminated(#{ discriminatorPropertyName: "t", envelopePropertyName: "data" })
union Custom { point: Point, `big area`: Area }

model Alert {
  inherited: Mail | Text;
  members: Pager | Fax | Quiet;
  many: Many | Mail;
  renamed: Renamed | Mail;
  open: Extra | Spreading;
  siblings: Circle | Square;
  withBase: Shape | Blob;
  wrapped: Wrapped;
  flat: Flat[];
  custom: Custom;
  beside: "none" | Mail | Text;

  #suppress "deprecated" "Still sent."
  old: Mail | Telex;

  #suppress "deprecated" "Still sent."
  older: Telex | Telex[];
}

@post op send(@body alert: Alert): Alert;
