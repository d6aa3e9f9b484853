import "@typespec/http";
import "@typespec/rest";
import "@typespec/versioning";

using TypeSpec.Http;
using TypeSpec.Reflection;
using TypeSpec.Rest;

namespace Azure.Core {
  using Azure.Core.Foundations;
  using Azure.Core.Foundations.Private;
  using Azure.Core.Traits;

  scalar armResourceIdentifier<AllowedResourceTypes extends ArmResourceIdentifierAllowedResource[] = never> extends string;
  scalar armResourceType extends string;
  scalar azureLocation extends string;
  scalar eTag extends string;
  scalar ipV4Address extends string;
  scalar ipV6Address extends string;
  scalar uuid extends string;

  alias AllArmResourceDeploymentScopes = ["Tenant", "Subscription", "ResourceGroup", "ManagementGroup", "ServiceGroup", "Extension"];
  union ArmResourceDeploymentScope { "Tenant", "Subscription", "ResourceGroup", "ManagementGroup", "ServiceGroup", "Extension" }
  model ArmResourceIdentifierAllowedResource { type: armResourceType; scopes?: ArmResourceDeploymentScope[] }
  model EmbeddingVector<Element extends numeric = float32> is Element[];
  model EtagProperty { @visibility(Lifecycle.Read) etag: eTag }
  model Page<Resource extends Model> { @pageItems value: Resource[]; @nextLink nextLink?: ResourceLocation<Resource> }

  model AadOauth2Auth<Scopes extends string[], AuthUrl extends string = "https://login.microsoftonline.com/common/oauth2/authorize", TokenUrl extends string = "https://login.microsoftonline.com/common/oauth2/token"> is OAuth2Auth<[AadTokenAuthFlow<Scopes, AuthUrl, TokenUrl>]>;
  model AadTokenAuthFlow<Scopes extends string[], AuthUrl extends string, TokenUrl extends string> extends AuthorizationCodeFlow { type: OAuth2FlowType.authorizationCode; authorizationUrl: AuthUrl; tokenUrl: TokenUrl; scopes: Scopes }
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
  model ResourceOperationStatus<Resource extends Model, StatusResult = Resource, StatusError = Error> is OperationStatus<StatusResult, StatusError>;
  alias ResourceOperationStatusResponse<Resource extends Model, StatusResult, StatusError> = ResourceOperationStatus<Resource, StatusResult, StatusError>;
  model ResponseProperty<Name extends valueof string> {}
  model StatusMonitorOptions extends PollingOptions { kind: PollingOptionKind.statusMonitor; finalProperty?: unknown }
  model StatusMonitorPollingOptions<PollingModel extends Model | void = never, FinalResult extends Model | unknown | void = never, FinalProperty extends ModelProperty | string = never> extends StatusMonitorOptions { kind: PollingOptionKind.statusMonitor; pollingModel: PollingModel; finalResult: FinalResult; finalProperty: FinalProperty }

  // JavaScript turns traits into headers and query parameters, so here they add nothing.
  interface ResourceOperations<InterfaceTraits extends Model, ErrorResponse = Foundations.ErrorResponse> {
    GetResourceOperationStatus<Resource extends Model, StatusResult = Resource, StatusError = Error, Traits extends Model = {}>(): ResourceOperationStatus<Resource, StatusResult, StatusError> | ErrorResponse;
    LongRunningResourceAction<Resource extends Model, Parameters extends Model, StatusResult extends Model, StatusError = Error, Traits extends Model = {}>(...Parameters): Started<Resource, StatusResult, StatusError> | ErrorResponse;
    LongRunningResourceCollectionAction<Resource extends Model, Parameters extends Model, StatusResult extends Model, StatusError = Error, Traits extends Model = {}>(...Parameters): Started<Resource, StatusResult, StatusError> | ErrorResponse;
    LongRunningResourceCreateOrReplace<Resource extends Model, Traits extends Model = {}>(@body resource: Resource): ResourceCreatedOrOkResponse<Resource & LongRunningStatusLocation> | ErrorResponse;
    LongRunningResourceCreateOrUpdate<Resource extends Model, Traits extends Model = {}>(...Patch<Resource>): ResourceCreatedOrOkResponse<Resource & LongRunningStatusLocation<Resource>> | ErrorResponse;
    LongRunningResourceCreateWithServiceProvidedName<Resource extends Model, Traits extends Model = {}>(@body resource: Resource): LocationOfCreatedResourceWithServiceProvidedNameResponse<Resource> | ErrorResponse;
    LongRunningResourceDelete<Resource extends Model, Traits extends Model = {}>(): Started<Resource, never, Error> | ErrorResponse;
    ResourceAction<Resource extends Model, Parameters extends Model, Response extends Model, Traits extends Model = {}>(...Parameters): Copy<Response> | ErrorResponse;
    ResourceCollectionAction<Resource extends Model, Parameters extends Model, Response extends Model, Traits extends Model = {}>(...Parameters): Copy<Response> | ErrorResponse;
    ResourceCreateOrReplace<Resource extends Model, Traits extends Model = {}>(@body resource: Resource): ResourceCreatedOrOkResponse<Resource> | ErrorResponse;
    ResourceCreateOrUpdate<Resource extends Model, Traits extends Model = {}>(...Patch<Resource>): ResourceCreatedOrOkResponse<Resource> | ErrorResponse;
    ResourceCreateWithServiceProvidedName<Resource extends Model, Traits extends Model = {}>(@body resource: Resource): LocationOfCreatedResourceResponse<Resource> | ErrorResponse;
    ResourceDelete<Resource extends Model, Traits extends Model = {}>(): NoContentResponse | ErrorResponse;
    @list ResourceList<Resource extends Model, Traits extends Model = {}>(): CustomPage<Resource, Traits> | ErrorResponse;
    ResourceRead<Resource extends Model, Traits extends Model = {}>(): Copy<Resource> | ErrorResponse;
    ResourceUpdate<Resource extends Model, Traits extends Model = {}>(...Patch<Resource>): ResourceOkResponse<Resource> | ErrorResponse;
  }

  op LongRunningRpcOperation<Parameters extends Model, Response extends Model, StatusResult extends Model, StatusError = Error, Traits extends Model = {}, ErrorResponse = Foundations.ErrorResponse, TraitContexts extends TraitContext = TraitContext.Undefined>(...Parameters): Started<Response, StatusResult, StatusError> | ErrorResponse;
  op RpcOperation<Parameters extends Model, Response extends Model, Traits extends Model = {}, ErrorResponse = Foundations.ErrorResponse, TraitContexts extends TraitContext = TraitContext.Undefined>(...Parameters): Copy<Response> | ErrorResponse;

  alias ExpectedResourceOperationTraits = [];
  alias StandardResourceOperations = ResourceOperations<{}>;
  op GetResourceOperationStatus<Resource extends Model, StatusResult = Resource, StatusError = Error, Traits extends Model = {}> is StandardResourceOperations.GetResourceOperationStatus<Resource, StatusResult, StatusError, Traits>;
  op LongRunningResourceAction<Resource extends Model, Parameters extends Model, StatusResult extends Model, StatusError = Error, Traits extends Model = {}> is StandardResourceOperations.LongRunningResourceAction<Resource, Parameters, StatusResult, StatusError, Traits>;
  op LongRunningResourceCollectionAction<Resource extends Model, Parameters extends Model, StatusResult extends Model, StatusError = Error, Traits extends Model = {}> is StandardResourceOperations.LongRunningResourceCollectionAction<Resource, Parameters, StatusResult, StatusError, Traits>;
  #deprecated "Write `ResourceOperations<Traits>.LongRunningResourceCreateOrReplace` in place of `LongRunningResourceCreateOrReplace`."
  op LongRunningResourceCreateOrReplace<Resource extends Model, Traits extends Model = {}> is StandardResourceOperations.LongRunningResourceCreateOrReplace<Resource, Traits>;
  #deprecated "Write `ResourceOperations<Traits>.LongRunningResourceCreateOrUpdate` in place of `LongRunningResourceCreateOrUpdate`."
  op LongRunningResourceCreateOrUpdate<Resource extends Model, Traits extends Model = {}> is StandardResourceOperations.LongRunningResourceCreateOrUpdate<Resource, Traits>;
  #deprecated "Write `ResourceOperations<Traits>.LongRunningResourceCreateWithServiceProvidedName` in place of `LongRunningResourceCreateWithServiceProvidedName`."
  op LongRunningResourceCreateWithServiceProvidedName<Resource extends Model, Traits extends Model = {}> is StandardResourceOperations.LongRunningResourceCreateWithServiceProvidedName<Resource, Traits>;
  op LongRunningResourceDelete<Resource extends Model, Traits extends Model = {}> is StandardResourceOperations.LongRunningResourceDelete<Resource, Traits>;
  op ResourceAction<Resource extends Model, Parameters extends Model, Response extends Model, Traits extends Model = {}> is StandardResourceOperations.ResourceAction<Resource, Parameters, Response, Traits>;
  op ResourceCollectionAction<Resource extends Model, Parameters extends Model, Response extends Model, Traits extends Model = {}> is StandardResourceOperations.ResourceCollectionAction<Resource, Parameters, Response, Traits>;
  #deprecated "Write `ResourceOperations<Traits>.ResourceCreateOrReplace` in place of `ResourceCreateOrReplace`."
  op ResourceCreateOrReplace<Resource extends Model, Traits extends Model = {}> is StandardResourceOperations.ResourceCreateOrReplace<Resource, Traits>;
  #deprecated "Write `ResourceOperations<Traits>.ResourceCreateOrUpdate` in place of `ResourceCreateOrUpdate`."
  op ResourceCreateOrUpdate<Resource extends Model, Traits extends Model = {}> is StandardResourceOperations.ResourceCreateOrUpdate<Resource, Traits>;
  #deprecated "Write `ResourceOperations<Traits>.ResourceCreateWithServiceProvidedName` in place of `ResourceCreateWithServiceProvidedName`."
  op ResourceCreateWithServiceProvidedName<Resource extends Model, Traits extends Model = {}> is StandardResourceOperations.ResourceCreateWithServiceProvidedName<Resource, Traits>;
  op ResourceDelete<Resource extends Model, Traits extends Model = {}> is StandardResourceOperations.ResourceDelete<Resource, Traits>;
  op ResourceList<Resource extends Model, Traits extends Model = {}> is StandardResourceOperations.ResourceList<Resource, Traits>;
  op ResourceRead<Resource extends Model, Traits extends Model = {}> is StandardResourceOperations.ResourceRead<Resource, Traits>;
  #deprecated "Write `ResourceOperations<Traits>.ResourceUpdate` in place of `ResourceUpdate`."
  op ResourceUpdate<Resource extends Model, Traits extends Model = {}> is StandardResourceOperations.ResourceUpdate<Resource, Traits>;

  /** Marks the property with the URL at which the outcome can be fetched. */
  extern dec finalLocation(entity: ModelProperty, finalResult?: Model | unknown | void);
  /** Names the operation that fetches the outcome of a long-running one. */
  extern dec finalOperation(entity: Reflection.Operation, linkedOperation: Reflection.Operation, parameters?: {});
  /** Marks the state in which a long-running operation was called off. */
  extern dec lroCanceled(entity: EnumMember | UnionVariant);
  /** Marks the property of a status monitor that says what went wrong. */
  extern dec lroErrorResult(entity: ModelProperty);
  /** Marks the state in which a long-running operation has ended in an error. */
  extern dec lroFailed(entity: EnumMember | UnionVariant);
  /** Marks the property of a status monitor that has the outcome. */
  extern dec lroResult(entity: ModelProperty);
  /** Marks what holds the state of a long-running operation. */
  extern dec lroStatus(entity: Enum | Union | ModelProperty);
  /** Marks the state in which a long-running operation has ended well. */
  extern dec lroSucceeded(entity: EnumMember | UnionVariant);
  /** Ties an operation to another one, under a name for their relation. */
  extern dec operationLink(entity: Reflection.Operation, linkedOperation: Reflection.Operation, linkType: valueof string, parameters?: {});
  /** Marks the property with the URL at which a client asks how the work is going. */
  extern dec pollingLocation(entity: ModelProperty, options?: PollingOptions);
  /** Names the operation that tells how a long-running one is going. */
  extern dec pollingOperation(entity: Reflection.Operation, linkedOperation: Reflection.Operation, parameters?: {});
  /** Says which parameter of the polling operation takes this property's value. */
  extern dec pollingOperationParameter(entity: ModelProperty, targetParameter?: ModelProperty | string);
  /** Says that a version of the API is a preview. */
  extern dec previewVersion(target: EnumMember);
  /** Says that no item of an array comes twice. */
  extern dec uniqueItems(entity: ModelProperty | Model);
  /** Chooses where a client fetches the outcome of a long-running operation. */
  extern dec useFinalStateVia(entity: Reflection.Operation, finalState: valueof "original-uri" | "operation-location" | "location" | "azure-async-operation");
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
  model CustomParameters<Custom extends Model> {}
  model ItemKeysOf<Resource> {}
  model ResourceBody<Resource> { @body resource: Resource }

  @withVisibility(Lifecycle.Create, Lifecycle.Update) model CreateableAndUpdateableProperties<Resource> { ...Resource }
  model ResourceCreateOrReplaceModel<Resource extends Model> is UpdateableProperties<Resource>;
  model ResourceCreateOrUpdateModel<Resource> is OptionalProperties<CreateableAndUpdateableProperties<Resource>>;
  model ResourceUpdateModel<Resource> is OptionalProperties<UpdateableProperties<Resource>>;

  alias AcceptedResponse<Resource = {}> = Http.AcceptedResponse & Resource;
  model CustomPage<Resource extends Model, Traits extends Model = {}> is Page<Resource>;
  model CustomResponseFields<Custom extends Model> {}
  model LocationOfCreatedResourceResponse<Resource extends Model> is CreatedResponse { @header location: ResourceLocation<Resource> }
  model LocationOfCreatedResourceWithServiceProvidedNameResponse<Resource extends Model> is Http.AcceptedResponse { @header location: ResourceLocation<Resource> }
  model LongRunningStatusLocation<StatusResult = never> { @header operationLocation: ResourceLocation<OperationStatus<StatusResult>> }
  alias ResourceCreatedOrOkResponse<Resource extends Model> = ResourceCreatedResponse<Resource> | ResourceOkResponse<Resource>;
  alias ResourceCreatedResponse<Resource extends Model> = CreatedResponse & Resource;
  alias ResourceOkResponse<Resource> = OkResponse & Resource;
  model RetryAfterHeader { @header retryAfter?: int32 }

  op GetOperationStatus<Parameters = {}, StatusResult = never, StatusError = Error, Traits extends Model = {}, ErrorResponse = Foundations.ErrorResponse>(...Parameters, @path operationId: string): OperationStatus<StatusResult, StatusError> | ErrorResponse;
  op LongRunningOperation<Parameters extends Model, Response = AcceptedResponse, Traits extends Model = {}, ErrorResponse = Foundations.ErrorResponse>(...Parameters): (Response & LongRunningStatusLocation) | ErrorResponse;
  op LongRunningResourceUpdate<Resource extends Model, Traits extends Model = {}, ErrorResponse = Foundations.ErrorResponse>(...Patch<Resource>): ResourceOkResponse<Resource & LongRunningStatusLocation<Resource>> | ErrorResponse;
  op NonPagedResourceList<Resource extends Model, Traits extends Model = {}, ErrorResponse = Foundations.ErrorResponse>(): Body<Resource[]> | ErrorResponse;
  op Operation<Parameters extends Model, Response, Traits extends Model = {}, ErrorResponse = Foundations.ErrorResponse>(...Parameters): Response | ErrorResponse;
  op ResourceCollectionOperation<Resource extends Model, Parameters extends Model, Response extends Model, Traits extends Model = {}, ErrorResponse = Foundations.ErrorResponse>(...Parameters): Response | ErrorResponse;
  @list op ResourceList<Resource extends Model, Parameters extends Model, Response extends Model, Traits extends Model = {}, ErrorResponse = Foundations.ErrorResponse>(...Parameters): Response | ErrorResponse;
  op ResourceOperation<Resource extends Model, Parameters extends Model, Response, Traits extends Model = {}, ErrorResponse = Foundations.ErrorResponse>(...Parameters): Response | ErrorResponse;

  /** Takes the `@key` properties out of a model. */
  extern dec omitKeyProperties(entity: Model);
  /** Stands for a parameter of the request, as an argument of a linked operation. */
  extern dec requestParameter(entity: Model, name: valueof string);
  /** Stands for a property of the response, as an argument of a linked operation. */
  extern dec responseProperty(entity: Model, name: valueof string);
}

namespace Azure.Core.Foundations.Private {
  // These three are our own shorthand, and not in the library.
  alias Copy<Response> = Response & {};
  alias Patch<Resource> = { @header contentType: "application/merge-patch+json"; @body resource: Resource };
  alias Started<Resource extends Model, Result, Failure> = Http.AcceptedResponse & ResourceOperationStatus<Resource, Result, Failure> & LongRunningStatusLocation<Result>;

  model ArmResourceIdentifierConfigOptions { allowedResources: ArmResourceIdentifierAllowedResource[] }

  extern dec armResourceIdentifierConfig(target: Scalar, options: ArmResourceIdentifierConfigOptions);
  extern dec defaultFinalStateVia(target: Reflection.Operation, states: valueof ("operation-location" | "location" | "azure-async-operation")[]);
  extern dec embeddingVector(entity: Model, type: Scalar);
  extern dec ensureResourceType(entity: Reflection.Operation, resourceType: unknown);
  extern dec ensureVerb(entity: Reflection.Operation, templateName: valueof string, verb: valueof string);
  extern dec needsRoute(entity: Reflection.Operation);
  extern dec parameterizedNextLinkConfig(target: Scalar, parameters: ModelProperty[]);
  extern dec spreadCustomParameters(entity: Model, customizations: Model);
  extern dec spreadCustomResponseProperties(entity: Model, customizations: Model);
}

namespace Azure.Core.Legacy {
  scalar parameterizedNextLink<ParameterizedParams extends ModelProperty[]> extends url;

  /** Sets the API version that the operations inside send. */
  extern dec overrideApiVersion(target: Namespace | Interface, version: valueof string);
}

namespace Azure.Core.Traits {
  enum TraitContext { Read, Create, Update, Delete, List, Action, Undefined }
  enum TraitLocation { Parameters, Response, ApiVersionParameter }

  model ListQueryParametersTrait<Parameters extends Model> is QueryParametersTrait<Parameters>;
  model NoClientRequestId { clientRequestId: {} }
  model NoConditionalRequests { conditionalRequests: {} }
  model NoRepeatableRequests { repeatableRequests: {} }
  model QueryParametersTrait<Parameters extends Model, Contexts = unknown> { queryParams: { parameters: Parameters } }
  model RequestHeadersTrait<Headers extends Model, Contexts = unknown> { requestHeaders: { parameters: Headers } }
  model ResponseHeadersTrait<Headers extends Model, Contexts = unknown> { responseHeaders: { parameters: Headers } }
  model SupportsClientRequestId<VersionAdded extends EnumMember | null = null> { clientRequestId: { parameters: ClientRequestIdHeader; response: ClientRequestIdHeader } }
  model SupportsConditionalRequests<VersionAdded extends EnumMember | null = null> { conditionalRequests: { parameters: ConditionalRequestHeaders; response: EtagResponseEnvelope } }
  model SupportsRepeatableRequests<VersionAdded extends EnumMember | null = null> { repeatableRequests: { parameters: RepeatabilityRequestHeaders; response: RepeatabilityResponseHeaders } }
  model TraitOverride<Trait extends Model> {}
  model VersionParameterTrait<VersionParameter> { versionParameter: { apiVersionParam: VersionParameter } }

  /** Declares a trait: a model that adds headers or parameters to the standard operations. */
  extern dec `trait`(target: Model, traitName?: valueof string);
  /** Gives the first version of the API that has a trait. */
  extern dec traitAdded(target: Model | ModelProperty, addedVersion: EnumMember | null);
  /** Says to which kinds of operation a part of a trait applies. */
  extern dec traitContext(target: ModelProperty, contexts: EnumMember | Union | unknown);
  /** Says whether a part of a trait goes into the parameters or the response. */
  extern dec traitLocation(target: ModelProperty, contexts: EnumMember);
}

namespace Azure.Core.Traits.Private {
  model ExpectedTrait { trait: string; diagnostic: string }
  model TraitProperties<Traits extends Model, Location extends EnumMember, Contexts = unknown> {}

  extern dec addTraitProperties(target: Model, traitModel: Model, traitLocation: EnumMember, traitContexts: EnumMember | Union | unknown);
  extern dec applyTraitOverride(target: Model, traitModel: Model);
  extern dec ensureAllHeaderParams(target: Model, paramModel: Model);
  extern dec ensureAllQueryParams(target: Model, paramModel: Model);
  extern dec ensureTraitsPresent(target: Interface | Operation, traitModel: Model, expectedTraits: ExpectedTrait[]);
  extern dec traitSource(target: ModelProperty, traitName: valueof string);
}
