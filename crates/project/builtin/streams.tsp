namespace TypeSpec.Streams;

@streamOf(Type) model Stream<Type> {}

extern dec streamOf(target);
