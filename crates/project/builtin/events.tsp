using TypeSpec.Reflection;

namespace TypeSpec.Events;

/** Gives the media type of an event, or of its payload. */
extern dec contentType(target: UnionVariant | ModelProperty, contentType: valueof string);
/** Marks the property of an event that holds its payload. */
extern dec data(target: ModelProperty);
/** Makes each variant of a union a kind of event. */
extern dec events(target: Union);
