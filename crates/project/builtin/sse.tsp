import "@typespec/http/streams";

namespace TypeSpec.SSE;

model SSEStream<Type> is Http.Streams.HttpStream<Type, "text/event-stream">;

extern dec terminalEvent(target);
