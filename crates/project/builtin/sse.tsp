import "@typespec/http/streams";

using TypeSpec.Reflection;

namespace TypeSpec.SSE;

/** A body of server-sent events, whose kinds are the variants of `Type`. */
model SSEStream<Type extends Union> is Http.Streams.HttpStream<Type, "text/event-stream">;

/** Marks the event after which the client should disconnect. */
extern dec terminalEvent(target: UnionVariant);
