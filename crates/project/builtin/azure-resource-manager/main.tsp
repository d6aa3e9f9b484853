import "@typespec/http";
import "@typespec/openapi";
import "@typespec/rest";
import "@typespec/versioning";
import "@azure-tools/typespec-azure-core";
import "@azure-tools/typespec-azure-resource-manager/common-types";
import "@azure-tools/typespec-azure-resource-manager/operations";
import "@azure-tools/typespec-azure-resource-manager/legacy";

using TypeSpec.Http;
using TypeSpec.Reflection;

namespace Azure.ResourceManager;

model ExtensionResource<Properties extends {}, PropertiesOptional extends valueof boolean = true> extends CommonTypes.ExtensionResource { properties?: Properties }
model PrivateEndpointConnectionResource<Description extends valueof string = ""> is CommonTypes.PrivateEndpointConnection;
model PrivateEndpointConnectionUpdate { properties?: OptionalProperties<UpdateableProperties<CommonTypes.PrivateEndpointConnectionProperties>> }
model PrivateLink<Description extends valueof string = ""> is CommonTypes.PrivateLinkResource;
model ProxyResource<Properties extends {}, PropertiesOptional extends valueof boolean = true> extends CommonTypes.ProxyResource { properties?: Properties }
model ResourceListCustomResult<Result> { @pageItems value: Result[]; @nextLink nextLink?: string }
model ResourceListResult<Resource extends Foundations.SimpleResource> is Core.Page<Resource>;
union ResourceProvisioningState { Succeeded: "Succeeded", Failed: "Failed", Canceled: "Canceled", string }
model TrackedResource<Properties extends {}, PropertiesOptional extends valueof boolean = true> extends CommonTypes.TrackedResource { properties?: Properties }

model AvailabilityZonesProperty { zones?: string[] }
model BillingDataProperty { billingData: CommonTypes.BillingData }
model DefaultProvisioningStateProperty { @visibility(Lifecycle.Read) provisioningState?: ResourceProvisioningState }
model EncryptionProperty { encryption: CommonTypes.Encryption }
model EntityTagProperty { @visibility(Lifecycle.Read) eTag?: string }
model ExtendedLocationProperty { @visibility(Lifecycle.Read, Lifecycle.Create) extendedLocation?: CommonTypes.ExtendedLocation }
model ManagedByProperty { managedBy?: string }
model ManagedServiceIdentityProperty { identity?: CommonTypes.ManagedServiceIdentity }
model ManagedSystemAssignedIdentityProperty { identity?: CommonTypes.SystemAssignedServiceIdentity }
model ResourceKindProperty<Type extends string = string> { @visibility(Lifecycle.Read, Lifecycle.Create) kind?: Type }
model ResourcePlanProperty { plan?: CommonTypes.Plan }
model ResourceSkuProperty { sku?: CommonTypes.Sku }

model ArmFilterParameter { @query filter?: string }
model ArmLocationResource<BaseType extends "Tenant" | "Subscription" | "ResourceGroup" | "Location" | "Extension" = never> { ...LocationResourceParameter }
model ArmSkipParameter { @query skip?: int64 }
model ArmTopParameter { @query top?: int64 }
model ExtensionActionScope<StringType extends string = string> is Extension.ScopeParameter<StringType>;
model ExtensionResourceActionScope is TenantActionScope;
alias ExtensionResourceInstanceParameters<Resource extends Foundations.SimpleResource> = ResourceInstanceParameters<Resource, Foundations.ExtensionBaseParameters>;
model KeysOf<Resource> {}
model LocationParameter { @path location: string }
model LocationResourceParameter { @path location: Core.azureLocation }
model ParentKeysOf<Resource> {}
model ProviderNamespace<Resource extends {}> { @path provider: "Microsoft.ThisWillBeReplaced" }
model ResourceGroupLocationResource is ArmLocationResource;
model ResourceInstanceParameters<Resource extends {}, BaseParameters = Foundations.DefaultBaseParameters<Resource>, Provider extends {} = ProviderNamespace<Resource>> { ...BaseParameters; ...Provider }
model ResourceNameParameter<Resource extends Foundations.SimpleResource, KeyName extends valueof string = "", SegmentName extends valueof string = "", NamePattern extends valueof string = "^[a-zA-Z0-9-]{3,24}$", Type extends string = string> { @path name: Type }
model ResourceParentParameters<Resource extends Foundations.SimpleResource, BaseParameters = Foundations.DefaultBaseParameters<Resource>, Provider extends {} = ProviderNamespace<Resource>> { ...BaseParameters; ...Provider }
model ResourceUriParameter { @path resourceUri: string }
model SkipTokenParameter { @query skipToken: string }
model SubscriptionActionScope is TenantActionScope;
model SubscriptionLocationActionScope is ArmLocationResource;
model SubscriptionLocationResource is ArmLocationResource;
model TenantActionScope { @path @visibility(Lifecycle.Read) name: string }
alias TenantInstanceParameters<Resource extends Foundations.SimpleResource> = ResourceInstanceParameters<Resource, Foundations.TenantBaseParameters>;
model TenantLocationActionScope is ArmLocationResource;
model TenantLocationResource is ArmLocationResource;

model ArmAcceptedLroResponse<Description extends valueof string = "Resource operation accepted.", LroHeaders extends Model = ArmLroLocationHeader & Core.Foundations.RetryAfterHeader> { ...AcceptedResponse; ...LroHeaders }
model ArmAcceptedResponse<Message extends valueof string = "Resource operation accepted.", ExtraHeaders extends Model = Core.Foundations.RetryAfterHeader> { ...AcceptedResponse; ...ExtraHeaders }
model ArmAsyncOperationHeader<StatusMonitor extends {} = ArmOperationStatus, UrlValue extends string = string, FinalResult extends Model | unknown | void = never> { @header azureAsyncOperation?: UrlValue }
model ArmCombinedLroHeaders<StatusMonitor extends {} = ArmOperationStatus, FinalResult extends Model | unknown | void = void, PollingUrlValue extends string = Rest.ResourceLocation<StatusMonitor>, FinalUrlValue extends string = string> { @header azureAsyncOperation?: PollingUrlValue; @header location?: FinalUrlValue }
model ArmCreatedResponse<ResponseBody, ExtraHeaders extends Model = Core.Foundations.RetryAfterHeader> { ...CreatedResponse; ...ExtraHeaders; @body body: ResponseBody }
model ArmDeleteAcceptedLroResponse<LroHeaders extends Model = ArmLroLocationHeader & Core.Foundations.RetryAfterHeader> { ...AcceptedResponse; ...LroHeaders }
model ArmDeleteAcceptedResponse is ArmAcceptedResponse;
model ArmDeletedNoContentResponse is NoContentResponse;
model ArmDeletedResponse is OkResponse;
model ArmLroLocationHeader<LroPollingOptions extends Core.PollingOptions = Core.StatusMonitorPollingOptions<PollingModel = ArmOperationStatus>, FinalResult extends Model | unknown | void = void, UrlValue extends string = string> { @header location?: UrlValue }
model ArmNoContentResponse<Message extends valueof string = "Operation completed successfully."> is NoContentResponse;
model ArmOperationStatus<Properties extends {} = never, StatusValues extends Union = ResourceProvisioningState> { @visibility(Lifecycle.Read) properties?: Properties; status: StatusValues; id: string; @visibility(Lifecycle.Read) name?: string; @visibility(Lifecycle.Read) startTime?: utcDateTime; @visibility(Lifecycle.Read) endTime?: utcDateTime; @visibility(Lifecycle.Read) percentComplete?: float64; @visibility(Lifecycle.Read) error?: CommonTypes.ErrorDetail }
model ArmResourceCreatedResponse<Resource extends Foundations.SimpleResource, LroHeaders extends Model = Core.Foundations.RetryAfterHeader> { ...CreatedResponse; ...LroHeaders; @bodyRoot body: Resource }
model ArmResourceCreatedSyncResponse<Resource extends Foundations.SimpleResource> is CreatedResponse { @bodyRoot body: Resource }
model ArmResourceExistsResponse is NoContentResponse;
model ArmResourceNotFoundResponse is NotFoundResponse;
model ArmResourceUpdatedResponse<Resource extends Foundations.SimpleResource> is ArmResponse<Resource>;
model ArmResponse<ResponseBody> is OkResponse { @bodyRoot body: ResponseBody }

model ArmFeatureFileOptions { featureName: string; fileName: string; description: string; title?: string; termsOfService?: string; version?: string }
model ResourceOperationOptions { resourceType?: Reflection.Model; allowStaticRoutes?: boolean; omitTags?: boolean }

alias ApiVersionParameter = CommonTypes.ApiVersionParameter;
alias CustomerManagedKeyEncryption = CommonTypes.CustomerManagedKeyEncryption;
alias ErrorResponse = CommonTypes.ErrorResponse;
alias InfrastructureEncryption = CommonTypes.InfrastructureEncryption;
alias KeyEncryptionIdentity = CommonTypes.KeyEncryptionIdentity;
alias KeyEncryptionKeyIdentity = CommonTypes.KeyEncryptionKeyIdentity;
alias PrivateEndpoint = CommonTypes.PrivateEndpoint;
alias PrivateEndpointConnection = CommonTypes.PrivateEndpointConnection;
alias PrivateEndpointConnectionParameter = CommonTypes.PrivateEndpointConnectionParameter;
alias PrivateEndpointConnectionProperties = CommonTypes.PrivateEndpointConnectionProperties;
alias PrivateEndpointConnectionProvisioningState = CommonTypes.PrivateEndpointConnectionProvisioningState;
alias PrivateEndpointServiceConnectionStatus = CommonTypes.PrivateEndpointServiceConnectionStatus;
alias PrivateLinkResource = CommonTypes.PrivateLinkResource;
alias PrivateLinkResourceListResult = CommonTypes.PrivateLinkResourceListResult;
alias PrivateLinkResourceListResultV5 = CommonTypes.PrivateLinkResourceListResultV5;
alias PrivateLinkResourceProperties = CommonTypes.PrivateLinkResourceProperties;
alias PrivateLinkServiceConnectionState = CommonTypes.PrivateLinkServiceConnectionState;
alias SubscriptionIdParameter = CommonTypes.SubscriptionIdParameter;
alias Encryption = EncryptionProperty;
alias EncryptionConfiguration = CommonTypes.Encryption;
#deprecated "Write `EntityTagProperty` in place of `EntityTag`."
alias EntityTag = EntityTagProperty;
#deprecated "Write `ManagedByProperty` in place of `ManagedBy`."
alias ManagedBy = ManagedByProperty;
#deprecated "Write `ManagedServiceIdentityProperty` in place of `ManagedServiceIdentity`."
alias ManagedServiceIdentity = ManagedServiceIdentityProperty;
#deprecated "Write `ManagedSystemAssignedIdentityProperty` in place of `ManagedSystemAssignedIdentity`."
alias ManagedSystemAssignedIdentity = ManagedSystemAssignedIdentityProperty;
alias NspConfiguration<KeyName extends valueof string = "networkSecurityPerimeterConfigurationName", Description extends valueof string = ""> = CommonTypes.NspConfigurationResource<KeyName, Description>;
alias PrivateEndpointConnectionResourceListResult = CommonTypes.PrivateEndpointConnectionListResult;
alias PrivateEndpointConnectionResourceListResultV5 = CommonTypes.PrivateEndpointConnectionListResultV5;
alias PrivateLinkResourceParameter<Segment extends valueof string = "privateLinkResources", ResourceNamePattern extends valueof string = string("^[a-z][a-zA-Z0-9]*$"), MinLength extends valueof int32 = 3, MaxLength extends valueof int32 = 63> = CommonTypes.PrivateLinkResourceNameParameter;
alias ResourceGroupParameter = CommonTypes.ResourceGroupNameParameter;
#deprecated "Write `Azure.Core.armResourceIdentifier` in place of `ResourceIdentifier`."
alias ResourceIdentifier<AllowedResourceTypes extends Core.ArmResourceIdentifierAllowedResource[] = never> = Core.armResourceIdentifier<AllowedResourceTypes>;
#deprecated "Write `Azure.Core.ArmResourceIdentifierAllowedResource` in place of `ResourceIdentifierAllowedResource`."
alias ResourceIdentifierAllowedResource = Core.ArmResourceIdentifierAllowedResource;
#deprecated "Write `ResourceKindProperty` in place of `ResourceKind`."
alias ResourceKind = ResourceKindProperty;
#deprecated "Write `ResourcePlanProperty` in place of `ResourcePlan`."
alias ResourcePlan = ResourcePlanProperty;
#deprecated "Write `ResourceSkuProperty` in place of `ResourceSku`."
alias ResourceSku = ResourceSkuProperty;

/** Chooses the version of the common types that a service, or one version of it, refers to. */
extern dec armCommonTypesVersion(target: Namespace | EnumMember, version: valueof string | EnumMember);
/** Marks a namespace whose resources several providers share. */
extern dec armLibraryNamespace(target: Namespace);
/** Makes a namespace a resource provider, by default under its own name. */
extern dec armProviderNamespace(target: Namespace, providerNamespace?: valueof string);
/** Fills in the provider's name in an operation's route. */
extern dec armProviderNameValue(target: Operation);
/** Marks an operation as an action on a resource. */
extern dec armResourceAction(target: Operation, resourceModel: Model, resourceName?: valueof string);
/** Marks the operation that tells whether a resource exists. */
extern dec armResourceCheckExistence(target: Operation, resourceModel: Model, resourceName?: valueof string);
/** Marks an action on all resources of a type, and not on one of them. */
extern dec armResourceCollectionAction(target: Operation);
/** Marks the operation that creates or replaces a resource. */
extern dec armResourceCreateOrUpdate(target: Operation, resourceModel: Model, resourceName?: valueof string);
/** Marks the operation that removes a resource. */
extern dec armResourceDelete(target: Operation, resourceModel: Model, resourceName?: valueof string);
/** Marks an operation that lists resources of one type. */
extern dec armResourceList(target: Operation, resourceModel: Model, resourceName?: valueof string);
/** Marks an interface of operations on resources, which get their routes and their tag from it. */
extern dec armResourceOperations(target: Interface, resourceOperationOptions?: (valueof ResourceOperationOptions) | unknown);
/** Marks the operation that fetches a resource. */
extern dec armResourceRead(target: Operation, resourceModel: Model, resourceName?: valueof string);
/** Marks the operation that changes parts of a resource. */
extern dec armResourceUpdate(target: Operation, resourceModel: Model, resourceName?: valueof string);
/** Marks a model that only stands for a resource in the path of others. */
extern dec armVirtualResource(target: Model, provider?: valueof string);
/** Says that a resource is attached to other resources. */
extern dec extensionResource(target: Model);
/** Says which file of a split output something goes to. */
extern dec featureFile(target: Model | Operation | Interface | Namespace, featureName: EnumMember);
/** Describes one file of a split output. */
extern dec featureFileOptions(target: EnumMember, options: valueof ArmFeatureFileOptions);
/** Splits the output into one file for each member of an enum. */
extern dec featureFiles(target: Namespace, features: Enum);
/** Names the properties that tell the items of an array apart. */
extern dec identifiers(entity: ModelProperty | Array<unknown>, properties: valueof string[]);
/** Puts a resource under a location. `@parentResource` with `ArmLocationResource` supersedes it. */
extern dec locationResource(target: Model);
/** Says what a resource lies under, such as a subscription. */
extern dec resourceBaseType(target: Model, baseType: "Tenant" | "Subscription" | "ResourceGroup" | "Location" | "Extension");
/** Puts a resource under a resource group, which is also the default. */
extern dec resourceGroupResource(target: Model);
/** Says that a resource exists only once, under a fixed name. */
extern dec singleton(target: Model, keyValue?: valueof string | "default");
/** Puts a resource directly under a subscription. */
extern dec subscriptionResource(target: Model);
/** Puts a resource directly under the tenant. */
extern dec tenantResource(target: Model);
/** Lets a provider use the resources of shared namespaces. */
extern dec useLibraryNamespace(target: Namespace, ...namespaces: Namespace[]);

namespace Foundations {
  alias BaseParameters<Resource extends {}> = DefaultBaseParameters<Resource>;
  model DefaultBaseParameters<Resource extends {}> { ...LocationBaseParameters; ...ResourceGroupParameter; ...ResourceUriParameter }
  alias DefaultProviderNamespace = ProviderNamespace<{}>;
  model ExtensionBaseParameters { ...ApiVersionParameter; ...ResourceUriParameter }
  model ExtensionScope<Resource extends SimpleResource> is ResourceParentParameters<Resource, ExtensionBaseParameters>;
  model LocationBaseParameters { ...SubscriptionBaseParameters; ...LocationParameter }
  model LocationScope<Resource extends SimpleResource> is ResourceParentParameters<Resource, LocationBaseParameters>;
  model ResourceGroupBaseParameters { ...SubscriptionBaseParameters; ...ResourceGroupParameter }
  model ResourceGroupScope<Resource extends SimpleResource> is ResourceParentParameters<Resource>;
  model SubscriptionBaseParameters { ...ApiVersionParameter; ...SubscriptionIdParameter }
  model SubscriptionScope<Resource extends SimpleResource> is ResourceParentParameters<Resource, SubscriptionBaseParameters>;
  model TenantBaseParameters { ...ApiVersionParameter }
  alias TenantParentScope<Resource extends SimpleResource> = TenantScope<Resource>;
  model TenantScope<Resource extends SimpleResource> is ResourceParentParameters<Resource, TenantBaseParameters>;

  model ArmTagsProperty { tags?: Record<string> }
  model ProxyResourceUpdateModel<Resource extends SimpleResource, Properties extends Model> { properties?: ResourceUpdateModelProperties<Resource, Properties> }
  model ResourceUpdateModel<Resource extends SimpleResource, Properties extends Model> is OptionalProperties<UpdateableProperties<OmitProperties<Resource, "name" | "Name" | "properties">>> { ...ProxyResourceUpdateModel<Resource, Properties> }
  model ResourceUpdateModelProperties<Resource extends SimpleResource, Properties extends Model> is OptionalProperties<UpdateableProperties<Properties>>;
  model SimpleResource { id?: string; name?: string; type?: string; systemData?: unknown }
  model TagsUpdateModel<Resource extends SimpleResource> is ArmTagsProperty;

  alias ActionType = CommonTypes.ActionType;
  alias AzureEntityResource = CommonTypes.AzureEntityResource;
  alias CheckNameAvailabilityReason = CommonTypes.CheckNameAvailabilityReason;
  alias CheckNameAvailabilityRequest = CommonTypes.CheckNameAvailabilityRequest;
  alias CheckNameAvailabilityResponse = CommonTypes.CheckNameAvailabilityResponse;
  alias createdByType = CommonTypes.createdByType;
  alias ErrorAdditionalInfo = CommonTypes.ErrorAdditionalInfo;
  alias ErrorDetail = CommonTypes.ErrorDetail;
  alias ExtendedLocation = CommonTypes.ExtendedLocation;
  alias ExtendedLocationType = CommonTypes.ExtendedLocationType;
  alias ExtensionResource = CommonTypes.ExtensionResource;
  alias ManagedServiceIdentity = CommonTypes.ManagedServiceIdentity;
  alias ManagedServiceIdentityType = CommonTypes.ManagedServiceIdentityType;
  alias Operation = CommonTypes.Operation;
  alias OperationDisplay = CommonTypes.OperationDisplay;
  alias OperationIdParameter = CommonTypes.OperationIdParameter;
  alias OperationListResult = CommonTypes.OperationListResult;
  alias OperationStatusResult = CommonTypes.OperationStatusResult;
  alias Origin = CommonTypes.Origin;
  alias Plan = CommonTypes.Plan;
  alias ProxyResource = CommonTypes.ProxyResource;
  alias Resource = CommonTypes.Resource;
  alias Sku = CommonTypes.Sku;
  alias SkuTier = CommonTypes.SkuTier;
  alias SystemAssignedServiceIdentity = CommonTypes.SystemAssignedServiceIdentity;
  alias SystemAssignedServiceIdentityType = CommonTypes.SystemAssignedServiceIdentityType;
  alias SystemData = CommonTypes.SystemData;
  alias TrackedResource = CommonTypes.TrackedResource;
  alias UserAssignedIdentities = CommonTypes.UserAssignedIdentities;
  alias UserAssignedIdentity = CommonTypes.UserAssignedIdentity;
  #deprecated "Write `Foundations.Resource` in place of `ArmResource`."
  alias ArmResource = Resource;
  #deprecated "Write `Foundations.ExtensionResource` in place of `ExtensionResourceBase`."
  alias ExtensionResourceBase = ExtensionResource;
  #deprecated "Write `Foundations.ManagedServiceIdentity` in place of `ManagedIdentityProperties`."
  alias ManagedIdentityProperties = ManagedServiceIdentity;
  #deprecated "Write `Foundations.ManagedServiceIdentityType` in place of `ManagedIdentityType`."
  alias ManagedIdentityType = ManagedServiceIdentityType;
  #deprecated "Write `Foundations.SystemAssignedServiceIdentity` in place of `ManagedSystemIdentityProperties`."
  alias ManagedSystemIdentityProperties = SystemAssignedServiceIdentity;
  alias ManagedSystemIdentityType = SystemAssignedServiceIdentityType;
  #deprecated "Write `Foundations.ProxyResource` in place of `ProxyResourceBase`."
  alias ProxyResourceBase = ProxyResource;
  #deprecated "Write `Foundations.Plan` in place of `ResourcePlanType`."
  alias ResourcePlanType = Plan;
  #deprecated "Write `Foundations.Sku` in place of `ResourceSkuType`."
  alias ResourceSkuType = Sku;
  #deprecated "Write `Foundations.TrackedResource` in place of `TrackedResourceBase`."
  alias TrackedResourceBase = TrackedResource;
}

namespace Extension {
  model ExtensionInstanceParameters<TargetResource extends {}, Resource extends {}> { ...TargetParameters<TargetResource>; ...ExtensionProviderNamespace<Resource> }
  model ExtensionParentParameters<TargetResource extends {}, ExtensionResource extends {}> is ExtensionInstanceParameters<TargetResource, ExtensionResource>;
  model ExtensionProviderNamespace<Resource extends {}> { @path extensionProvider: "Microsoft.ExtensionProviderNamespace" }
  model ExternalChildResource<ParentModel extends {}, ResourceType extends valueof string, ResourceParameterName extends valueof string, NamePattern extends valueof string = "", NameType extends string = string, Description extends valueof string = ""> { @path @visibility(Lifecycle.Read) name: NameType }
  model ExternalResource<TargetNamespace extends valueof string, ResourceType extends valueof string, ResourceParameterName extends valueof string, NamePattern extends valueof string = "", NameType extends string = string, Description extends valueof string = "", ParentType extends valueof "Tenant" | "Subscription" | "ResourceGroup" = "ResourceGroup"> { @path @visibility(Lifecycle.Read) name: NameType }
  model ManagementGroup<ParameterName extends valueof string = "managementGroupName"> { @path name: string }
  model ResourceGroup {}
  model ScopeParameter<Type extends string = string> { @path scope: Type }
  model ServiceGroup<ParameterName extends valueof string = "serviceGroupName"> { @path name: string }
  model Subscription {}
  model TargetBaseParameters<Resource extends {}> { ...Foundations.ResourceGroupBaseParameters; ...TargetProviderNamespace<Resource> }
  model TargetParameters<Resource extends {}> is TargetBaseParameters<Resource>;
  model TargetProviderNamespace<Resource extends {}> { @path provider: "Microsoft.TargetProviderNamespace" }
  model Tenant {}
}

namespace Extension.Private {
  extern dec builtInResource(target: Model);
  extern dec builtInResourceGroupResource(target: Model);
  extern dec builtInSubscriptionResource(target: Model);
}

namespace BaseTypes {
  union BaseType { Agent: "Agent", Relationship: "Relationship", string }
  model BaseTypeInfo { baseType: BaseType; version: string }

  /** Says which base type, in which version, a resource follows. */
  extern dec azureBaseType(target: Model, baseType: valueof BaseTypeInfo);
}

namespace BaseTypes.Agents {
  model Agent<Properties extends AgentProperties> is TrackedResource<Properties>;
  model AgentConversation<Properties extends ConversationProperties, AgentResource extends Foundations.Resource> is ProxyResource<Properties>;
  model AgentDefinition { `model`: string; instructions: string }
  model AgentDefinitionAppliance<HasInstructions extends valueof boolean = false> { @visibility(Lifecycle.Read) `model`: string; instructions: string }
  model AgentDefinitionPlatform<HasModelDeploymentRef extends valueof boolean = false, HasInstructions extends valueof boolean = false> { ...AgentDefinition; modelDeploymentRef?: string }
  model AgentProperties { @visibility(Lifecycle.Read) baseTypes: BaseTypeInfo[]; displayName: string; description: string; definition: AgentDefinition }
  model AgentPropertiesAppliance<AgentDefinitionType extends AgentDefinition> { @visibility(Lifecycle.Read) baseTypes: BaseTypeInfo[]; @visibility(Lifecycle.Read) displayName: string; @visibility(Lifecycle.Read) description: string; @visibility(Lifecycle.Read) definition: AgentDefinitionType; @visibility(Lifecycle.Read) tools?: AgentToolTypeAppliance[] }
  model AgentPropertiesPlatform<AgentDefinitionType extends AgentDefinition> { @visibility(Lifecycle.Read) baseTypes: BaseTypeInfo[]; displayName: string; description: string; definition: AgentDefinitionType; tools?: AgentToolTypePlatform[] }
  model AgentResponse<Properties extends ResponseProperties, AgentResource extends Foundations.Resource> is ProxyResource<Properties>;
  model AgentToolTypeAppliance { @visibility(Lifecycle.Read) type: string; @visibility(Lifecycle.Read) name: string }
  model AgentToolTypePlatform { type: string; name: string }
  model ConversationProperties { @visibility(Lifecycle.Read) createdAt?: utcDateTime; input: InputItem }
  model InputItem { @visibility(Lifecycle.Read) id?: string; type: ItemType; @visibility(Lifecycle.Read) role?: MessageRole; content?: Record<unknown>; callId?: string; name?: string; arguments?: Record<unknown>; output?: string; summary?: string; @visibility(Lifecycle.Read) status?: ResponseStatus }
  enum ItemType { Message, FunctionCall, FunctionCallOutput, Compaction }
  enum MessageRole { Developer, User, Assistant, Tool }
  model PreviousResponseProperty { previousResponseId?: string }
  model ResponseInstructionsProperty { instructions?: string }
  model ResponseItem { @visibility(Lifecycle.Read) id?: string; @visibility(Lifecycle.Read) type?: ItemType; @visibility(Lifecycle.Read) role?: MessageRole; @visibility(Lifecycle.Read) content?: Record<unknown>; @visibility(Lifecycle.Read) callId?: string; @visibility(Lifecycle.Read) name?: string; @visibility(Lifecycle.Read) arguments?: Record<unknown>; @visibility(Lifecycle.Read) output?: string; @visibility(Lifecycle.Read) summary?: string; @visibility(Lifecycle.Read) status?: ResponseStatus }
  model ResponseOutputProperty { @visibility(Lifecycle.Read) output: ResponseItem[] }
  model ResponseProperties { @visibility(Lifecycle.Read) createdAt?: utcDateTime; `model`?: string; @visibility(Lifecycle.Read) status?: ResponseStatus; input: InputItem }
  union ResponseStatus { Completed: "Completed", Failed: "Failed", Cancelled: "Cancelled", Incomplete: "Incomplete", Queued: "Queued", InProgress: "InProgress", string }
}

namespace BaseTypes.Relationships {
  model Relationship<Properties extends RelationshipProperties = RelationshipProperties> is ExtensionResource<Properties>;
  model RelationshipProperties<ProvisioningState extends string = ResourceProvisioningState> { @visibility(Lifecycle.Read) baseTypes: BaseTypeInfo[]; sourceId: string; sourceTenant: string; targetId: string; targetTenant: string; @visibility(Lifecycle.Read) provisioningState?: ProvisioningState }
}

namespace Private {
  // The aliases are our own shorthand for parts of the operations, and not in the library.
  alias Base = Foundations.DefaultBaseParameters<{}>;
  alias Target = Extension.ExtensionInstanceParameters<{}, {}>;
  alias Where = ProviderNamespace<{}>;
  alias Accepted<Headers extends Model> = ArmAcceptedLroResponse<LroHeaders = Headers>;
  alias Patching<Resource extends {}, Headers extends Model> = ArmResponse<Resource> | Accepted<Headers>;
  alias Tags<Resource extends Foundations.SimpleResource> = Foundations.TagsUpdateModel<Resource>;

  extern dec armBodyRoot(target: ModelProperty, isOptional: valueof boolean);
  extern dec armRenameListByOperation(target: Operation, resourceType: Model, parentTypeName?: valueof string, parentFriendlyTypeName?: valueof string, applyOperationRename?: valueof boolean);
  extern dec armResourceInternal(target: Model, properties: Model);
  extern dec armResourcePropertiesOptionality(target: ModelProperty, isOptional: valueof boolean);
  extern dec armResourceWithParameter(target: Model, properties: Model, type: valueof string, nameParameter: valueof string);
  extern dec armUpdateProviderNamespace(target: Operation);
  extern dec assignProviderNameValue(target: ModelProperty, resource: Model);
  extern dec assignUniqueProviderNameValue(target: ModelProperty, resource: Model);
  extern dec azureResourceBase(target: Model);
  extern dec baseTypeOptional(target: ModelProperty, isPresent: valueof boolean, isAppliance: valueof boolean);
  extern dec builtInResourceOperation(target: Operation, parentResourceType: Model, builtInResourceType: Model, operationType: valueof "read" | "createOrUpdate" | "update" | "delete" | "list" | "action" | "checkExistence", resourceName?: valueof string);
  extern dec defaultResourceKeySegmentName(target: ModelProperty, armResource: Model, keyName: valueof string, segment: valueof string);
  extern dec enforceConstraint(target: Operation | Model, sourceType: Model, constraintType: Model);
  extern dec extensionResourceOperation(target: Operation, targetResourceType: Model, extensionResourceType: Model, operationType: valueof "read" | "createOrUpdate" | "update" | "delete" | "list" | "action" | "checkExistence", resourceName?: valueof string);
  extern dec genericResourceInternal(target: Model);
  extern dec legacyExtensionResourceOperation(target: Operation, resourceType: Model, operationType: valueof "read" | "createOrUpdate" | "update" | "delete" | "list" | "action" | "checkExistence", resourceName?: valueof string);
  extern dec legacyResourceOperation(target: Operation, resourceType: Model, operationType: valueof "read" | "createOrUpdate" | "update" | "delete" | "list" | "action" | "checkExistence", resourceName?: valueof string);
  extern dec legacyType(target: Model | Operation | Interface | Scalar);
  extern dec omitIfEmpty(target: Model, propertyName: valueof string);
  extern dec resourceBaseParametersOf(target: Model, propertyName: Model);
  extern dec resourceParameterBaseFor(target: ModelProperty, values: unknown[]);
  extern dec resourceParentType(target: Model, parentType: valueof "Subscription" | "ResourceGroup" | "Tenant" | "Extension");
  extern dec validateCommonTypesVersionForResource(target: Model, version: valueof string, resourceName: valueof string);
}
