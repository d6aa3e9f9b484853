import "@typespec/http";
import "@typespec/rest";
import "@typespec/versioning";

using TypeSpec.Http;
using TypeSpec.Rest;

namespace Azure.Core {
  using Azure.Core.Foundations;
  using Azure.Core.Foundations.Private;
  using Azure.Core.Traits;

  scalar armResourceIdentifier<AllowedResourceTypes = never> extends string;
  scalar armResourceType extends string;
  scalar azureLocation extends string;
  scalar eTag extends string;
  scalar ipV4Address extends string;
  scalar ipV6Address extends string;
  scalar uuid extends string;

  alias AllArmResourceDeploymentScopes = ["Tenant", "Subscription", "ResourceGroup", "ManagementGroup", "ServiceGroup", "Extension"];
  union ArmResourceDeploymentScope { "Tenant", "Subscription", "ResourceGroup", "ManagementGroup", "ServiceGroup", "Extension" }
  model ArmResourceIdentifierAllowedResource { type: armResourceType; scopes?: ArmResourceDeploymentScope[] }
  model EmbeddingVector<Element = float32> is Element[];
  model EtagProperty { @visibility(Lifecycle.Read) etag: eTag }
  model Page<Resource> { @pageItems value: Resource[]; @nextLink nextLink?: ResourceLocation<Resource> }

  model AadOauth2Auth<Scopes, AuthUrl = "https://login.microsoftonline.com/common/oauth2/authorize", TokenUrl = "https://login.microsoftonline.com/common/oauth2/token"> is OAuth2Auth<[AadTokenAuthFlow<Scopes, AuthUrl, TokenUrl>]>;
  model AadTokenAuthFlow<Scopes, AuthUrl, TokenUrl> extends AuthorizationCodeFlow { type: OAuth2FlowType.authorizationCode; authorizationUrl: AuthUrl; tokenUrl: TokenUrl; scopes: Scopes }
  model AzureApiKeyAuthentication is ApiKeyAuth<ApiKeyLocation.header, "Ocp-Apim-Subscription-Key">;

  model ExpandQueryParameter { @query expand?: string[] }
  model FilterParameter { @query filter?: string }
  model FilterQueryParameter { @query filter?: string }
  model MaxPageSizeQueryParameter { @query maxpagesize?: int32 }
  model OrderByQueryParameter { @query orderby?: string[] }
  model SelectQueryParameter { @query select?: string[] }
  model SkipQueryParameter { @query skip?: int32 = 0 }
  model StandardListQueryParameters { ...TopQueryParameter; ...SkipQueryParameter; ...MaxPageSizeQueryParameter }
  model TopQueryParameter { @query top?: int32 }

  model ClientRequestIdHeader { @header clientRequestId?: uuid }
  model ConditionalRequestHeaders { @header ifMatch?: string; @header ifNoneMatch?: string; @header ifUnmodifiedSince?: utcDateTime; @header ifModifiedSince?: utcDateTime }
  model EtagResponseEnvelope { @header @visibility(Lifecycle.Read) etagHeader?: string }
  model RepeatabilityRequestHeaders { @header repeatabilityRequestId?: string; @header repeatabilityFirstSent?: utcDateTime }
  model RepeatabilityResponseHeaders { @header @visibility(Lifecycle.Read) repeatabilityResult?: RepeatabilityResult }
  union RepeatabilityResult { "accepted", "rejected" }
  model RequestIdResponseHeader { @header @visibility(Lifecycle.Read) requestId?: uuid }

  union PollingOptionKind { statusMonitor: "statusMonitor", string }
  model PollingOptions { kind: PollingOptionKind; pollingModel?: unknown; finalResult?: unknown }
  model RequestParameter<Name extends valueof string> {}
  model ResourceOperationStatus<Resource, StatusResult = Resource, StatusError = Error> is OperationStatus<StatusResult, StatusError>;
  alias ResourceOperationStatusResponse<Resource, StatusResult, StatusError> = ResourceOperationStatus<Resource, StatusResult, StatusError>;
  model ResponseProperty<Name extends valueof string> {}
  model StatusMonitorOptions extends PollingOptions { kind: PollingOptionKind.statusMonitor; finalProperty?: unknown }
  model StatusMonitorPollingOptions<PollingModel = never, FinalResult = never, FinalProperty = never> extends StatusMonitorOptions { kind: PollingOptionKind.statusMonitor; pollingModel: PollingModel; finalResult: FinalResult; finalProperty: FinalProperty }

  // JavaScript turns traits into headers and query parameters, so here they add nothing.
  interface ResourceOperations<InterfaceTraits, ErrorResponse = Foundations.ErrorResponse> {
    GetResourceOperationStatus<Resource, StatusResult = Resource, StatusError = Error, Traits = {}>(): ResourceOperationStatus<Resource, StatusResult, StatusError> | ErrorResponse;
    LongRunningResourceAction<Resource, Parameters, StatusResult, StatusError = Error, Traits = {}>(...Parameters): Started<Resource, StatusResult, StatusError> | ErrorResponse;
    LongRunningResourceCollectionAction<Resource, Parameters, StatusResult, StatusError = Error, Traits = {}>(...Parameters): Started<Resource, StatusResult, StatusError> | ErrorResponse;
    LongRunningResourceCreateOrReplace<Resource, Traits = {}>(@body resource: Resource): ResourceCreatedOrOkResponse<Resource & LongRunningStatusLocation> | ErrorResponse;
    LongRunningResourceCreateOrUpdate<Resource, Traits = {}>(...Patch<Resource>): ResourceCreatedOrOkResponse<Resource & LongRunningStatusLocation<Resource>> | ErrorResponse;
    LongRunningResourceCreateWithServiceProvidedName<Resource, Traits = {}>(@body resource: Resource): LocationOfCreatedResourceWithServiceProvidedNameResponse<Resource> | ErrorResponse;
    LongRunningResourceDelete<Resource, Traits = {}>(): Started<Resource, never, Error> | ErrorResponse;
    ResourceAction<Resource, Parameters, Response, Traits = {}>(...Parameters): Copy<Response> | ErrorResponse;
    ResourceCollectionAction<Resource, Parameters, Response, Traits = {}>(...Parameters): Copy<Response> | ErrorResponse;
    ResourceCreateOrReplace<Resource, Traits = {}>(@body resource: Resource): ResourceCreatedOrOkResponse<Resource> | ErrorResponse;
    ResourceCreateOrUpdate<Resource, Traits = {}>(...Patch<Resource>): ResourceCreatedOrOkResponse<Resource> | ErrorResponse;
    ResourceCreateWithServiceProvidedName<Resource, Traits = {}>(@body resource: Resource): LocationOfCreatedResourceResponse<Resource> | ErrorResponse;
    ResourceDelete<Resource, Traits = {}>(): NoContentResponse | ErrorResponse;
    @list ResourceList<Resource, Traits = {}>(): CustomPage<Resource, Traits> | ErrorResponse;
    ResourceRead<Resource, Traits = {}>(): Copy<Resource> | ErrorResponse;
    ResourceUpdate<Resource, Traits = {}>(...Patch<Resource>): ResourceOkResponse<Resource> | ErrorResponse;
  }

  op LongRunningRpcOperation<Parameters, Response, StatusResult, StatusError = Error, Traits = {}, ErrorResponse = Foundations.ErrorResponse, TraitContexts = unknown>(...Parameters): Started<Response, StatusResult, StatusError> | ErrorResponse;
  op RpcOperation<Parameters, Response, Traits = {}, ErrorResponse = Foundations.ErrorResponse, TraitContexts = unknown>(...Parameters): Copy<Response> | ErrorResponse;

  alias ExpectedResourceOperationTraits = [];
  alias StandardResourceOperations = ResourceOperations<{}>;
  op GetResourceOperationStatus<Resource, StatusResult = Resource, StatusError = Error, Traits = {}> is StandardResourceOperations.GetResourceOperationStatus<Resource, StatusResult, StatusError, Traits>;
  op LongRunningResourceAction<Resource, Parameters, StatusResult, StatusError = Error, Traits = {}> is StandardResourceOperations.LongRunningResourceAction<Resource, Parameters, StatusResult, StatusError, Traits>;
  op LongRunningResourceCollectionAction<Resource, Parameters, StatusResult, StatusError = Error, Traits = {}> is StandardResourceOperations.LongRunningResourceCollectionAction<Resource, Parameters, StatusResult, StatusError, Traits>;
  op LongRunningResourceCreateOrReplace<Resource, Traits = {}> is StandardResourceOperations.LongRunningResourceCreateOrReplace<Resource, Traits>;
  op LongRunningResourceCreateOrUpdate<Resource, Traits = {}> is StandardResourceOperations.LongRunningResourceCreateOrUpdate<Resource, Traits>;
  op LongRunningResourceCreateWithServiceProvidedName<Resource, Traits = {}> is StandardResourceOperations.LongRunningResourceCreateWithServiceProvidedName<Resource, Traits>;
  op LongRunningResourceDelete<Resource, Traits = {}> is StandardResourceOperations.LongRunningResourceDelete<Resource, Traits>;
  op ResourceAction<Resource, Parameters, Response, Traits = {}> is StandardResourceOperations.ResourceAction<Resource, Parameters, Response, Traits>;
  op ResourceCollectionAction<Resource, Parameters, Response, Traits = {}> is StandardResourceOperations.ResourceCollectionAction<Resource, Parameters, Response, Traits>;
  op ResourceCreateOrReplace<Resource, Traits = {}> is StandardResourceOperations.ResourceCreateOrReplace<Resource, Traits>;
  op ResourceCreateOrUpdate<Resource, Traits = {}> is StandardResourceOperations.ResourceCreateOrUpdate<Resource, Traits>;
  op ResourceCreateWithServiceProvidedName<Resource, Traits = {}> is StandardResourceOperations.ResourceCreateWithServiceProvidedName<Resource, Traits>;
  op ResourceDelete<Resource, Traits = {}> is StandardResourceOperations.ResourceDelete<Resource, Traits>;
  op ResourceList<Resource, Traits = {}> is StandardResourceOperations.ResourceList<Resource, Traits>;
  op ResourceRead<Resource, Traits = {}> is StandardResourceOperations.ResourceRead<Resource, Traits>;
  op ResourceUpdate<Resource, Traits = {}> is StandardResourceOperations.ResourceUpdate<Resource, Traits>;

  extern dec finalLocation(target);
  extern dec finalOperation(target);
  extern dec lroCanceled(target);
  extern dec lroErrorResult(target);
  extern dec lroFailed(target);
  extern dec lroResult(target);
  extern dec lroStatus(target);
  extern dec lroSucceeded(target);
  extern dec operationLink(target);
  extern dec pollingLocation(target);
  extern dec pollingOperation(target);
  extern dec pollingOperationParameter(target);
  extern dec previewVersion(target);
  extern dec uniqueItems(target);
  extern dec useFinalStateVia(target);
}

namespace Azure.Core.Foundations {
  using Azure.Core.Foundations.Private;

  model Error { code: string; message: string; target?: string; details?: Error[]; innererror?: InnerError }
  model ErrorResponse is ErrorResponseBase<Error>;
  @error model ErrorResponseBase<Error> { error: Error; @header errorCode?: string }
  model InnerError { code?: string; innererror?: InnerError }
  union OperationState { NotStarted: "NotStarted", Running: "Running", Succeeded: "Succeeded", Failed: "Failed", Canceled: "Canceled", string }
  model OperationStatus<StatusResult = never, StatusError = Error> { id: string; status: OperationState; error?: StatusError; result?: StatusResult }

  model ApiVersionParameter { @query apiVersion: string }
  model CollectionKeysOf<Resource> {}
  model CustomizationFields { parameters?: {}; response?: {} }
  model CustomParameters<Custom> {}
  model ItemKeysOf<Resource> {}
  model ResourceBody<Resource> { @body resource: Resource }

  @withVisibility(Lifecycle.Create, Lifecycle.Update) model CreateableAndUpdateableProperties<Resource> { ...Resource }
  model ResourceCreateOrReplaceModel<Resource> is UpdateableProperties<Resource>;
  model ResourceCreateOrUpdateModel<Resource> is OptionalProperties<CreateableAndUpdateableProperties<Resource>>;
  model ResourceUpdateModel<Resource> is OptionalProperties<UpdateableProperties<Resource>>;

  alias AcceptedResponse<Resource = {}> = Http.AcceptedResponse & Resource;
  model CustomPage<Resource, Traits = {}> is Page<Resource>;
  model CustomResponseFields<Custom> {}
  model LocationOfCreatedResourceResponse<Resource> is CreatedResponse { @header location: ResourceLocation<Resource> }
  model LocationOfCreatedResourceWithServiceProvidedNameResponse<Resource> is Http.AcceptedResponse { @header location: ResourceLocation<Resource> }
  model LongRunningStatusLocation<StatusResult = never> { @header operationLocation: ResourceLocation<OperationStatus<StatusResult>> }
  alias ResourceCreatedOrOkResponse<Resource> = ResourceCreatedResponse<Resource> | ResourceOkResponse<Resource>;
  alias ResourceCreatedResponse<Resource> = CreatedResponse & Resource;
  alias ResourceOkResponse<Resource> = OkResponse & Resource;
  model RetryAfterHeader { @header retryAfter?: int32 }

  op GetOperationStatus<Parameters = {}, StatusResult = never, StatusError = Error, Traits = {}, ErrorResponse = Foundations.ErrorResponse>(...Parameters, @path operationId: string): OperationStatus<StatusResult, StatusError> | ErrorResponse;
  op LongRunningOperation<Parameters, Response = AcceptedResponse, Traits = {}, ErrorResponse = Foundations.ErrorResponse>(...Parameters): (Response & LongRunningStatusLocation) | ErrorResponse;
  op LongRunningResourceUpdate<Resource, Traits = {}, ErrorResponse = Foundations.ErrorResponse>(...Patch<Resource>): ResourceOkResponse<Resource & LongRunningStatusLocation<Resource>> | ErrorResponse;
  op NonPagedResourceList<Resource, Traits = {}, ErrorResponse = Foundations.ErrorResponse>(): Body<Resource[]> | ErrorResponse;
  op Operation<Parameters, Response, Traits = {}, ErrorResponse = Foundations.ErrorResponse>(...Parameters): Response | ErrorResponse;
  op ResourceCollectionOperation<Resource, Parameters, Response, Traits = {}, ErrorResponse = Foundations.ErrorResponse>(...Parameters): Response | ErrorResponse;
  @list op ResourceList<Resource, Parameters, Response, Traits = {}, ErrorResponse = Foundations.ErrorResponse>(...Parameters): Response | ErrorResponse;
  op ResourceOperation<Resource, Parameters, Response, Traits = {}, ErrorResponse = Foundations.ErrorResponse>(...Parameters): Response | ErrorResponse;

  extern dec omitKeyProperties(target);
  extern dec requestParameter(target);
  extern dec responseProperty(target);
}

namespace Azure.Core.Foundations.Private {
  // These three are our own shorthand, and not in the library.
  alias Copy<Response> = Response & {};
  alias Patch<Resource> = { @header contentType: "application/merge-patch+json"; @body resource: Resource };
  alias Started<Resource, Result, Failure> = Http.AcceptedResponse & ResourceOperationStatus<Resource, Result, Failure> & LongRunningStatusLocation<Result>;

  model ArmResourceIdentifierConfigOptions { allowedResources: ArmResourceIdentifierAllowedResource[] }

  extern dec armResourceIdentifierConfig(target);
  extern dec defaultFinalStateVia(target);
  extern dec embeddingVector(target);
  extern dec ensureResourceType(target);
  extern dec ensureVerb(target);
  extern dec needsRoute(target);
  extern dec parameterizedNextLinkConfig(target);
  extern dec spreadCustomParameters(target);
  extern dec spreadCustomResponseProperties(target);
}

namespace Azure.Core.Legacy {
  scalar parameterizedNextLink<ParameterizedParams> extends url;

  extern dec overrideApiVersion(target);
}

namespace Azure.Core.Traits {
  enum TraitContext { Read, Create, Update, Delete, List, Action, Undefined }
  enum TraitLocation { Parameters, Response, ApiVersionParameter }

  model ListQueryParametersTrait<Parameters> is QueryParametersTrait<Parameters>;
  model NoClientRequestId { clientRequestId: {} }
  model NoConditionalRequests { conditionalRequests: {} }
  model NoRepeatableRequests { repeatableRequests: {} }
  model QueryParametersTrait<Parameters, Contexts = unknown> { queryParams: { parameters: Parameters } }
  model RequestHeadersTrait<Headers, Contexts = unknown> { requestHeaders: { parameters: Headers } }
  model ResponseHeadersTrait<Headers, Contexts = unknown> { responseHeaders: { parameters: Headers } }
  model SupportsClientRequestId<VersionAdded = null> { clientRequestId: { parameters: ClientRequestIdHeader; response: ClientRequestIdHeader } }
  model SupportsConditionalRequests<VersionAdded = null> { conditionalRequests: { parameters: ConditionalRequestHeaders; response: EtagResponseEnvelope } }
  model SupportsRepeatableRequests<VersionAdded = null> { repeatableRequests: { parameters: RepeatabilityRequestHeaders; response: RepeatabilityResponseHeaders } }
  model TraitOverride<Trait> {}
  model VersionParameterTrait<VersionParameter> { versionParameter: { apiVersionParam: VersionParameter } }

  extern dec `trait`(target);
  extern dec traitAdded(target);
  extern dec traitContext(target);
  extern dec traitLocation(target);
}

namespace Azure.Core.Traits.Private {
  model ExpectedTrait { trait: string; diagnostic: string }
  model TraitProperties<Traits, Location, Contexts = unknown> {}

  extern dec addTraitProperties(target);
  extern dec applyTraitOverride(target);
  extern dec ensureAllHeaderParams(target);
  extern dec ensureAllQueryParams(target);
  extern dec ensureTraitsPresent(target);
  extern dec traitSource(target);
}
