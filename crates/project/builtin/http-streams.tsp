import "@typespec/streams";
import "@typespec/http";

namespace TypeSpec.Http.Streams;

model HttpStream<Type, ContentType extends valueof string, BodyType = string> is TypeSpec.Streams.Stream<Type> {
  @header contentType: typeof ContentType;
  @body body: BodyType;
}
model JsonlStream<Type> is HttpStream<Type, "application/jsonl">;
