// The emitter ignores an alternate on a part, and sends a replaced model as JSON. So most parts get no overlay.
import "@typespec/http";

using Http;

@service
namespace Photos;

model Crop { edit: "crop"; width: int32; }
model Blur { edit: "blur"; radius: int32; }

model Upload {
  /** The picture. */
  file: HttpPart<bytes>;

  edit?: HttpPart<Crop | Blur>;
  sizes: HttpPart<"auto" | int32>[];
}

@post op upload(
  @header contentType: "multipart/form-data",
  @multipartBody body: Upload,
): void;
