using TypeSpec.Http;
using Azure.ResourceManager.Private;

namespace Azure.ResourceManager.Legacy;

model CustomAzureProxyResource<isResource extends valueof boolean = false> extends CommonTypes.ProxyResource {}
model CustomAzureResource<isResource extends valueof boolean = true> {}
@discriminator("kind") model DiscriminatedExtensionResource<KindType = string, Description extends valueof string = ""> extends CommonTypes.ExtensionResource { @visibility(Lifecycle.Read, Lifecycle.Create) kind: KindType }
@discriminator("kind") model DiscriminatedProxyResource<KindType = string, Description extends valueof string = ""> extends CommonTypes.ProxyResource { @visibility(Lifecycle.Read, Lifecycle.Create) kind: KindType }
@discriminator("kind") model DiscriminatedTrackedResource<KindType = string, Description extends valueof string = ""> extends CommonTypes.TrackedResource { @visibility(Lifecycle.Read, Lifecycle.Create) kind: KindType }
model GenericResource<Properties, PropertiesOptional extends valueof boolean = true> extends CommonTypes.Resource { properties?: Properties }
model ResourceWithPathParameter {}
model TrackedResourceWithOptionalLocation<Properties, PropertiesOptional extends valueof boolean = true> extends CommonTypes.Resource { properties?: Properties; tags?: Record<string>; @visibility(Lifecycle.Read, Lifecycle.Create) location?: string }

alias EntityTagProperty = { @visibility(Lifecycle.Read) etag?: string };
model ExtendedLocationOptional { name?: string; type?: CommonTypes.ExtendedLocationType }
model ExtendedLocationOptionalProperty { @visibility(Lifecycle.Read, Lifecycle.Create) extendedLocation?: ExtendedLocationOptional }
union ManagedServiceIdentityType { None: "None", SystemAssigned: "SystemAssigned", UserAssigned: "UserAssigned", SystemAndUserAssigned: "SystemAssigned, UserAssigned", string }
model ManagedServiceIdentityV4 { @visibility(Lifecycle.Read) principalId?: Core.uuid; @visibility(Lifecycle.Read) tenantId?: Core.uuid; type: ManagedServiceIdentityType; userAssignedIdentities?: Record<CommonTypes.UserAssignedIdentity> }
model ManagedServiceIdentityV4Property { identity?: ManagedServiceIdentityV4 }
model PolymorphicResourceKindProperty<Type = string> { @visibility(Lifecycle.Read, Lifecycle.Create) kind: Type }
model Provider<Resource = TenantActionScope> { ...Where }
model ProviderParameter<Resource> { ...Where }

model ArmFeatureOptions { featureName: string; fileName: string; description: string; title?: string; termsOfService?: string }
model ArmOperationOptions { useStaticRoute?: boolean; route?: string }
model CustomResourceOptions { isAzureResource?: boolean }

op ArmListSinglePageByParent<Resource, BaseParameters = Base, ParentName extends valueof string = "", ParentFriendlyName extends valueof string = "", Parameters = {}, Response = Listed<Resource>, Error = ErrorResponse>(...BaseParameters, ...Where, ...Parameters): Response | Error;
op ArmListSinglePageBySubscription<Resource, Parameters = {}, Response = Listed<Resource>, Error = ErrorResponse>(...Foundations.SubscriptionScope<Resource>, ...Parameters): Response | Error;
op CreateOperation<HttpParameters, BodyParameter, Response, ErrorResponse, OptionalRequestBody extends valueof boolean = false>(...HttpParameters, @bodyRoot resource: BodyParameter): Response | ErrorResponse;
op CreateOrReplaceAsync<Resource, Request = Resource, BaseParameters = Base, LroHeaders = Watched, Parameters = {}, Response = Putting<Resource, LroHeaders>, Error = ErrorResponse, OptionalRequestBody extends valueof boolean = false>(...BaseParameters, ...Where, ...Parameters, @bodyRoot resource: Request): Response | Error;
op CreateOrReplaceSync<Resource, Request = Resource, BaseParameters = Base, Parameters = {}, Response = Put<Resource>, Error = ErrorResponse, OptionalRequestBody extends valueof boolean = false>(...BaseParameters, ...Where, ...Parameters, @bodyRoot resource: Request): Response | Error;
op CreateOrUpdateAsync<Resource, Request = Resource, BaseParameters = Base, LroHeaders = Watched, Parameters = {}, Response = Putting<Resource, LroHeaders>, Error = ErrorResponse, OptionalRequestBody extends valueof boolean = false>(...BaseParameters, ...Where, ...Parameters, @bodyRoot resource: Request): Response | Error;
op CreateOrUpdateSync<Resource, Request = Resource, BaseParameters = Base, Parameters = {}, Response = Put<Resource>, Error = ErrorResponse, OptionalRequestBody extends valueof boolean = false>(...BaseParameters, ...Where, ...Parameters, @bodyRoot resource: Request): Response | Error;
op CustomPatchAsync<Resource, PatchModel = Tags<Resource>, BaseParameters = Base, LroHeaders = Polled, Parameters = {}, Response = Patching<Resource, LroHeaders>, Error = ErrorResponse, OptionalRequestBody extends valueof boolean = false>(...BaseParameters, ...Where, ...Parameters, @bodyRoot properties: PatchModel): Response | Error;
op CustomPatchSync<Resource, PatchModel = Tags<Resource>, BaseParameters = Base, Parameters = {}, Response = ArmResponse<Resource>, Error = ErrorResponse, OptionalRequestBody extends valueof boolean = false>(...BaseParameters, ...Where, ...Parameters, @bodyRoot properties: PatchModel): Response | Error;
op UpdateOperation<HttpParameters, BodyParameter, Response, ErrorResponse, OptionalRequestBody extends valueof boolean = false>(...HttpParameters, @bodyRoot properties: BodyParameter): Response | ErrorResponse;

interface ExtensionOperations<TargetParameters, ExtensionParentParameters, ExtensionInstanceParameters, ResourceName extends valueof string = ""> {
  ActionAsync<Resource, Request, Result, LroHeaders = Polled, Parameters = {}, Response = Accepted<LroHeaders> | Result, OptionalRequestBody extends valueof boolean = false, ErrorType = ErrorResponse, OperationOptions extends valueof ArmOperationOptions = #{}, OverrideResourceName extends valueof string = "">(...TargetParameters, ...ExtensionInstanceParameters, ...Parameters, @bodyRoot body: Request): Response | ErrorType;
  ActionSync<Resource, Request, Response, Parameters = {}, OptionalRequestBody extends valueof boolean = false, ErrorType = ErrorResponse, OperationOptions extends valueof ArmOperationOptions = #{}, OverrideResourceName extends valueof string = "">(...TargetParameters, ...ExtensionInstanceParameters, ...Parameters, @bodyRoot body: Request): Response | ErrorType;
  CheckExistence<Resource, Parameters = {}, Response = Found, ErrorType = ErrorResponse, OperationOptions extends valueof ArmOperationOptions = #{}, OverrideResourceName extends valueof string = "">(...TargetParameters, ...ExtensionInstanceParameters, ...Parameters): Response | ErrorType;
  CreateOrUpdateAsync<Resource, LroHeaders = Watched, Parameters = {}, Response = Putting<Resource, LroHeaders>, OptionalRequestBody extends valueof boolean = false, ErrorType = ErrorResponse, OperationOptions extends valueof ArmOperationOptions = #{}, Request = Resource, OverrideResourceName extends valueof string = "">(...TargetParameters, ...ExtensionInstanceParameters, ...Parameters, @bodyRoot resource: Request): Response | ErrorType;
  CreateOrUpdateSync<Resource, Parameters = {}, Response = Put<Resource>, OptionalRequestBody extends valueof boolean = false, ErrorType = ErrorResponse, OperationOptions extends valueof ArmOperationOptions = #{}, Request = Resource, OverrideResourceName extends valueof string = "">(...TargetParameters, ...ExtensionInstanceParameters, ...Parameters, @bodyRoot resource: Request): Response | ErrorType;
  CustomPatchAsync<Resource, PatchModel = Tags<Resource>, LroHeaders = Polled, Parameters = {}, Response = Patching<Resource, LroHeaders>, OptionalRequestBody extends valueof boolean = false, ErrorType = ErrorResponse, OperationOptions extends valueof ArmOperationOptions = #{}, OverrideResourceName extends valueof string = "">(...TargetParameters, ...ExtensionInstanceParameters, ...Parameters, @bodyRoot properties: PatchModel): Response | ErrorType;
  CustomPatchSync<Resource, PatchModel = Tags<Resource>, Parameters = {}, Response = ArmResponse<Resource>, OptionalRequestBody extends valueof boolean = false, ErrorType = ErrorResponse, OperationOptions extends valueof ArmOperationOptions = #{}, OverrideResourceName extends valueof string = "">(...TargetParameters, ...ExtensionInstanceParameters, ...Parameters, @bodyRoot properties: PatchModel): Response | ErrorType;
  DeleteSync<Resource, Parameters = {}, Response = Deleted, ErrorType = ErrorResponse, OperationOptions extends valueof ArmOperationOptions = #{}, OverrideResourceName extends valueof string = "">(...TargetParameters, ...ExtensionInstanceParameters, ...Parameters): Response | ErrorType;
  DeleteWithoutOkAsync<Resource, LroHeaders = Polled, Parameters = {}, Response = Deleting<LroHeaders>, ErrorType = ErrorResponse, OperationOptions extends valueof ArmOperationOptions = #{}, OverrideResourceName extends valueof string = "">(...TargetParameters, ...ExtensionInstanceParameters, ...Parameters): Response | ErrorType;
  @list List<Resource, Parameters = {}, Response = Listed<Resource>, ErrorType = ErrorResponse, OperationOptions extends valueof ArmOperationOptions = #{}, OverrideResourceName extends valueof string = "">(...TargetParameters, ...ExtensionParentParameters, ...Parameters): Response | ErrorType;
  ListSinglePage<Resource, Parameters = {}, Response = Listed<Resource>, ErrorType = ErrorResponse, OperationOptions extends valueof ArmOperationOptions = #{}, OverrideResourceName extends valueof string = "">(...TargetParameters, ...ExtensionParentParameters, ...Parameters): Response | ErrorType;
  Read<Resource, Parameters = {}, Response = ArmResponse<Resource>, ErrorType = ErrorResponse, OperationOptions extends valueof ArmOperationOptions = #{}, OverrideResourceName extends valueof string = "">(...TargetParameters, ...ExtensionInstanceParameters, ...Parameters): Response | ErrorType;
}

interface LegacyOperations<ParentParameters, ResourceTypeParameter, ErrorType = ErrorResponse, ResourceName extends valueof string = ""> extends RoutedOperations<ParentParameters, ResourceTypeParameter, ErrorType> {}

interface Operations<Response = ArmResponse<CommonTypes.OperationListResult>, Error = ErrorResponse, Parameters = {}, Tag extends valueof string = ""> { @list list(...ApiVersionParameter, ...Where, ...Parameters): Response | Error }

interface RoutedOperations<ParentParameters, ResourceTypeParameter, ErrorType = ErrorResponse, ResourceRoute extends valueof ArmOperationOptions = #{}, RoutedResourceName extends valueof string = ""> {
  ActionAsync<Resource, Request, Result, LroHeaders = Polled, Parameters = {}, Response = Accepted<LroHeaders> | Result, OptionalRequestBody extends valueof boolean = false, OverrideErrorType = ErrorType, OverrideRouteOptions extends valueof ArmOperationOptions = #{}, OverrideResourceName extends valueof string = "">(...ParentParameters, ...ResourceTypeParameter, ...Parameters, @bodyRoot body: Request): Response | OverrideErrorType;
  ActionSync<Resource, Request, Response, Parameters = {}, OptionalRequestBody extends valueof boolean = false, OverrideErrorType = ErrorType, OverrideRouteOptions extends valueof ArmOperationOptions = #{}, OverrideResourceName extends valueof string = "">(...ParentParameters, ...ResourceTypeParameter, ...Parameters, @bodyRoot body: Request): Response | OverrideErrorType;
  CheckExistence<Resource, Parameters = {}, Response = Found, OverrideErrorType = ErrorType, OverrideRouteOptions extends valueof ArmOperationOptions = #{}, OverrideResourceName extends valueof string = "">(...ParentParameters, ...ResourceTypeParameter, ...Parameters): Response | OverrideErrorType;
  CreateOrUpdateAsync<Resource, LroHeaders = Watched, Parameters = {}, Response = Putting<Resource, LroHeaders>, OptionalRequestBody extends valueof boolean = false, OverrideErrorType = ErrorType, OverrideRouteOptions extends valueof ArmOperationOptions = #{}, Request = Resource, OverrideResourceName extends valueof string = "">(...ParentParameters, ...ResourceTypeParameter, ...Parameters, @bodyRoot resource: Request): Response | OverrideErrorType;
  CreateOrUpdateSync<Resource, Parameters = {}, Response = Put<Resource>, OptionalRequestBody extends valueof boolean = false, OverrideErrorType = ErrorType, OverrideRouteOptions extends valueof ArmOperationOptions = #{}, Request = Resource, OverrideResourceName extends valueof string = "">(...ParentParameters, ...ResourceTypeParameter, ...Parameters, @bodyRoot resource: Request): Response | OverrideErrorType;
  CustomPatchAsync<Resource, PatchModel = Tags<Resource>, LroHeaders = Polled, Parameters = {}, Response = Patching<Resource, LroHeaders>, OptionalRequestBody extends valueof boolean = false, OverrideErrorType = ErrorType, OverrideRouteOptions extends valueof ArmOperationOptions = #{}, OverrideResourceName extends valueof string = "">(...ParentParameters, ...ResourceTypeParameter, ...Parameters, @bodyRoot properties: PatchModel): Response | OverrideErrorType;
  CustomPatchSync<Resource, PatchModel = Tags<Resource>, Parameters = {}, Response = ArmResponse<Resource>, OptionalRequestBody extends valueof boolean = false, OverrideErrorType = ErrorType, OverrideRouteOptions extends valueof ArmOperationOptions = #{}, OverrideResourceName extends valueof string = "">(...ParentParameters, ...ResourceTypeParameter, ...Parameters, @bodyRoot properties: PatchModel): Response | OverrideErrorType;
  DeleteSync<Resource, Parameters = {}, Response = Deleted, OverrideErrorType = ErrorType, OverrideRouteOptions extends valueof ArmOperationOptions = #{}, OverrideResourceName extends valueof string = "">(...ParentParameters, ...ResourceTypeParameter, ...Parameters): Response | OverrideErrorType;
  DeleteWithoutOkAsync<Resource, LroHeaders = Polled, Parameters = {}, Response = Deleting<LroHeaders>, OverrideErrorType = ErrorType, OverrideRouteOptions extends valueof ArmOperationOptions = #{}, OverrideResourceName extends valueof string = "">(...ParentParameters, ...ResourceTypeParameter, ...Parameters): Response | OverrideErrorType;
  @list List<Resource, Parameters = {}, Response = Listed<Resource>, OverrideErrorType = ErrorType, OverrideRouteOptions extends valueof ArmOperationOptions = #{}, OverrideResourceName extends valueof string = "">(...ParentParameters, ...Parameters): Response | OverrideErrorType;
  ListSinglePage<Resource, Parameters = {}, Response = Listed<Resource>, OverrideErrorType = ErrorType, OverrideRouteOptions extends valueof ArmOperationOptions = #{}, OverrideResourceName extends valueof string = "">(...ParentParameters, ...Parameters): Response | OverrideErrorType;
  Read<Resource, Parameters = {}, Response = ArmResponse<Resource>, OverrideErrorType = ErrorType, OverrideRouteOptions extends valueof ArmOperationOptions = #{}, OverrideResourceName extends valueof string = "">(...ParentParameters, ...ResourceTypeParameter, ...Parameters): Response | OverrideErrorType;
}

extern dec armExternalType(target);
extern dec armOperationRoute(target);
extern dec customAzureResource(target);
extern dec externalTypeRef(target);
extern dec feature(target);
extern dec featureOptions(target);
extern dec features(target);
extern dec renamePathParameter(target);

namespace Extension {
  op CreateOrReplaceAsync<TargetResource, ExtensionResource, Request = ExtensionResource, LroHeaders = Watched, Parameters = {}, Response = Putting<ExtensionResource, LroHeaders>, Error = ErrorResponse, OptionalRequestBody extends valueof boolean = false, OverrideResourceName extends valueof string = "">(...Target, ...Parameters, @bodyRoot resource: Request): Response | Error;
  op CreateOrReplaceSync<TargetResource, ExtensionResource, Request = ExtensionResource, Parameters = {}, Response = Put<ExtensionResource>, Error = ErrorResponse, OptionalRequestBody extends valueof boolean = false, OverrideResourceName extends valueof string = "">(...Target, ...Parameters, @bodyRoot resource: Request): Response | Error;
  op CreateOrUpdateAsync<TargetResource, ExtensionResource, Request = ExtensionResource, LroHeaders = Watched, Parameters = {}, Response = Putting<ExtensionResource, LroHeaders>, Error = ErrorResponse, OptionalRequestBody extends valueof boolean = false, OverrideResourceName extends valueof string = "">(...Target, ...Parameters, @bodyRoot resource: Request): Response | Error;
  op CustomPatchAsync<TargetResource, ExtensionResource, PatchModel = Tags<ExtensionResource>, LroHeaders = Polled, Parameters = {}, Response = Patching<ExtensionResource, LroHeaders>, Error = ErrorResponse, OptionalRequestBody extends valueof boolean = false, OverrideResourceName extends valueof string = "">(...Target, ...Parameters, @bodyRoot properties: PatchModel): Response | Error;
  op CustomPatchSync<TargetResource, ExtensionResource, PatchModel = Tags<ExtensionResource>, Parameters = {}, Response = ArmResponse<ExtensionResource>, Error = ErrorResponse, OptionalRequestBody extends valueof boolean = false, OverrideResourceName extends valueof string = "">(...Target, ...Parameters, @bodyRoot properties: PatchModel): Response | Error;
}

namespace PrivateEndpoints {
  op CreateOrReplaceAsync<ParentResource, Resource, BaseParameters = Base, LroHeaders = Watched, Parameters = {}, Response = Putting<Resource, LroHeaders>, Error = ErrorResponse, OptionalRequestBody extends valueof boolean = false, Request = Resource>(...BaseParameters, ...Where, ...Parameters, @bodyRoot resource: Request): Response | Error;
  op CreateOrReplaceSync<ParentResource, Resource, BaseParameters = Base, Parameters = {}, Response = Put<Resource>, Error = ErrorResponse, OptionalRequestBody extends valueof boolean = false, Request = Resource>(...BaseParameters, ...Where, ...Parameters, @bodyRoot resource: Request): Response | Error;
  op CustomPatchAsync<ParentResource, Resource, PatchModel = PrivateEndpointConnectionUpdate, BaseParameters = Base, LroHeaders = Polled, Parameters = {}, Response = Patching<Resource, LroHeaders>, Error = ErrorResponse, OptionalRequestBody extends valueof boolean = false>(...BaseParameters, ...Where, ...Parameters, @bodyRoot properties: PatchModel): Response | Error;
  op CustomPatchSync<ParentResource, Resource, PatchModel = PrivateEndpointConnectionUpdate, BaseParameters = Base, Parameters = {}, Response = ArmResponse<Resource>, Error = ErrorResponse, OptionalRequestBody extends valueof boolean = false>(...BaseParameters, ...Where, ...Parameters, @bodyRoot properties: PatchModel): Response | Error;
  op ListSinglePageByParent<ParentResource, Resource, BaseParameters = Base, Parameters = {}, Response = Listed<Resource>, Error = ErrorResponse>(...BaseParameters, ...Where, ...Parameters): Response | Error;
}
