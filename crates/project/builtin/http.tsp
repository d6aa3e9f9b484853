using TypeSpec.Reflection;

namespace TypeSpec.Http;

/** A request or response whose body is `Type`. */
model Body<Type> { @body body: Type }
/** The `Location` header, to spread into a response. */
model LocationHeader { @header location: string }
/** A response with the status code `Status`. */
model Response<Status> { @statusCode statusCode: Status }
/** Status 200, OK. */
model OkResponse is Response<200>;
/** Status 201, Created. */
model CreatedResponse is Response<201>;
/** Status 202, Accepted. */
model AcceptedResponse is Response<202>;
/** Status 204, No Content. */
model NoContentResponse is Response<204>;
/** Status 301, Moved Permanently, with the new location. */
model MovedResponse is Response<301> { ...LocationHeader }
/** Status 304, Not Modified. */
model NotModifiedResponse is Response<304>;
/** Status 400, Bad Request. */
model BadRequestResponse is Response<400>;
/** Status 401, Unauthorized. */
model UnauthorizedResponse is Response<401>;
/** Status 403, Forbidden. */
model ForbiddenResponse is Response<403>;
/** Status 404, Not Found. */
model NotFoundResponse is Response<404>;
/** Status 409, Conflict. */
model ConflictResponse is Response<409>;

/** An upload or download, as a whole body or as one part. */
@Private.httpFile model File<ContentType extends string = string, Contents extends bytes | string = bytes> { contentType?: ContentType; filename?: string; contents: Contents }
/** One part of a `@multipartBody`. */
@Private.httpPart(Type, Options) model HttpPart<Type, Options extends valueof HttpPartOptions = #{}> {}
/** A copy of `Data` without `@header`, `@query` and their kin. */
@Private.plainData model PlainData<Data> { ...Data }
/** One entry of a `Link` header. */
model Link { target: url; rel: string; attributes?: Record<unknown> }
/** The text of a `Link` header that holds the links `T`. */
scalar LinkHeader<T extends Record<url> | Link[]> extends string;

/** A JSON Merge Patch that creates a `T` or changes it. */
alias MergePatchCreateOrUpdate<T extends Reflection.Model, NameTemplate extends valueof string = "{name}MergePatchCreateOrUpdate"> = Private.applyMergePatchTransform(T, NameTemplate, #{ visibilityMode: Private.MergePatchVisibilityMode.CreateOrUpdate });
/** A JSON Merge Patch that changes an existing `T`. */
alias MergePatchUpdate<T extends Reflection.Model, NameTemplate extends valueof string = "{name}MergePatchUpdate"> = Private.applyMergePatchTransform(T, NameTemplate, #{ visibilityMode: Private.MergePatchVisibilityMode.Update });

/** The options of `@cookie`. */
model CookieOptions {
  /** The cookie's name on the wire. */ name?: string;
}
/** The options of `@header`. */
model HeaderOptions {
  /** The header's name on the wire. */ name?: string;
  /** Writes an object as `key=value` pairs. */ explode?: boolean;
}
/** The options of `HttpPart`. */
model HttpPartOptions {
  /** The part's name on the wire. */ name?: string;
}
/** The options of `@patch`. */
model PatchOptions {
  /** Treats every property of the body as optional. */ implicitOptionality?: boolean;
}
/** The options of `@path`. */
model PathOptions {
  /** The parameter's name in the route. */ name?: string;
  /** Expands each item on its own, as `*` does in a URI template. */ explode?: boolean;
  /** Which expansion of RFC 6570 is used. */ style?: "simple" | "label" | "matrix" | "fragment" | "path";
  /** Leaves characters such as `/` unescaped. */ allowReserved?: boolean;
}
/** The options of `@query`. */
model QueryOptions {
  /** The parameter's name on the wire. */ name?: string;
  /** Repeats the parameter for each item, in place of joining them. */ explode?: boolean;
}

/** Where a request carries its API key. */
enum ApiKeyLocation { header, query, cookie }
/** The kinds of scheme that `@useAuth` takes. */
enum AuthType { http, apiKey, oauth2, openIdConnect, noAuth }
/** For `@useAuth`: a key in the header, query parameter or cookie called `Name`. */
model ApiKeyAuth<Location extends ApiKeyLocation, Name extends string> { type: AuthType.apiKey; in: Location; name: Name }
/** For `@useAuth`: a user name and password. */
model BasicAuth { type: AuthType.http; scheme: "Basic" }
/** For `@useAuth`: a bearer token. */
model BearerAuth { type: AuthType.http; scheme: "Bearer" }
/** For `@useAuth`: no credentials. */
model NoAuth { type: AuthType.noAuth }
/** For `@useAuth`: OAuth 2.0, by any of `Flows`. */
model OAuth2Auth<Flows extends OAuth2Flow[], Scopes extends string[] = []> { type: AuthType.oauth2; flows: Flows; defaultScopes: Scopes }
/** For `@useAuth`: OpenID Connect, discovered at `ConnectUrl`. */
model OpenIdConnectAuth<ConnectUrl extends string, Scopes extends string[] = []> { type: AuthType.openIdConnect; openIdConnectUrl: ConnectUrl; scopes: Scopes }

/** The grants of OAuth 2.0. */
enum OAuth2FlowType { authorizationCode, implicit, password, clientCredentials }
/** Any way to get an OAuth 2.0 token. */
alias OAuth2Flow = AuthorizationCodeFlow | ImplicitFlow | PasswordFlow | ClientCredentialsFlow;
/** The user signs in, and the client trades a code for a token. */
model AuthorizationCodeFlow { type: OAuth2FlowType.authorizationCode; authorizationUrl: string; tokenUrl: string; refreshUrl?: string; scopes?: string[] }
/** The client gets a token in its own name. */
model ClientCredentialsFlow { type: OAuth2FlowType.clientCredentials; tokenUrl: string; refreshUrl?: string; scopes?: string[] }
/** The user signs in, and the redirect carries the token. */
model ImplicitFlow { type: OAuth2FlowType.implicit; authorizationUrl: string; refreshUrl?: string; scopes?: string[] }
/** The client trades the user's password for a token. */
model PasswordFlow { type: OAuth2FlowType.password; tokenUrl: string; refreshUrl?: string; scopes?: string[] }

/** Makes a property's type the exact body. */
extern dec body(target: ModelProperty);
/** Leaves a property out of the body. */
extern dec bodyIgnore(target: ModelProperty);
/** Makes a property's type the body, less the headers and parameters in it. */
extern dec bodyRoot(target: ModelProperty);
/** Sends a property as a cookie. */
extern dec cookie(target: ModelProperty, cookieNameOrOptions?: valueof string | CookieOptions);
/** Calls an operation with `DELETE`. */
extern dec delete(target: Operation);
/** Calls an operation with `GET`. */
extern dec get(target: Operation);
/** Calls an operation with `HEAD`. */
extern dec head(target: Operation);
/** Sends a property as a header, named in kebab case by default. */
extern dec header(target: ModelProperty, headerNameOrOptions?: valueof string | HeaderOptions);
/** Makes a model or tuple of `HttpPart`s the body. */
extern dec multipartBody(target: ModelProperty);
/** Calls an operation with `PATCH`. */
extern dec patch(target: Operation, options?: valueof PatchOptions);
/** Sends a property in the URL's path. */
extern dec path(target: ModelProperty, paramNameOrOptions?: valueof string | PathOptions);
/** Calls an operation with `POST`. */
extern dec post(target: Operation);
/** Calls an operation with `PUT`. */
extern dec put(target: Operation);
/** Sends a property in the URL's query. */
extern dec query(target: ModelProperty, queryNameOrOptions?: valueof string | QueryOptions);
/** Gives an operation its path, or a prefix to all operations inside the target. */
extern dec route(target: Namespace | Interface | Operation, path: valueof string);
/** Adds an address at which the service is reached. */
extern dec server(target: Namespace, url: valueof string, description?: valueof string, parameters?: Record<unknown>);
/** Lets several operations have one verb and path. Each needs this mark. */
extern dec sharedRoute(target: Operation);
/** Makes a property the status code of its response. */
extern dec statusCode(target: ModelProperty);
/** Says how callers authenticate. A union offers a choice, and a tuple requires all. */
extern dec useAuth(target: Namespace | Interface | Operation, auth: {} | Union | {}[]);

namespace Private {
  enum MergePatchVisibilityMode { Update, CreateOrUpdate }
  model ApplyMergePatchOptions { visibilityMode: MergePatchVisibilityMode }
  internal extern fn applyMergePatchTransform(input: Model, nameTemplate: valueof string, options: valueof ApplyMergePatchOptions): Model;
  #deprecated "Write `MergePatchUpdate<T>` or `MergePatchCreateOrUpdate<T>` in place of `@applyMergePatch`."
  extern dec applyMergePatch(target: Model, source: Model, nameTemplate: valueof string, options: valueof ApplyMergePatchOptions);
  extern dec httpFile(target: Model);
  extern dec httpPart(target: Model, type: unknown, options: valueof HttpPartOptions);
  extern dec includeInapplicableMetadataInPayload(target: unknown, value: valueof boolean);
  extern dec mergePatchModel(target: Model, source: Model);
  extern dec mergePatchProperty(target: ModelProperty, source: ModelProperty);
  extern dec plainData(target: Model);
}
