using TypeSpec.Reflection;

namespace TypeSpec.Xml;

/** For `@encode`: the formats of XML Schema. */
enum Encoding { xmlDateTime, xmlDate, xmlTime, xmlDuration, xmlBase64Binary }

/** Writes a property as an attribute, and not as an element. */
extern dec attribute(target: ModelProperty);
/** Gives the target another name in XML. */
extern dec name(target: unknown, name: valueof string);
/** Puts the target in an XML namespace: a URI with a prefix, or a member of an `@nsDeclarations` enum. */
extern dec ns(target: unknown, ns: string | EnumMember, prefix?: valueof string);
/** Makes an enum a table of XML namespaces, from prefix to URI. */
extern dec nsDeclarations(target: Enum);
/** Writes a property's items or text with no element around them. */
extern dec unwrapped(target: ModelProperty);
