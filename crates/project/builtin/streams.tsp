using TypeSpec.Reflection;

namespace TypeSpec.Streams;

/** A sequence of `Type` that arrives over time. */
@streamOf(Type) model Stream<Type> {}

/** Makes a model a stream, and says what its items are. */
extern dec streamOf(target: Model, type: unknown);
