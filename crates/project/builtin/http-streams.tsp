import "@typespec/streams";
import "@typespec/http";

namespace TypeSpec.Http.Streams;

/** A body that delivers one `Type` after another. */
model HttpStream<Type, ContentType extends valueof string, BodyType extends bytes | string = string> is TypeSpec.Streams.Stream<Type> {
  @header contentType: typeof ContentType;
  @body body: BodyType;
}
/** A body with one `Type` on each line, as JSON. */
model JsonlStream<Type> is HttpStream<Type, "application/jsonl">;
