using TypeSpec.Http;
using Azure.ResourceManager.Private;

namespace Azure.ResourceManager;

@list op ArmListBySubscription<Resource, Parameters = {}, Response = Listed<Resource>, Error = ErrorResponse>(...Foundations.SubscriptionScope<Resource>, ...Parameters): Response | Error;
@list op ArmListBySubscriptionScope<Resource, Parameters = {}, Response = Listed<Resource>, Error = ErrorResponse>(...Foundations.SubscriptionScope<Resource>, ...Parameters): Response | Error;
@list op ArmResourceListAtScope<Resource, BaseParameters = Base, Parameters = {}, Response = Listed<Resource>, Error = ErrorResponse, Provider = Where>(...BaseParameters, ...Provider, ...Parameters): Response | Error;
@list op ArmResourceListByParent<Resource, BaseParameters = Base, ParentName extends valueof string = "", ParentFriendlyName extends valueof string = "", Parameters = {}, Response = Listed<Resource>, Error = ErrorResponse, Provider = Where>(...BaseParameters, ...Provider, ...Parameters): Response | Error;

op ArmResourceCheckExistence<Resource, BaseParameters = Base, Parameters = {}, Response = Found, Error = ErrorResponse, Provider = Where>(...BaseParameters, ...Provider, ...Parameters): Response | Error;
op ArmResourceRead<Resource, BaseParameters = Base, Parameters = {}, Response = ArmResponse<Resource>, Error = ErrorResponse, Provider = Where>(...BaseParameters, ...Provider, ...Parameters): Response | Error;
op GetResourceOperationStatus<Response = ArmOperationStatus, Scope = TenantActionScope, Parameters = {}, Error = ErrorResponse>(...Base, ...Where, ...Scope, @path operationId: string, ...Parameters): ArmResponse<Response> | Error;

op ArmResourceCreateOrReplaceAsync<Resource, BaseParameters = Base, LroHeaders = Watched, Parameters = {}, Response = Putting<Resource, LroHeaders>, Error = ErrorResponse, Provider = Where>(...BaseParameters, ...Provider, ...Parameters, @bodyRoot resource: Resource): Response | Error;
op ArmResourceCreateOrReplaceSync<Resource, BaseParameters = Base, Parameters = {}, Response = Put<Resource>, Error = ErrorResponse, Provider = Where>(...BaseParameters, ...Provider, ...Parameters, @bodyRoot resource: Resource): Response | Error;
op ArmResourceCreateOrUpdateAsync<Resource, BaseParameters = Base, LroHeaders = Watched, Parameters = {}, Response = Putting<Resource, LroHeaders>, Error = ErrorResponse, Provider = Where>(...BaseParameters, ...Provider, ...Parameters, @bodyRoot resource: Resource): Response | Error;
op ArmResourceCreateOrUpdateSync<Resource, BaseParameters = Base, Parameters = {}, Response = ArmResponse<Resource>, Error = ErrorResponse, Provider = Where>(...BaseParameters, ...Provider, ...Parameters, @bodyRoot resource: Resource): Response | Error;

op ArmCustomPatchAsync<Resource, PatchModel = Tags<Resource>, BaseParameters = Base, LroHeaders = Polled, Parameters = {}, Response = Patching<Resource, LroHeaders>, Error = ErrorResponse, Provider = Where>(...BaseParameters, ...Provider, ...Parameters, @bodyRoot properties: PatchModel): Response | Error;
op ArmCustomPatchSync<Resource, PatchModel = Tags<Resource>, BaseParameters = Base, Parameters = {}, Response = ArmResponse<Resource>, Error = ErrorResponse, Provider = Where>(...BaseParameters, ...Provider, ...Parameters, @bodyRoot properties: PatchModel): Response | Error;
op ArmResourcePatchAsync<Resource, Properties, BaseParameters = Base, LroHeaders = Polled, Parameters = {}, Provider = Where>(...BaseParameters, ...Provider, ...Parameters, @bodyRoot properties: Resource): Patching<Resource, LroHeaders> | ErrorResponse;
op ArmResourcePatchSync<Resource, Properties, BaseParameters = Base, Parameters = {}, Provider = Where>(...BaseParameters, ...Provider, ...Parameters, @bodyRoot properties: Resource): ArmResponse<Resource> | ErrorResponse;
op ArmTagsPatchAsync<Resource, Properties = Tags<Resource>, BaseParameters = Base, LroHeaders = Polled, Parameters = {}, Provider = Where>(...BaseParameters, ...Provider, ...Parameters, @bodyRoot properties: Tags<Resource>): Patching<Resource, LroHeaders> | ErrorResponse;
op ArmTagsPatchSync<Resource, BaseParameters = Base, Parameters = {}, Provider = Where>(...BaseParameters, ...Provider, ...Parameters, @bodyRoot properties: Tags<Resource>): ArmResponse<Resource> | ErrorResponse;

op ArmResourceDeleteAsync<Resource, BaseParameters = Base, LroHeaders = Polled, Parameters = {}, Response = ArmDeletedResponse | Deleting<LroHeaders>, Error = ErrorResponse, Provider = Where>(...BaseParameters, ...Provider, ...Parameters): Response | Error;
op ArmResourceDeleteAsyncBase<Resource, Response, BaseParameters = Base, Parameters = {}, Error = ErrorResponse, Provider = Where>(...BaseParameters, ...Provider, ...Parameters): Response | Error;
op ArmResourceDeleteSync<Resource, BaseParameters = Base, Parameters = {}, Response = Deleted, Error = ErrorResponse, Provider = Where>(...BaseParameters, ...Provider, ...Parameters): Response | Error;
op ArmResourceDeleteWithoutOkAsync<Resource, BaseParameters = Base, LroHeaders = Polled, Parameters = {}, Response = Deleting<LroHeaders>, Error = ErrorResponse, Provider = Where>(...BaseParameters, ...Provider, ...Parameters): Response | Error;

op ActionAsync<Resource, Request, Response, BaseParameters = Base, LroHeaders = Polled, Parameters = {}, Error = ErrorResponse, OptionalRequestBody extends valueof boolean = false, Provider = Where>(...BaseParameters, ...Provider, ...Parameters, @bodyRoot body: Request): Accepted<LroHeaders> | Error;
op ArmProviderActionAsync<Request = void, Response = void, Scope = TenantActionScope, Parameters = {}, LroHeaders = Polled, Error = ErrorResponse, OptionalRequestBody extends valueof boolean = false>(...Base, ...Scope, ...Where, ...Parameters, @bodyRoot body: Request): Accepted<LroHeaders> | Response | Error;
op ArmProviderActionSync<Request = void, Response = void, Scope = TenantActionScope, Parameters = {}, Error = ErrorResponse, OptionalRequestBody extends valueof boolean = false>(...Base, ...Scope, ...Where, ...Parameters, @bodyRoot body: Request): Response | Error;
op ArmResourceActionAsync<Resource, Request, Response, BaseParameters = Base, LroHeaders = Polled, Parameters = {}, Error = ErrorResponse, OptionalRequestBody extends valueof boolean = false, Provider = Where>(...BaseParameters, ...Provider, ...Parameters, @bodyRoot body: Request): Accepted<LroHeaders> | Response | Error;
op ArmResourceActionAsyncBase<Resource, Request, Response, BaseParameters, Parameters = {}, Error = ErrorResponse, OptionalRequestBody extends valueof boolean = false, Provider = Where>(...BaseParameters, ...Provider, ...Parameters, @bodyRoot body: Request): Response | Error;
op ArmResourceActionNoContentAsync<Resource, Request, BaseParameters = Base, LroHeaders = Polled, Parameters = {}, Error = ErrorResponse, OptionalRequestBody extends valueof boolean = false, Provider = Where>(...BaseParameters, ...Provider, ...Parameters, @bodyRoot body: Request): Accepted<LroHeaders> | ArmNoContentResponse | Error;
op ArmResourceActionNoContentSync<Resource, Request, BaseParameters = Base, Parameters = {}, Error = ErrorResponse, OptionalRequestBody extends valueof boolean = false, Provider = Where>(...BaseParameters, ...Provider, ...Parameters, @bodyRoot body: Request): ArmNoContentResponse | Error;
op ArmResourceActionNoResponseContentAsync<Resource, Request, BaseParameters = Base, LroHeaders = Polled, Parameters = {}, Error = ErrorResponse, OptionalRequestBody extends valueof boolean = false, Provider = Where>(...BaseParameters, ...Provider, ...Parameters, @bodyRoot body: Request): Accepted<LroHeaders> | Error;
op ArmResourceActionSync<Resource, Request, Response, BaseParameters = Base, Parameters = {}, Error = ErrorResponse, OptionalRequestBody extends valueof boolean = false, Provider = Where>(...BaseParameters, ...Provider, ...Parameters, @bodyRoot body: Request): Response | Error;
op checkGlobalNameAvailability<Request = CommonTypes.CheckNameAvailabilityRequest, Response = CommonTypes.CheckNameAvailabilityResponse, AdditionalParams = {}> is Foundations.checkNameAvailability<SubscriptionIdParameter & Where, Request, Response, AdditionalParams>;
op checkLocalNameAvailability<Request = CommonTypes.CheckNameAvailabilityRequest, Response = CommonTypes.CheckNameAvailabilityResponse, AdditionalParams = {}> is Foundations.checkNameAvailability<SubscriptionIdParameter & Where & LocationResourceParameter, Request, Response, AdditionalParams>;

interface Operations { @list list(...ApiVersionParameter, ...Where): ArmResponse<CommonTypes.OperationListResult> | ErrorResponse }
interface ResourceCreateAsync<Resource, BaseParameters = Base> { createOrUpdate is ArmResourceCreateOrUpdateAsync<Resource, BaseParameters> }
interface ResourceCreateSync<Resource, BaseParameters = Base> { createOrUpdate is ArmResourceCreateOrReplaceSync<Resource, BaseParameters> }
interface ResourceDeleteAsync<Resource, BaseParameters = Base> { delete is ArmResourceDeleteAsync<Resource, BaseParameters> }
interface ResourceDeleteSync<Resource, BaseParameters = Base> { delete is ArmResourceDeleteSync<Resource, BaseParameters> }
interface ResourceDeleteWithoutOkAsync<Resource, BaseParameters = Base> { delete is ArmResourceDeleteWithoutOkAsync<Resource, BaseParameters> }
interface ResourceListByParent<Resource, BaseParameters = Base, ParentName extends valueof string = "", ParentFriendlyName extends valueof string = ""> { listByParent is ArmResourceListByParent<Resource, BaseParameters> }
interface ResourceListBySubscription<Resource> { listBySubscription is ArmListBySubscription<Resource> }
interface ResourceRead<Resource, BaseParameters = Base> { get is ArmResourceRead<Resource, BaseParameters> }
interface ResourceUpdateAsync<Resource, Properties, BaseParameters = Base> { update is ArmCustomPatchAsync<Resource, Foundations.ResourceUpdateModel<Resource, Properties>, BaseParameters> }
interface ResourceUpdateSync<Resource, Properties, BaseParameters = Base> { update is ArmCustomPatchSync<Resource, Foundations.ResourceUpdateModel<Resource, Properties>, BaseParameters> }

interface ExtensionResourceCollectionOperations<Resource> extends ExtensionResourceList<Resource> {}
interface ExtensionResourceInstanceOperations<Resource, Properties> extends ResourceInstanceOperations<Resource, Properties, Foundations.ExtensionBaseParameters> {}
interface ExtensionResourceOperations<Resource, Properties> extends ExtensionResourceInstanceOperations<Resource, Properties>, ExtensionResourceList<Resource> {}
interface ProxyResourceOperations<Resource, BaseParameters = Base> extends ResourceRead<Resource, BaseParameters>, ResourceCreateAsync<Resource, BaseParameters>, ResourceDeleteAsync<Resource, BaseParameters>, ResourceListByParent<Resource, BaseParameters> {}
interface ResourceCollectionOperations<Resource, BaseParameters = Base> extends ResourceListByParent<Resource, BaseParameters>, ResourceListBySubscription<Resource> {}
interface ResourceInstanceOperations<Resource, Properties, BaseParameters = Base, PatchModel = unknown> extends ResourceRead<Resource, BaseParameters>, ResourceCreateAsync<Resource, BaseParameters>, ResourceUpdateSync<Resource, Properties, BaseParameters>, ResourceDeleteAsync<Resource, BaseParameters> {}
interface ResourceOperations<Resource, Properties, BaseParameters = Base> extends TrackedResourceOperations<Resource, Properties, BaseParameters> {}
interface TenantResourceOperations<Resource, Properties> extends ResourceInstanceOperations<Resource, Properties, Foundations.TenantBaseParameters>, TenantResourceListByParent<Resource> {}
interface TrackedResourceOperations<Resource, Properties, BaseParameters = Base> extends ResourceInstanceOperations<Resource, Properties, BaseParameters>, ResourceCollectionOperations<Resource, BaseParameters> {}

alias ExtensionResourceCreate<Resource> = ResourceCreateAsync<Resource, Foundations.ExtensionBaseParameters>;
alias ExtensionResourceDelete<Resource> = ResourceDeleteAsync<Resource, Foundations.ExtensionBaseParameters>;
alias ExtensionResourceList<Resource> = ResourceListByParent<Resource, Foundations.ExtensionBaseParameters>;
alias ExtensionResourceRead<Resource> = ResourceRead<Resource, Foundations.ExtensionBaseParameters>;
alias ExtensionResourceUpdate<Resource, Properties> = ResourceUpdateSync<Resource, Properties, Foundations.ExtensionBaseParameters>;
alias NspConfigurations<NspConfigurationResourceModel, NspConfigurationKeyName extends valueof string = "", ResourceName extends valueof string = "", ResourceParameter = {}> = CommonTypes.NspConfigurationOperations<NspConfigurationResourceModel>;
alias ProxyResourceUpdate<Resource, Properties> = ResourceUpdateSync<Resource, Properties>;
alias ResourceCreate<Resource, BaseParameters = Base> = ResourceCreateAsync<Resource, BaseParameters>;
alias ResourceDelete<Resource, BaseParameters = Base> = ResourceDeleteAsync<Resource, BaseParameters>;
alias ResourceUpdate<Resource, Properties, BaseParameters = Base> = ResourceUpdateSync<Resource, Properties, BaseParameters>;
alias TenantResourceCreate<Resource> = ResourceCreateAsync<Resource, Foundations.TenantBaseParameters>;
alias TenantResourceDelete<Resource> = ResourceDeleteAsync<Resource, Foundations.TenantBaseParameters>;
alias TenantResourceListByParent<Resource> = ResourceListByParent<Resource, Foundations.TenantBaseParameters>;
alias TenantResourceRead<Resource> = ResourceRead<Resource, Foundations.TenantBaseParameters>;
alias TenantResourceUpdate<Resource, Properties> = ResourceUpdateSync<Resource, Properties, Foundations.TenantBaseParameters>;

interface PrivateEndpoints<PrivateEndpointResource, ResourceName extends valueof string = "", ResourceParameter = {}> {
  CreateOrReplaceAsync<ParentResource, Resource = PrivateEndpointResource, BaseParameters = Base, LroHeaders = Watched, Parameters = {}, Response = Putting<Resource, LroHeaders>, Error = ErrorResponse, OverrideResourceName extends valueof string = "">(...BaseParameters, ...Where, ...Parameters, @bodyRoot resource: Resource): Response | Error;
  CreateOrReplaceSync<ParentResource, Resource = PrivateEndpointResource, BaseParameters = Base, Parameters = {}, Response = Put<Resource>, Error = ErrorResponse, OverrideResourceName extends valueof string = "">(...BaseParameters, ...Where, ...Parameters, @bodyRoot resource: Resource): Response | Error;
  CreateOrUpdateAsync<ParentResource, Resource = PrivateEndpointResource, BaseParameters = Base, LroHeaders = Watched, Parameters = {}, Response = Putting<Resource, LroHeaders>, Error = ErrorResponse, OverrideResourceName extends valueof string = "">(...BaseParameters, ...Where, ...Parameters, @bodyRoot resource: Resource): Response | Error;
  CustomPatchAsync<ParentResource, Resource = PrivateEndpointResource, PatchModel = PrivateEndpointConnectionUpdate, BaseParameters = Base, LroHeaders = Polled, Parameters = {}, Response = Patching<Resource, LroHeaders>, Error = ErrorResponse, OverrideResourceName extends valueof string = "">(...BaseParameters, ...Where, ...Parameters, @bodyRoot properties: PatchModel): Response | Error;
  CustomPatchSync<ParentResource, Resource = PrivateEndpointResource, PatchModel = PrivateEndpointConnectionUpdate, BaseParameters = Base, Parameters = {}, Response = ArmResponse<Resource>, Error = ErrorResponse, OverrideResourceName extends valueof string = "">(...BaseParameters, ...Where, ...Parameters, @bodyRoot properties: PatchModel): Response | Error;
  DeleteAsync<ParentResource, Resource = PrivateEndpointResource, BaseParameters = Base, LroHeaders = Polled, Parameters = {}, Response = Deleting<LroHeaders>, Error = ErrorResponse, OverrideResourceName extends valueof string = "">(...BaseParameters, ...Where, ...Parameters): Response | Error;
  DeleteAsyncBase<ParentResource, Response, Resource = PrivateEndpointResource, BaseParameters = Base, Parameters = {}, Error = ErrorResponse, OverrideResourceName extends valueof string = "">(...BaseParameters, ...Where, ...Parameters): Response | Error;
  DeleteSync<ParentResource, Resource = PrivateEndpointResource, BaseParameters = Base, Parameters = {}, Response = Deleted, Error = ErrorResponse, OverrideResourceName extends valueof string = "">(...BaseParameters, ...Where, ...Parameters): Response | Error;
  @list ListByParent<ParentResource, Resource = PrivateEndpointResource, BaseParameters = Base, Parameters = {}, Response = Listed<Resource>, Error = ErrorResponse, OverrideResourceName extends valueof string = "">(...BaseParameters, ...Where, ...Parameters): Response | Error;
  Read<ParentResource, Resource = PrivateEndpointResource, BaseParameters = Base, Parameters = {}, Response = ArmResponse<Resource>, Error = ErrorResponse, OverrideResourceName extends valueof string = "">(...BaseParameters, ...Where, ...Parameters): Response | Error;
}

interface PrivateLinks<PrivateLinkResourceModel, ResourceName extends valueof string = "", ResourceParameter = {}> {
  @list ListByParent<ParentResource, Resource = PrivateLinkResourceModel, BaseParameters = Base, Parameters = {}, Response = Listed<Resource>, Error = ErrorResponse, OverrideResourceName extends valueof string = "">(...BaseParameters, ...Where, ...Parameters): Response | Error;
  ListSinglePageByParent<ParentResource, Resource = PrivateLinkResourceModel, BaseParameters = Base, Parameters = {}, Response = Listed<Resource>, Error = ErrorResponse, OverrideResourceName extends valueof string = "">(...BaseParameters, ...Where, ...Parameters): Response | Error;
  Read<ParentResource, Resource = PrivateLinkResourceModel, BaseParameters = Base, Parameters = {}, Response = ArmResponse<Resource>, Error = ErrorResponse, OverrideResourceName extends valueof string = "">(...BaseParameters, ...Where, ...Parameters): Response | Error;
}

namespace CommonTypes {
  interface NspConfigurationOperations<NspConfigurationResourceModel, NspConfigurationKeyName extends valueof string = "", ResourceName extends valueof string = "", ResourceParameter = {}> {
    Action<ParentResource, Request, Response, Resource = NspConfigurationResourceModel, BaseParameters = Base, KeyName extends valueof string = "", Parameters = {}, Error = ErrorResponse, OverrideResourceName extends valueof string = "", OptionalRequestBody extends valueof boolean = false>(...BaseParameters, ...Where, ...Parameters, @bodyRoot body: Request): Response | Error;
    ActionAsync<ParentResource, Request, Response, Resource = NspConfigurationResourceModel, BaseParameters = Base, KeyName extends valueof string = "", Parameters = {}, LroHeaders = Polled, Error = ErrorResponse, OverrideResourceName extends valueof string = "", OptionalRequestBody extends valueof boolean = false>(...BaseParameters, ...Where, ...Parameters, @bodyRoot body: Request): Accepted<LroHeaders> | Response | Error;
    @list ListByParent<ParentResource, Resource = NspConfigurationResourceModel, BaseParameters = Base, Parameters = {}, Response = Listed<Resource>, Error = ErrorResponse, OverrideResourceName extends valueof string = "">(...BaseParameters, ...Where, ...Parameters): Response | Error;
    ListSinglePageByParent<ParentResource, Resource = NspConfigurationResourceModel, BaseParameters = Base, Parameters = {}, Response = Listed<Resource>, Error = ErrorResponse, OverrideResourceName extends valueof string = "">(...BaseParameters, ...Where, ...Parameters): Response | Error;
    Read<ParentResource, Resource = NspConfigurationResourceModel, BaseParameters = Base, KeyName extends valueof string = "", Parameters = {}, Response = ArmResponse<Resource>, Error = ErrorResponse, OverrideResourceName extends valueof string = "">(...BaseParameters, ...Where, ...Parameters): Response | Error;
  }
}

namespace Extension {
  op ActionAsync<TargetResource, ExtensionResource, Request, Response, LroHeaders = Polled, Parameters = {}, Error = ErrorResponse, OptionalRequestBody extends valueof boolean = false, OverrideResourceName extends valueof string = "">(...Target, ...Parameters, @bodyRoot body: Request): Accepted<LroHeaders> | Response | Error;
  op ActionAsyncBase<TargetResource, ExtensionResource, Request, Response, Parameters = {}, Error = ErrorResponse, OptionalRequestBody extends valueof boolean = false, OverrideResourceName extends valueof string = "">(...Target, ...Parameters, @bodyRoot body: Request): Response | Error;
  op ActionNoContentSync<TargetResource, ExtensionResource, Request, Parameters = {}, Error = ErrorResponse, OptionalRequestBody extends valueof boolean = false, OverrideResourceName extends valueof string = "">(...Target, ...Parameters, @bodyRoot body: Request): ArmNoContentResponse | Error;
  op ActionNoResponseContentAsync<TargetResource, ExtensionResource, Request, LroHeaders = Polled, Parameters = {}, Error = ErrorResponse, OptionalRequestBody extends valueof boolean = false, OverrideResourceName extends valueof string = "">(...Target, ...Parameters, @bodyRoot body: Request): Accepted<LroHeaders> | Error;
  op ActionSync<TargetResource, ExtensionResource, Request, Response, Parameters = {}, Error = ErrorResponse, OptionalRequestBody extends valueof boolean = false, OverrideResourceName extends valueof string = "">(...Target, ...Parameters, @bodyRoot body: Request): Response | Error;
  op CheckExistence<TargetResource, ExtensionResource, Parameters = {}, Response = Found, Error = ErrorResponse, OverrideResourceName extends valueof string = "">(...Target, ...Parameters): Response | Error;
  op CreateOrReplaceAsync<TargetResource, ExtensionResource, LroHeaders = Watched, Parameters = {}, Response = Putting<ExtensionResource, LroHeaders>, Error = ErrorResponse, OverrideResourceName extends valueof string = "">(...Target, ...Parameters, @bodyRoot resource: ExtensionResource): Response | Error;
  op CreateOrReplaceSync<TargetResource, ExtensionResource, Parameters = {}, Response = Put<ExtensionResource>, Error = ErrorResponse, OverrideResourceName extends valueof string = "">(...Target, ...Parameters, @bodyRoot resource: ExtensionResource): Response | Error;
  op CreateOrUpdateAsync<TargetResource, ExtensionResource, LroHeaders = Watched, Parameters = {}, Response = Putting<ExtensionResource, LroHeaders>, Error = ErrorResponse, OverrideResourceName extends valueof string = "">(...Target, ...Parameters, @bodyRoot resource: ExtensionResource): Response | Error;
  op CustomPatchAsync<TargetResource, ExtensionResource, PatchModel = Tags<ExtensionResource>, LroHeaders = Polled, Parameters = {}, Response = Patching<ExtensionResource, LroHeaders>, Error = ErrorResponse, OverrideResourceName extends valueof string = "">(...Target, ...Parameters, @bodyRoot properties: PatchModel): Response | Error;
  op CustomPatchSync<TargetResource, ExtensionResource, PatchModel = Tags<ExtensionResource>, Parameters = {}, Response = ArmResponse<ExtensionResource>, Error = ErrorResponse, OverrideResourceName extends valueof string = "">(...Target, ...Parameters, @bodyRoot properties: PatchModel): Response | Error;
  op DeleteAsync<TargetResource, ExtensionResource, LroHeaders = Polled, Parameters = {}, Response = ArmDeletedResponse | Deleting<LroHeaders>, Error = ErrorResponse, OverrideResourceName extends valueof string = "">(...Target, ...Parameters): Response | Error;
  op DeleteAsyncBase<TargetResource, ExtensionResource, Response, Parameters = {}, Error = ErrorResponse, OverrideResourceName extends valueof string = "">(...Target, ...Parameters): Response | Error;
  op DeleteSync<TargetResource, ExtensionResource, Parameters = {}, Response = Deleted, Error = ErrorResponse, OverrideResourceName extends valueof string = "">(...Target, ...Parameters): Response | Error;
  op DeleteWithoutOkAsync<TargetResource, ExtensionResource, LroHeaders = Polled, Parameters = {}, Response = Deleting<LroHeaders>, Error = ErrorResponse, OverrideResourceName extends valueof string = "">(...Target, ...Parameters): Response | Error;
  @list op ListByTarget<TargetResource, ExtensionResource, Parameters = {}, Response = Listed<ExtensionResource>, Error = ErrorResponse, OverrideResourceName extends valueof string = "">(...Target, ...Parameters): Response | Error;
  op Read<TargetResource, ExtensionResource, Parameters = {}, Response = ArmResponse<ExtensionResource>, Error = ErrorResponse, OverrideResourceName extends valueof string = "">(...Target, ...Parameters): Response | Error;
}

namespace Foundations {
  op ArmCreateOperation<HttpParameters, BodyParameter, Response, ErrorResponse>(...HttpParameters, @bodyRoot resource: BodyParameter): Response | ErrorResponse;
  op ArmReadOperation<Parameters, Response, ErrorResponse>(...Parameters): Response | ErrorResponse;
  op ArmUpdateOperation<HttpParameters, BodyParameter, Response, ErrorResponse>(...HttpParameters, @bodyRoot properties: BodyParameter): Response | ErrorResponse;
  op checkNameAvailability<ScopeParameters, Request = CommonTypes.CheckNameAvailabilityRequest, Response = CommonTypes.CheckNameAvailabilityResponse, AdditionalParams = {}>(...ApiVersionParameter, ...ScopeParameters, ...AdditionalParams, @body body: Request): Response | ErrorResponse;
}
