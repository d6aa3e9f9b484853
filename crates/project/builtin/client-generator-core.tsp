using TypeSpec.Reflection;

namespace Azure.ClientGenerator.Core;

/** For `@access`: who can see something in the SDK. */
enum Access {
  /** The SDK's users. */ public: "public",
  /** Only the SDK's own code. */ internal: "internal",
}
/** For `@clientDoc`: what becomes of the docs that are there. */
enum DocumentationMode {
  /** The new text follows them. */ append: "append",
  /** The new text takes their place. */ replace: "replace",
}
/** For `@clientInitialization`: who creates a client. */
enum InitializedBy {
  /** The user, with its constructor. */ individually: 1,
  /** The client above it. */ parent: 2,
  /** Code that is written by hand. */ customizeCode: 4,
}
/** For `@usage`: how a type travels. */
enum Usage {
  /** In requests. */ input: 2,
  /** In responses. */ output: 4,
  /** As JSON. */ json: 256,
  /** As XML. */ xml: 512,
}

/** The options that every decorator of this library takes. */
model DecoratorOptions {
  /** The languages that it applies to, such as `"csharp"` or `"!python"`. All by default. */ scope?: string;
}
/** The options of `@clientInitialization`. */
model ClientInitializationOptions extends DecoratorOptions {
  /** The parameters that move from the methods to the client. */ parameters?: Model;
  /** Who creates the client: members of `InitializedBy`. */ initializedBy?: EnumMember | Union;
}
/** The options of `@client`. */
model ClientOptions extends DecoratorOptions {
  /** The service or services that the client calls. */ service?: Namespace | Namespace[];
  /** What the client is called. */ name?: string;
  /** Takes in all operations of those services. */ autoMergeService?: boolean;
}
/** For `@alternateType`: a type from a package in the SDK's language. */
model ExternalType {
  /** Its full name in that language. */ identity: string;
  /** The package that has it. */ package?: string;
  /** The oldest release of the package that will do. */ minVersion?: string;
}

/** A copy of an operation with one more parameter, for `@override`. */
extern fn addParameter(operation: Operation, parameter: ModelProperty): Operation;
/** Keeps a name for `@clientName` as it is spelled, whatever the language's casing. */
extern fn exact(name: valueof string): valueof string;
/** A copy of an operation without one parameter, for `@override`. */
extern fn removeParameter(operation: Operation, selector: valueof string | ModelProperty): Operation;
/** A copy of an operation with its parameters in this order, for `@override`. */
extern fn reorderParameters(operation: Operation, order: valueof string[]): Operation;
/** A copy of an operation with one parameter exchanged, for `@override`. */
extern fn replaceParameter(operation: Operation, selector: valueof string | ModelProperty, replacement: ModelProperty): Operation;
/** A copy of an operation that returns raw bytes, for `@override`. */
extern fn replaceResponseWithBytes(operation: Operation): Operation;
/** A copy of an operation that returns nothing, for `@override`. */
extern fn replaceResponseWithVoid(operation: Operation): Operation;

/** Makes the target public or internal in the SDK. */
extern dec access(target: ModelProperty | Model | Operation | Enum | Union | Namespace, value: EnumMember, scope?: valueof DecoratorOptions | string);
/** Makes the SDK use another type in place of the target's. */
extern dec alternateType(target: ModelProperty | Scalar | Model | Enum | Union, alternate: unknown | ExternalType, scope?: valueof DecoratorOptions | string);
/** Says whether a parameter carries the API's version. */
extern dec apiVersion(target: ModelProperty, value?: valueof boolean, scope?: valueof DecoratorOptions | string);
/** Makes a namespace or an interface a client of the SDK. */
extern dec client(target: Namespace | Interface, options?: ClientOptions, scope?: valueof string);
/** Names the enum of all API versions that the client offers. */
extern dec clientApiVersions(target: Namespace, value: Enum, scope?: valueof DecoratorOptions | string);
/** Adds to the target's docs in the SDK, or replaces them. */
extern dec clientDoc(target: unknown, documentation: valueof string, mode: EnumMember, scope?: valueof DecoratorOptions | string);
/** Says who creates a client, and with which parameters. */
extern dec clientInitialization(target: Namespace | Interface, options: ClientInitializationOptions, scope?: valueof string);
/** Moves an operation to another client, or a parameter between a client and a method. */
extern dec clientLocation(source: Operation | ModelProperty, target: Interface | Namespace | Operation | (valueof string), scope?: valueof DecoratorOptions | string);
/** Gives the target another name in the SDK. The wire keeps the old one. */
extern dec clientName(target: unknown, rename: valueof string, scope?: valueof DecoratorOptions | string);
/** Puts the target in another namespace of the SDK. */
extern dec clientNamespace(target: Namespace | Interface | Model | Enum | Union, rename: valueof string, scope?: valueof DecoratorOptions | string);
/** Passes an experimental setting to one language's emitter. */
extern dec clientOption(target: unknown, name: valueof string, value: unknown | (valueof unknown), scope?: valueof DecoratorOptions | string);
/** Says whether the SDK gets the method that takes and returns models. */
extern dec convenientAPI(target: Operation | Namespace | Interface, flag?: valueof boolean, scope?: valueof DecoratorOptions | string);
/** Makes the SDK read `""` in this property as null. */
extern dec deserializeEmptyStringAsNull(target: ModelProperty, scope?: valueof DecoratorOptions | string);
/** The older way to make a sub-client. `@client` does that now. */
extern dec operationGroup(target: Namespace | Interface, scope?: valueof DecoratorOptions | string);
/** Gives an operation's method the signature of another operation. */
extern dec override(target: Operation, override: Operation, scope?: valueof DecoratorOptions | string);
/** Lets a client's parameter stand for the operations' parameters of another name. */
extern dec paramAlias(target: ModelProperty, paramAlias: valueof string, scope?: valueof DecoratorOptions | string);
/** Says whether the SDK gets the method that takes and returns raw content. */
extern dec protocolAPI(target: Operation | Namespace | Interface, flag?: valueof boolean, scope?: valueof DecoratorOptions | string);
/** Makes a `HEAD` method return true on success and false on 404. */
extern dec responseAsBool(target: Operation, scope?: valueof DecoratorOptions | string);
/** Generates an operation or a parameter only for some languages. */
extern dec scope(target: Operation | ModelProperty, scope?: valueof DecoratorOptions | string);
/** Adds to the ways in which the SDK takes a type to be used, such as `Usage.input`. */
extern dec usage(target: Model | Enum | Union | Namespace, value: EnumMember | Union, scope?: valueof DecoratorOptions | string);
/** Gives a C# model a converter for `System.Text.Json`. */
extern dec useSystemTextJsonConverter(target: Model, scope?: valueof DecoratorOptions | string);

/** Decorators that keep older SDKs compatible. */
namespace Legacy {
  /** Gives a property a default that the client sends. */
  extern dec clientDefaultValue(target: ModelProperty, value: valueof string | boolean | numeric, scope?: valueof DecoratorOptions | string);
  /** Makes a paged operation's method return one response, and no iterator. */
  extern dec disablePageable(target: Operation, scope?: valueof DecoratorOptions | string);
  /** Lifts the properties of a nested model into the outer one, in the SDK. */
  extern dec flattenProperty(target: ModelProperty, scope?: valueof DecoratorOptions | string);
  /** Gives a model another parent in the SDK. */
  extern dec hierarchyBuilding(target: Model, value: Model, scope?: valueof DecoratorOptions | string);
  /** Makes the SDK treat an operation as long-running. */
  extern dec markAsLro(target: Operation, scope?: valueof DecoratorOptions | string);
  /** Makes the SDK treat an operation as paged. */
  extern dec markAsPageable(target: Operation, scope?: valueof DecoratorOptions | string);
  /** Sets the verb with which later pages are fetched. */
  extern dec nextLinkVerb(target: Operation, verb: "GET" | "POST", scope?: valueof DecoratorOptions | string);
}
