using TypeSpec.Http;
using TypeSpec.Reflection;
using Azure.Core;

namespace Azure.ResourceManager.CommonTypes;

enum ResourceHome { Tenant, Subscription, Location, ResourceGroup, Extension, BuiltIn, BuiltInSubscription, BuiltInResourceGroup }
enum Versions { v3, v4, v5, v6 }

model AzureEntityResource extends Resource { @visibility(Lifecycle.Read) etag?: string }
model ExtensionResource extends Resource {}
model ProxyResource extends Resource {}
model Resource { @visibility(Lifecycle.Read) id?: armResourceIdentifier; @visibility(Lifecycle.Read) name?: string; @visibility(Lifecycle.Read) type?: armResourceType; @visibility(Lifecycle.Read) systemData?: SystemData }
model ResourceModelWithAllowedPropertySet extends TrackedResource { managedBy?: string; @visibility(Lifecycle.Read, Lifecycle.Create) kind?: string; @visibility(Lifecycle.Read) etag?: string; identity?: ManagedServiceIdentity; sku?: Sku; plan?: Plan }
model TrackedResource extends Resource { tags?: Record<string>; @visibility(Lifecycle.Read, Lifecycle.Create) location: azureLocation }

union createdByType { User: "User", Application: "Application", ManagedIdentity: "ManagedIdentity", Key: "Key", string }
model ExtendedLocation { name: string; type: ExtendedLocationType }
union ExtendedLocationType { EdgeZone: "EdgeZone", CustomLocation: "CustomLocation", string }
model LocationData { name: string; city?: string; district?: string; countryOrRegion?: string }
model ManagedOnBehalfOfConfiguration { @visibility(Lifecycle.Read) moboBrokerResources?: MoboBrokerResource[] }
model MoboBrokerResource { id?: armResourceIdentifier }
model Plan { name: string; publisher: string; product: string; promotionCode?: string; version?: string }
model Sku { name: string; tier?: SkuTier; size?: string; family?: string; capacity?: int32 }
union SkuTier { Free: "Free", Basic: "Basic", Standard: "Standard", Premium: "Premium" }
model SystemData { createdBy?: string; createdByType?: createdByType; createdAt?: utcDateTime; lastModifiedBy?: string; lastModifiedByType?: createdByType; lastModifiedAt?: utcDateTime }

model ApiVersionParameter { @query apiVersion: string }
model IfMatchHeader { @header ifMatch: string }
model IfNoneMatchHeader { @header ifNoneMatch: string }
model LocationParameter { @path location: string }
model ManagementGroupNameParameter { @path managementGroupName: string }
model OperationIdParameter { @path operationId: string }
model ResourceGroupNameParameter { @path resourceGroupName: string }
model ScopeParameter { @path scope: string }
model SubscriptionIdParameter { @path subscriptionId: uuid }
model TenantIdParameter { @path tenantId: uuid }

union ActionType { Internal: "Internal", string }
union CheckNameAvailabilityReason { Invalid: "Invalid", AlreadyExists: "AlreadyExists", string }
model CheckNameAvailabilityRequest { name?: string; type?: string }
model CheckNameAvailabilityResponse { nameAvailable?: boolean; reason?: CheckNameAvailabilityReason; message?: string }
model ErrorAdditionalInfo { @visibility(Lifecycle.Read) type?: string; @visibility(Lifecycle.Read) info?: unknown }
model ErrorDetail { @visibility(Lifecycle.Read) code?: string; @visibility(Lifecycle.Read) message?: string; @visibility(Lifecycle.Read) target?: string; @visibility(Lifecycle.Read) details?: ErrorDetail[]; @visibility(Lifecycle.Read) additionalInfo?: ErrorAdditionalInfo[] }
@error model ErrorResponse { error?: ErrorDetail }
model Operation { @visibility(Lifecycle.Read) name?: string; @visibility(Lifecycle.Read) isDataAction?: boolean; display?: OperationDisplay; @visibility(Lifecycle.Read) origin?: Origin; @visibility(Lifecycle.Read) actionType?: ActionType }
model OperationDisplay { @visibility(Lifecycle.Read) provider?: string; @visibility(Lifecycle.Read) resource?: string; @visibility(Lifecycle.Read) operation?: string; @visibility(Lifecycle.Read) description?: string }
model OperationListResult is Page<Operation>;
model OperationStatusResult { id?: armResourceIdentifier; name?: string; status: string; percentComplete?: float64; startTime?: utcDateTime; endTime?: utcDateTime; operations?: OperationStatusResult[]; error?: ErrorDetail; @visibility(Lifecycle.Read) resourceId?: armResourceIdentifier }
union Origin { user: "user", system: "system", `user,system`: "user,system", string }

model DelegatedResource { resourceId?: string; tenantId?: uuid; referralResource?: string; location?: string }
model DelegatedResources { ...Record<DelegatedResource> }
model Identity { @visibility(Lifecycle.Read) principalId?: uuid; @visibility(Lifecycle.Read) tenantId?: uuid; type?: ResourceIdentityType }
model ManagedServiceIdentity { @visibility(Lifecycle.Read) principalId?: uuid; @visibility(Lifecycle.Read) tenantId?: uuid; type: ManagedServiceIdentityType; userAssignedIdentities?: Record<UserAssignedIdentity | null> }
union ManagedServiceIdentityType { "None", "SystemAssigned", "UserAssigned", "SystemAssigned,UserAssigned", "SystemAssigned, UserAssigned", string }
model ManagedServiceIdentityWithDelegation extends ManagedServiceIdentity { delegatedResources?: DelegatedResources }
union ResourceIdentityType { SystemAssigned: "SystemAssigned" }
model SystemAssignedServiceIdentity { @visibility(Lifecycle.Read) principalId?: uuid; @visibility(Lifecycle.Read) tenantId?: uuid; type: SystemAssignedServiceIdentityType }
union SystemAssignedServiceIdentityType { None: "None", SystemAssigned: "SystemAssigned", string }
#deprecated "Write `Record<UserAssignedIdentity | null>` in place of `UserAssignedIdentities`."
model UserAssignedIdentities is Record<UserAssignedIdentity | null>;
model UserAssignedIdentity { @visibility(Lifecycle.Read) principalId?: uuid; @visibility(Lifecycle.Read) clientId?: uuid }

model CustomerManagedKeyEncryption { keyEncryptionKeyIdentity?: KeyEncryptionKeyIdentity; keyEncryptionKeyUrl?: string }
model Encryption { infrastructureEncryption?: InfrastructureEncryption; customerManagedKeyEncryption?: CustomerManagedKeyEncryption }
model EncryptionProperties { status?: EncryptionStatus; keyVaultProperties?: KeyVaultProperties }
union EncryptionStatus { enabled: "enabled", disabled: "disabled", string }
union InfrastructureEncryption { Enabled: "enabled", Disabled: "disabled", string }
alias KeyEncryptionIdentity = KeyEncryptionKeyIdentity;
model KeyEncryptionKeyIdentity { identityType?: KeyEncryptionKeyIdentityType; userAssignedIdentityResourceId?: armResourceIdentifier; federatedClientId?: uuid; delegatedIdentityClientId?: uuid }
union KeyEncryptionKeyIdentityType { SystemAssignedIdentity: "systemAssignedIdentity", UserAssignedIdentity: "userAssignedIdentity", DelegatedResourceIdentity: "delegatedResourceIdentity", string }
model KeyVaultProperties { keyIdentifier?: string; identity?: string }

model BillingData { @visibility(Lifecycle.Read) systemId?: uuid; @visibility(Lifecycle.Read) state?: BillingState; @visibility(Lifecycle.Read) reasons?: BillingStateReason[]; productCode: uuid; @visibility(Lifecycle.Create, Lifecycle.Update) productToken?: string; quantity: int64 = 1; startDate?: utcDateTime; endDate?: utcDateTime; @visibility(Lifecycle.Create, Lifecycle.Update) billingToken?: string; schedule?: BillingSchedule }
union BillingRenewalType { Automatic: "Automatic", None: "None", string }
model BillingSchedule { renewal: BillingRenewalType = BillingRenewalType.Automatic; changes?: BillingScheduleChange[] }
model BillingScheduleChange { effective: BillingScheduleChangeEffectiveType = BillingScheduleChangeEffectiveType.Renewal; effectiveDate?: utcDateTime; kind: BillingScheduleChangeKind = BillingScheduleChangeKind.Update; productCode?: uuid; @visibility(Lifecycle.Create, Lifecycle.Update) productToken?: string; quantity?: int64; endDate?: utcDateTime; @visibility(Lifecycle.Create, Lifecycle.Update) billingToken?: string }
union BillingScheduleChangeEffectiveType { AbsoluteDate: "AbsoluteDate", Renewal: "Renewal", string }
union BillingScheduleChangeKind { Update: "Update", Cancel: "Cancel", string }
union BillingState { Pending: "Pending", Active: "Active", Warned: "Warned", Inactive: "Inactive", string }
union BillingStateReason { Suspended: "Suspended", Canceled: "Canceled", Expired: "Expired", string }

model PrivateEndpoint { @visibility(Lifecycle.Read) id?: armResourceIdentifier }
model PrivateEndpointConnection extends Resource { properties?: PrivateEndpointConnectionProperties }
model PrivateEndpointConnectionListResult { @pageItems value?: PrivateEndpointConnection[]; @visibility(Lifecycle.Read) @nextLink nextLink?: url }
#deprecated "Write `PrivateEndpointConnectionListResult` in place of `PrivateEndpointConnectionListResultV5`."
model PrivateEndpointConnectionListResultV5 { @pageItems value?: PrivateEndpointConnection[] }
model PrivateEndpointConnectionNameParameter<KeyName extends valueof string = string("privateEndpointConnectionName"), ResourceNamePattern extends valueof string = string("^[a-z][a-zA-Z0-9]*$"), MinLength extends valueof int32 = 3, MaxLength extends valueof int32 = 63> { @path name: string }
model PrivateEndpointConnectionParameter { @path name: string }
model PrivateEndpointConnectionProperties { @visibility(Lifecycle.Read) groupIds?: string[]; privateEndpoint?: PrivateEndpoint; privateLinkServiceConnectionState: PrivateLinkServiceConnectionState; @visibility(Lifecycle.Read) provisioningState?: PrivateEndpointConnectionProvisioningState }
union PrivateEndpointConnectionProvisioningState { string, Succeeded: "Succeeded", Creating: "Creating", Deleting: "Deleting", Failed: "Failed" }
union PrivateEndpointServiceConnectionStatus { Pending: "Pending", Approved: "Approved", Rejected: "Rejected", string }
model PrivateLinkResource extends Resource { properties?: PrivateLinkResourceProperties }
model PrivateLinkResourceListResult { @pageItems value?: PrivateLinkResource[]; @visibility(Lifecycle.Read) @nextLink nextLink?: url }
#deprecated "Write `PrivateLinkResourceListResult` in place of `PrivateLinkResourceListResultV5`."
model PrivateLinkResourceListResultV5 { @pageItems value?: PrivateLinkResource[] }
model PrivateLinkResourceNameParameter<Segment extends valueof string = "privateLinkResources", ResourceNamePattern extends valueof string = string("^[a-z][a-zA-Z0-9]*$"), MinLength extends valueof int32 = 3, MaxLength extends valueof int32 = 63> { @path name: string }
model PrivateLinkResourceParameter<Segment extends valueof string = "privateLinkResources"> { @path name: string }
model PrivateLinkResourceProperties { @visibility(Lifecycle.Read) groupId?: string; @visibility(Lifecycle.Read) requiredMembers?: string[]; requiredZoneNames?: string[] }
model PrivateLinkServiceConnectionState { status?: PrivateEndpointServiceConnectionStatus; description?: string; actionsRequired?: string }

model AccessRule { name?: string; properties?: AccessRuleProperties }
union AccessRuleDirection { string, Inbound: "Inbound", Outbound: "Outbound" }
model AccessRuleProperties { direction?: AccessRuleDirection; addressPrefixes?: string[]; subscriptions?: { id?: armResourceIdentifier }[]; networkSecurityPerimeters?: NetworkSecurityPerimeter[]; fullyQualifiedDomainNames?: string[]; emailAddresses?: string[]; phoneNumbers?: string[] }
union IssueType { string, Unknown: "Unknown", ConfigurationPropagationFailure: "ConfigurationPropagationFailure", MissingPerimeterConfiguration: "MissingPerimeterConfiguration", MissingIdentityConfiguration: "MissingIdentityConfiguration" }
model NetworkSecurityPerimeter { id?: armResourceIdentifier; perimeterGuid?: uuid; @visibility(Lifecycle.Read, Lifecycle.Create) location?: string }
model NetworkSecurityPerimeterConfiguration extends ProxyResource { properties?: NetworkSecurityPerimeterConfigurationProperties }
model NetworkSecurityPerimeterConfigurationListResult { value?: NetworkSecurityPerimeterConfiguration[]; nextLink?: url }
model NetworkSecurityPerimeterConfigurationNameParameter { @path networkSecurityPerimeterConfigurationName: string }
model NetworkSecurityPerimeterConfigurationProperties { @visibility(Lifecycle.Read) provisioningState?: NetworkSecurityPerimeterConfigurationProvisioningState; @visibility(Lifecycle.Read) provisioningIssues?: ProvisioningIssue[]; networkSecurityPerimeter?: NetworkSecurityPerimeter; resourceAssociation?: ResourceAssociation; profile?: NetworkSecurityProfile }
union NetworkSecurityPerimeterConfigurationProvisioningState { string, Succeeded: "Succeeded", Creating: "Creating", Updating: "Updating", Deleting: "Deleting", Accepted: "Accepted", Failed: "Failed", Canceled: "Canceled" }
model NetworkSecurityProfile { name?: string; accessRulesVersion?: int32; accessRules?: AccessRule[]; diagnosticSettingsVersion?: int32; enabledLogCategories?: string[] }
model NspConfigurationNameParameter<KeyName extends valueof string = "networkSecurityPerimeterConfigurationName", ResourceNamePattern extends valueof string = string(""), MinLength extends valueof int32 = 1, MaxLength extends valueof int32 = 512> is NetworkSecurityPerimeterConfigurationNameParameter;
model NspConfigurationResource<KeyName extends valueof string, Description extends valueof string = ""> is NetworkSecurityPerimeterConfiguration;
model ProvisioningIssue { @visibility(Lifecycle.Read) name?: string; @visibility(Lifecycle.Read) properties?: ProvisioningIssueProperties }
model ProvisioningIssueProperties { @visibility(Lifecycle.Read) issueType?: IssueType; @visibility(Lifecycle.Read) severity?: Severity; @visibility(Lifecycle.Read) description?: string; @visibility(Lifecycle.Read) suggestedResourceIds?: armResourceIdentifier[]; @visibility(Lifecycle.Read) suggestedAccessRules?: AccessRule[] }
union PublicNetworkAccess { string, Enabled: "Enabled", Disabled: "Disabled", SecuredByPerimeter: "SecuredByPerimeter" }
model ResourceAssociation { name?: string; accessMode?: ResourceAssociationAccessMode }
union ResourceAssociationAccessMode { string, Enforced: "Enforced", Learning: "Learning", Audit: "Audit" }
union Severity { string, Warning: "Warning", Error: "Error" }

namespace Private {
  alias ArmCommonTypeVersionSpec = { version: unknown; isDefault: boolean };

  extern dec armCommonDefinition(target: Model | Enum | Union, definitionName?: valueof string, version?: valueof EnumMember | ArmCommonTypeVersionSpec | string, referenceFile?: valueof string);
  extern dec armCommonParameter(target: ModelProperty, definitionName?: valueof string, version?: valueof EnumMember | ArmCommonTypeVersionSpec | string, referenceFile?: valueof string);
  extern dec armCommonTypesVersions(target: Enum);
  extern dec inlineAzureType(target: ModelProperty);
}
