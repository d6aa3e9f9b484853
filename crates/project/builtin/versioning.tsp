namespace TypeSpec.Versioning;

extern dec added(target);
extern dec madeOptional(target);
extern dec madeRequired(target);
extern dec removed(target);
extern dec renamedFrom(target);
extern dec returnTypeChangedFrom(target);
extern dec typeChangedFrom(target);
extern dec useDependency(target);
extern dec versioned(target);
