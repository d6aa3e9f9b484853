namespace Azure.ClientGenerator.Core;

enum Access { public: "public", internal: "internal" }
enum DocumentationMode { append: "append", replace: "replace" }
enum InitializedBy { individually: 1, parent: 2, customizeCode: 4 }
enum Usage { input: 2, output: 4, json: 256, xml: 512 }

model DecoratorOptions { scope?: string }
model ClientInitializationOptions extends DecoratorOptions { parameters?: Reflection.Model; initializedBy?: Reflection.EnumMember | Reflection.Union }
model ClientOptions extends DecoratorOptions { service?: Reflection.Namespace | Reflection.Namespace[]; name?: string; autoMergeService?: boolean }
model ExternalType { identity: string; package?: string; minVersion?: string }

extern fn addParameter(target);
extern fn exact(target);
extern fn removeParameter(target);
extern fn reorderParameters(target);
extern fn replaceParameter(target);
extern fn replaceResponseWithBytes(target);
extern fn replaceResponseWithVoid(target);

extern dec access(target);
extern dec alternateType(target);
extern dec apiVersion(target);
extern dec client(target);
extern dec clientApiVersions(target);
extern dec clientDoc(target);
extern dec clientInitialization(target);
extern dec clientLocation(target);
extern dec clientName(target);
extern dec clientNamespace(target);
extern dec clientOption(target);
extern dec convenientAPI(target);
extern dec deserializeEmptyStringAsNull(target);
extern dec operationGroup(target);
extern dec override(target);
extern dec paramAlias(target);
extern dec protocolAPI(target);
extern dec responseAsBool(target);
extern dec scope(target);
extern dec usage(target);
extern dec useSystemTextJsonConverter(target);

namespace Legacy {
  extern dec clientDefaultValue(target);
  extern dec disablePageable(target);
  extern dec flattenProperty(target);
  extern dec hierarchyBuilding(target);
  extern dec markAsLro(target);
  extern dec markAsPageable(target);
  extern dec nextLinkVerb(target);
}
