namespace TypeSpec.Xml;

enum Encoding { xmlDateTime, xmlDate, xmlTime, xmlDuration, xmlBase64Binary }

extern dec attribute(target);
extern dec name(target);
extern dec ns(target);
extern dec nsDeclarations(target);
extern dec unwrapped(target);
