import "@typespec/http";
import "@typespec/openapi";
import "@typespec/rest";
import "@typespec/versioning";
import "@azure-tools/typespec-azure-core";
import "@azure-tools/typespec-azure-resource-manager/common-types";
import "@azure-tools/typespec-azure-resource-manager/operations";
import "@azure-tools/typespec-azure-resource-manager/legacy";

using TypeSpec.Http;

namespace Azure.ResourceManager;

model ExtensionResource<Properties, PropertiesOptional extends valueof boolean = true> extends CommonTypes.ExtensionResource { properties?: Properties }
model PrivateEndpointConnectionResource<Description extends valueof string = ""> is CommonTypes.PrivateEndpointConnection;
model PrivateEndpointConnectionUpdate { properties?: OptionalProperties<UpdateableProperties<CommonTypes.PrivateEndpointConnectionProperties>> }
model PrivateLink<Description extends valueof string = ""> is CommonTypes.PrivateLinkResource;
model ProxyResource<Properties, PropertiesOptional extends valueof boolean = true> extends CommonTypes.ProxyResource { properties?: Properties }
model ResourceListCustomResult<Result> { @pageItems value: Result[]; @nextLink nextLink?: string }
model ResourceListResult<Resource> is Core.Page<Resource>;
union ResourceProvisioningState { Succeeded: "Succeeded", Failed: "Failed", Canceled: "Canceled", string }
model TrackedResource<Properties, PropertiesOptional extends valueof boolean = true> extends CommonTypes.TrackedResource { properties?: Properties }

model AvailabilityZonesProperty { zones?: string[] }
model BillingDataProperty { billingData: CommonTypes.BillingData }
model DefaultProvisioningStateProperty { @visibility(Lifecycle.Read) provisioningState?: ResourceProvisioningState }
model EncryptionProperty { encryption: CommonTypes.Encryption }
model EntityTagProperty { @visibility(Lifecycle.Read) eTag?: string }
model ExtendedLocationProperty { @visibility(Lifecycle.Read, Lifecycle.Create) extendedLocation?: CommonTypes.ExtendedLocation }
model ManagedByProperty { managedBy?: string }
model ManagedServiceIdentityProperty { identity?: CommonTypes.ManagedServiceIdentity }
model ManagedSystemAssignedIdentityProperty { identity?: CommonTypes.SystemAssignedServiceIdentity }
model ResourceKindProperty<Type = string> { @visibility(Lifecycle.Read, Lifecycle.Create) kind?: Type }
model ResourcePlanProperty { plan?: CommonTypes.Plan }
model ResourceSkuProperty { sku?: CommonTypes.Sku }

model ArmFilterParameter { @query filter?: string }
model ArmLocationResource<BaseType = never> { ...LocationResourceParameter }
model ArmSkipParameter { @query skip?: int64 }
model ArmTopParameter { @query top?: int64 }
model ExtensionActionScope<StringType = string> is Extension.ScopeParameter<StringType>;
model ExtensionResourceActionScope is TenantActionScope;
alias ExtensionResourceInstanceParameters<Resource> = ResourceInstanceParameters<Resource, Foundations.ExtensionBaseParameters>;
model KeysOf<Resource> {}
model LocationParameter { @path location: string }
model LocationResourceParameter { @path location: Core.azureLocation }
model ParentKeysOf<Resource> {}
model ProviderNamespace<Resource> { @path provider: "Microsoft.ThisWillBeReplaced" }
model ResourceGroupLocationResource is ArmLocationResource;
model ResourceInstanceParameters<Resource, BaseParameters = Foundations.DefaultBaseParameters<Resource>, Provider = ProviderNamespace<Resource>> { ...BaseParameters; ...Provider }
model ResourceNameParameter<Resource, KeyName extends valueof string = "", SegmentName extends valueof string = "", NamePattern extends valueof string = "^[a-zA-Z0-9-]{3,24}$", Type = string> { @path name: Type }
model ResourceParentParameters<Resource, BaseParameters = Foundations.DefaultBaseParameters<Resource>, Provider = ProviderNamespace<Resource>> { ...BaseParameters; ...Provider }
model ResourceUriParameter { @path resourceUri: string }
model SkipTokenParameter { @query skipToken: string }
model SubscriptionActionScope is TenantActionScope;
model SubscriptionLocationActionScope is ArmLocationResource;
model SubscriptionLocationResource is ArmLocationResource;
model TenantActionScope { @path @visibility(Lifecycle.Read) name: string }
alias TenantInstanceParameters<Resource> = ResourceInstanceParameters<Resource, Foundations.TenantBaseParameters>;
model TenantLocationActionScope is ArmLocationResource;
model TenantLocationResource is ArmLocationResource;

model ArmAcceptedLroResponse<Description extends valueof string = "Resource operation accepted.", LroHeaders = ArmLroLocationHeader & Private.Retry> { ...AcceptedResponse; ...LroHeaders }
model ArmAcceptedResponse<Message extends valueof string = "Resource operation accepted.", ExtraHeaders = Private.Retry> { ...AcceptedResponse; ...ExtraHeaders }
model ArmAsyncOperationHeader<StatusMonitor = ArmOperationStatus, UrlValue = string, FinalResult = never> { @header azureAsyncOperation?: UrlValue }
model ArmCombinedLroHeaders<StatusMonitor = ArmOperationStatus, FinalResult = void, PollingUrlValue = Rest.ResourceLocation<StatusMonitor>, FinalUrlValue = string> { @header azureAsyncOperation?: PollingUrlValue; @header location?: FinalUrlValue }
model ArmCreatedResponse<ResponseBody, ExtraHeaders = Private.Retry> { ...CreatedResponse; ...ExtraHeaders; @body body: ResponseBody }
model ArmDeleteAcceptedLroResponse<LroHeaders = ArmLroLocationHeader & Private.Retry> { ...AcceptedResponse; ...LroHeaders }
model ArmDeleteAcceptedResponse is ArmAcceptedResponse;
model ArmDeletedNoContentResponse is NoContentResponse;
model ArmDeletedResponse is OkResponse;
model ArmLroLocationHeader<LroPollingOptions = Core.StatusMonitorPollingOptions<ArmOperationStatus>, FinalResult = void, UrlValue = string> { @header location?: UrlValue }
model ArmNoContentResponse<Message extends valueof string = "Operation completed successfully."> is NoContentResponse;
model ArmOperationStatus<Properties = never, StatusValues = ResourceProvisioningState> { @visibility(Lifecycle.Read) properties?: Properties; status: StatusValues; id: string; @visibility(Lifecycle.Read) name?: string; @visibility(Lifecycle.Read) startTime?: utcDateTime; @visibility(Lifecycle.Read) endTime?: utcDateTime; @visibility(Lifecycle.Read) percentComplete?: float64; @visibility(Lifecycle.Read) error?: CommonTypes.ErrorDetail }
model ArmResourceCreatedResponse<Resource, LroHeaders = Private.Retry> { ...CreatedResponse; ...LroHeaders; @bodyRoot body: Resource }
model ArmResourceCreatedSyncResponse<Resource> is CreatedResponse { @bodyRoot body: Resource }
model ArmResourceExistsResponse is NoContentResponse;
model ArmResourceNotFoundResponse is NotFoundResponse;
model ArmResourceUpdatedResponse<Resource> is ArmResponse<Resource>;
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
alias EntityTag = EntityTagProperty;
alias ManagedBy = ManagedByProperty;
alias ManagedServiceIdentity = ManagedServiceIdentityProperty;
alias ManagedSystemAssignedIdentity = ManagedSystemAssignedIdentityProperty;
alias NspConfiguration<KeyName extends valueof string = "", Description extends valueof string = ""> = CommonTypes.NspConfigurationResource<KeyName, Description>;
alias PrivateEndpointConnectionResourceListResult = CommonTypes.PrivateEndpointConnectionListResult;
alias PrivateEndpointConnectionResourceListResultV5 = CommonTypes.PrivateEndpointConnectionListResultV5;
alias PrivateLinkResourceParameter<Segment extends valueof string = "", ResourceNamePattern extends valueof string = "", MinLength extends valueof int32 = 0, MaxLength extends valueof int32 = 0> = CommonTypes.PrivateLinkResourceNameParameter;
alias ResourceGroupParameter = CommonTypes.ResourceGroupNameParameter;
alias ResourceIdentifier<AllowedResourceTypes = never> = Core.armResourceIdentifier<AllowedResourceTypes>;
alias ResourceIdentifierAllowedResource = Core.ArmResourceIdentifierAllowedResource;
alias ResourceKind = ResourceKindProperty;
alias ResourcePlan = ResourcePlanProperty;
alias ResourceSku = ResourceSkuProperty;

extern dec armCommonTypesVersion(target);
extern dec armLibraryNamespace(target);
extern dec armProviderNamespace(target);
extern dec armProviderNameValue(target);
extern dec armResourceAction(target);
extern dec armResourceCheckExistence(target);
extern dec armResourceCollectionAction(target);
extern dec armResourceCreateOrUpdate(target);
extern dec armResourceDelete(target);
extern dec armResourceList(target);
extern dec armResourceOperations(target);
extern dec armResourceRead(target);
extern dec armResourceUpdate(target);
extern dec armVirtualResource(target);
extern dec extensionResource(target);
extern dec featureFile(target);
extern dec featureFileOptions(target);
extern dec featureFiles(target);
extern dec identifiers(target);
extern dec locationResource(target);
extern dec resourceBaseType(target);
extern dec resourceGroupResource(target);
extern dec singleton(target);
extern dec subscriptionResource(target);
extern dec tenantResource(target);
extern dec useLibraryNamespace(target);

namespace Foundations {
  alias BaseParameters<Resource> = DefaultBaseParameters<Resource>;
  model DefaultBaseParameters<Resource> { ...LocationBaseParameters; ...ResourceGroupParameter; ...ResourceUriParameter }
  alias DefaultProviderNamespace = ProviderNamespace<{}>;
  model ExtensionBaseParameters { ...ApiVersionParameter; ...ResourceUriParameter }
  model ExtensionScope<Resource> is ResourceParentParameters<Resource, ExtensionBaseParameters>;
  model LocationBaseParameters { ...SubscriptionBaseParameters; ...LocationParameter }
  model LocationScope<Resource> is ResourceParentParameters<Resource, LocationBaseParameters>;
  model ResourceGroupBaseParameters { ...SubscriptionBaseParameters; ...ResourceGroupParameter }
  model ResourceGroupScope<Resource> is ResourceParentParameters<Resource>;
  model SubscriptionBaseParameters { ...ApiVersionParameter; ...SubscriptionIdParameter }
  model SubscriptionScope<Resource> is ResourceParentParameters<Resource, SubscriptionBaseParameters>;
  model TenantBaseParameters { ...ApiVersionParameter }
  alias TenantParentScope<Resource> = TenantScope<Resource>;
  model TenantScope<Resource> is ResourceParentParameters<Resource, TenantBaseParameters>;

  model ArmTagsProperty { tags?: Record<string> }
  model ProxyResourceUpdateModel<Resource, Properties> { properties?: ResourceUpdateModelProperties<Resource, Properties> }
  model ResourceUpdateModel<Resource, Properties> is OptionalProperties<UpdateableProperties<OmitProperties<Resource, "name" | "Name" | "properties">>> { ...ProxyResourceUpdateModel<Resource, Properties> }
  model ResourceUpdateModelProperties<Resource, Properties> is OptionalProperties<UpdateableProperties<Properties>>;
  model SimpleResource { id?: string; name?: string; type?: string; systemData?: unknown }
  model TagsUpdateModel<Resource> is ArmTagsProperty;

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
  alias ArmResource = Resource;
  alias ExtensionResourceBase = ExtensionResource;
  alias ManagedIdentityProperties = ManagedServiceIdentity;
  alias ManagedIdentityType = ManagedServiceIdentityType;
  alias ManagedSystemIdentityProperties = SystemAssignedServiceIdentity;
  alias ManagedSystemIdentityType = SystemAssignedServiceIdentityType;
  alias ProxyResourceBase = ProxyResource;
  alias ResourcePlanType = Plan;
  alias ResourceSkuType = Sku;
  alias TrackedResourceBase = TrackedResource;
}

namespace Extension {
  model ExtensionInstanceParameters<TargetResource, Resource> { ...TargetParameters<TargetResource>; ...ExtensionProviderNamespace<Resource> }
  model ExtensionParentParameters<TargetResource, ExtensionResource> is ExtensionInstanceParameters<TargetResource, ExtensionResource>;
  model ExtensionProviderNamespace<Resource> { @path extensionProvider: "Microsoft.ExtensionProviderNamespace" }
  model ExternalChildResource<ParentModel, ResourceType extends valueof string, ResourceParameterName extends valueof string, NamePattern extends valueof string = "", NameType = string, Description extends valueof string = ""> { @path @visibility(Lifecycle.Read) name: NameType }
  model ExternalResource<TargetNamespace extends valueof string, ResourceType extends valueof string, ResourceParameterName extends valueof string, NamePattern extends valueof string = "", NameType = string, Description extends valueof string = "", ParentType extends valueof string = ""> { @path @visibility(Lifecycle.Read) name: NameType }
  model ManagementGroup<ParameterName extends valueof string = "managementGroupName"> { @path name: string }
  model ResourceGroup {}
  model ScopeParameter<Type = string> { @path scope: Type }
  model ServiceGroup<ParameterName extends valueof string = "serviceGroupName"> { @path name: string }
  model Subscription {}
  model TargetBaseParameters<Resource> { ...Foundations.ResourceGroupBaseParameters; ...TargetProviderNamespace<Resource> }
  model TargetParameters<Resource> is TargetBaseParameters<Resource>;
  model TargetProviderNamespace<Resource> { @path provider: "Microsoft.TargetProviderNamespace" }
  model Tenant {}
}

namespace Extension.Private {
  extern dec builtInResource(target);
  extern dec builtInResourceGroupResource(target);
  extern dec builtInSubscriptionResource(target);
}

namespace BaseTypes {
  union BaseType { Agent: "Agent", Relationship: "Relationship", string }
  model BaseTypeInfo { baseType: BaseType; version: string }

  extern dec azureBaseType(target);
}

namespace BaseTypes.Agents {
  model Agent<Properties> is TrackedResource<Properties>;
  model AgentConversation<Properties, AgentResource> is ProxyResource<Properties>;
  model AgentDefinition { `model`: string; instructions: string }
  model AgentDefinitionAppliance<HasInstructions extends valueof boolean = false> { @visibility(Lifecycle.Read) `model`: string; instructions: string }
  model AgentDefinitionPlatform<HasModelDeploymentRef extends valueof boolean = false, HasInstructions extends valueof boolean = false> { ...AgentDefinition; modelDeploymentRef?: string }
  model AgentProperties { @visibility(Lifecycle.Read) baseTypes: BaseTypeInfo[]; displayName: string; description: string; definition: AgentDefinition }
  model AgentPropertiesAppliance<AgentDefinitionType> { @visibility(Lifecycle.Read) baseTypes: BaseTypeInfo[]; @visibility(Lifecycle.Read) displayName: string; @visibility(Lifecycle.Read) description: string; @visibility(Lifecycle.Read) definition: AgentDefinitionType; @visibility(Lifecycle.Read) tools?: AgentToolTypeAppliance[] }
  model AgentPropertiesPlatform<AgentDefinitionType> { @visibility(Lifecycle.Read) baseTypes: BaseTypeInfo[]; displayName: string; description: string; definition: AgentDefinitionType; tools?: AgentToolTypePlatform[] }
  model AgentResponse<Properties, AgentResource> is ProxyResource<Properties>;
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
  model Relationship<Properties = RelationshipProperties> is ExtensionResource<Properties>;
  model RelationshipProperties<ProvisioningState = ResourceProvisioningState> { @visibility(Lifecycle.Read) baseTypes: BaseTypeInfo[]; sourceId: string; sourceTenant: string; targetId: string; targetTenant: string; @visibility(Lifecycle.Read) provisioningState?: ProvisioningState }
}

namespace Private {
  // The aliases are our own shorthand for the defaults of the operations, and not in the library.
  alias Base = Foundations.DefaultBaseParameters<{}>;
  alias Target = Extension.ExtensionInstanceParameters<{}, {}>;
  alias Where = ProviderNamespace<{}>;
  alias Retry = Core.Foundations.RetryAfterHeader;
  alias Polled = ArmLroLocationHeader & Retry;
  alias Watched = ArmAsyncOperationHeader & Retry;
  alias Accepted<Headers> = ArmAcceptedLroResponse<LroHeaders = Headers>;
  alias Deleted = ArmDeletedResponse | ArmDeletedNoContentResponse;
  alias Deleting<Headers> = ArmDeleteAcceptedLroResponse<Headers> | ArmDeletedNoContentResponse;
  alias Found = ArmResourceExistsResponse | ArmResourceNotFoundResponse;
  alias Listed<Resource> = ArmResponse<ResourceListResult<Resource>>;
  alias Patching<Resource, Headers> = ArmResponse<Resource> | Accepted<Headers>;
  alias Put<Resource> = ArmResourceUpdatedResponse<Resource> | ArmResourceCreatedSyncResponse<Resource>;
  alias Putting<Resource, Headers> = ArmResourceUpdatedResponse<Resource> | ArmResourceCreatedResponse<Resource, Headers>;
  alias Tags<Resource> = Foundations.TagsUpdateModel<Resource>;

  extern dec armBodyRoot(target);
  extern dec armRenameListByOperation(target);
  extern dec armResourceInternal(target);
  extern dec armResourcePropertiesOptionality(target);
  extern dec armResourceWithParameter(target);
  extern dec armUpdateProviderNamespace(target);
  extern dec assignProviderNameValue(target);
  extern dec assignUniqueProviderNameValue(target);
  extern dec azureResourceBase(target);
  extern dec baseTypeOptional(target);
  extern dec builtInResourceOperation(target);
  extern dec defaultResourceKeySegmentName(target);
  extern dec enforceConstraint(target);
  extern dec extensionResourceOperation(target);
  extern dec genericResourceInternal(target);
  extern dec legacyExtensionResourceOperation(target);
  extern dec legacyResourceOperation(target);
  extern dec legacyType(target);
  extern dec omitIfEmpty(target);
  extern dec resourceBaseParametersOf(target);
  extern dec resourceParameterBaseFor(target);
  extern dec resourceParentType(target);
  extern dec validateCommonTypesVersionForResource(target);
}
