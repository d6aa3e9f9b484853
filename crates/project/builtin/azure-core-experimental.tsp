using TypeSpec.Reflection;

namespace Azure.Core.Experimental;

/** Gives a property another type, wherever it is used. */
extern dec changePropertyType(target: ModelProperty, newType: Model | Union | Scalar | Enum);
/** Adds to a model those properties of another that it lacks. */
extern dec copyProperties(target: Model, sourceModel: Model);
/** Adds to a union those variants of another that it lacks. */
extern dec copyVariants(target: Union, sourceUnion: Union);
