namespace TypeSpec.Http;

model Body<Type> { @body body: Type }
model LocationHeader { @header location: string }
model Response<Status> { @statusCode statusCode: Status }
model OkResponse is Response<200>;
model CreatedResponse is Response<201>;
model AcceptedResponse is Response<202>;
model NoContentResponse is Response<204>;
model MovedResponse is Response<301> { ...LocationHeader }
model NotModifiedResponse is Response<304>;
model BadRequestResponse is Response<400>;
model UnauthorizedResponse is Response<401>;
model ForbiddenResponse is Response<403>;
model NotFoundResponse is Response<404>;
model ConflictResponse is Response<409>;

@Private.httpFile model File<ContentType = string, Contents = bytes> { contentType?: ContentType; filename?: string; contents: Contents }
@Private.httpPart(Type, Options) model HttpPart<Type, Options extends valueof HttpPartOptions = #{}> {}
@Private.plainData model PlainData<Data> { ...Data }
model Link { target: url; rel: string; attributes?: Record<unknown> }
scalar LinkHeader<T> extends string;

alias MergePatchCreateOrUpdate<T, NameTemplate extends valueof string = "{name}MergePatchCreateOrUpdate"> = Private.applyMergePatchTransform(T, NameTemplate, #{ visibilityMode: Private.MergePatchVisibilityMode.CreateOrUpdate });
alias MergePatchUpdate<T, NameTemplate extends valueof string = "{name}MergePatchUpdate"> = Private.applyMergePatchTransform(T, NameTemplate, #{ visibilityMode: Private.MergePatchVisibilityMode.Update });

model CookieOptions { name?: string }
model HeaderOptions { name?: string; explode?: boolean }
model HttpPartOptions { name?: string }
model PatchOptions { implicitOptionality?: boolean }
model PathOptions { name?: string; explode?: boolean; style?: "simple" | "label" | "matrix" | "fragment" | "path"; allowReserved?: boolean }
model QueryOptions { name?: string; explode?: boolean }

enum ApiKeyLocation { header, query, cookie }
enum AuthType { http, apiKey, oauth2, openIdConnect, noAuth }
model ApiKeyAuth<Location, Name> { type: AuthType.apiKey; in: Location; name: Name }
model BasicAuth { type: AuthType.http; scheme: "Basic" }
model BearerAuth { type: AuthType.http; scheme: "Bearer" }
model NoAuth { type: AuthType.noAuth }
model OAuth2Auth<Flows, Scopes = []> { type: AuthType.oauth2; flows: Flows; defaultScopes: Scopes }
model OpenIdConnectAuth<ConnectUrl, Scopes = []> { type: AuthType.openIdConnect; openIdConnectUrl: ConnectUrl; scopes: Scopes }

enum OAuth2FlowType { authorizationCode, implicit, password, clientCredentials }
alias OAuth2Flow = AuthorizationCodeFlow | ImplicitFlow | PasswordFlow | ClientCredentialsFlow;
model AuthorizationCodeFlow { type: OAuth2FlowType.authorizationCode; authorizationUrl: string; tokenUrl: string; refreshUrl?: string; scopes?: string[] }
model ClientCredentialsFlow { type: OAuth2FlowType.clientCredentials; tokenUrl: string; refreshUrl?: string; scopes?: string[] }
model ImplicitFlow { type: OAuth2FlowType.implicit; authorizationUrl: string; refreshUrl?: string; scopes?: string[] }
model PasswordFlow { type: OAuth2FlowType.password; tokenUrl: string; refreshUrl?: string; scopes?: string[] }

extern dec body(target);
extern dec bodyIgnore(target);
extern dec bodyRoot(target);
extern dec cookie(target);
extern dec delete(target);
extern dec get(target);
extern dec head(target);
extern dec header(target);
extern dec multipartBody(target);
extern dec patch(target);
extern dec path(target);
extern dec post(target);
extern dec put(target);
extern dec query(target);
extern dec route(target);
extern dec server(target);
extern dec sharedRoute(target);
extern dec statusCode(target);
extern dec useAuth(target);

namespace Private {
  enum MergePatchVisibilityMode { Update, CreateOrUpdate }
  model ApplyMergePatchOptions { visibilityMode: MergePatchVisibilityMode }
  extern fn applyMergePatchTransform(target);
  extern dec applyMergePatch(target);
  extern dec httpFile(target);
  extern dec httpPart(target);
  extern dec includeInapplicableMetadataInPayload(target);
  extern dec mergePatchModel(target);
  extern dec mergePatchProperty(target);
  extern dec plainData(target);
}
