using TypeSpec.Reflection;

namespace TypeSpec.Versioning;

/** The target exists from this version on. */
extern dec added(target: Model | ModelProperty | Operation | Enum | EnumMember | Union | UnionVariant | Scalar | Interface, version: EnumMember);
/** The property was required before this version. */
extern dec madeOptional(target: ModelProperty, version: EnumMember);
/** The property was optional before this version. */
extern dec madeRequired(target: ModelProperty, version: EnumMember);
/** The target is gone from this version on. */
extern dec removed(target: Model | ModelProperty | Operation | Enum | EnumMember | Union | UnionVariant | Scalar | Interface, version: EnumMember);
/** The target was called `oldName` before this version. */
extern dec renamedFrom(target: Model | ModelProperty | Operation | Enum | EnumMember | Union | UnionVariant | Scalar | Interface, version: EnumMember, oldName: valueof string);
/** The operation returned `oldType` before this version. */
extern dec returnTypeChangedFrom(target: Operation, version: EnumMember, oldType: unknown);
/** The property was an `oldType` before this version. */
extern dec typeChangedFrom(target: ModelProperty, version: EnumMember, oldType: unknown);
/** Chooses the versions of the libraries that a namespace, or one of its versions, builds on. */
extern dec useDependency(target: EnumMember | Namespace, ...versionRecords: EnumMember[]);
/** Names the enum that lists a namespace's versions, oldest first. */
extern dec versioned(target: Namespace, versions: Enum);
