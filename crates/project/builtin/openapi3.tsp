using TypeSpec.Reflection;

namespace TypeSpec.OpenAPI;

/** Writes a union as `oneOf` in OpenAPI, where it would be `anyOf`. */
extern dec oneOf(target: Union | ModelProperty);
/** Writes this `$ref` in place of the target's schema. */
extern dec useRef(target: Model | ModelProperty, ref: valueof string);
