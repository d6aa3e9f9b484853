import "@typespec/http";

using TypeSpec.Reflection;

namespace TypeSpec.Rest;

/** The URL of one `Resource`. */
scalar ResourceLocation<Resource extends {}> extends url;

/** Makes an operation an action on one resource, with its own segment in the route. */
extern dec action(target: Operation, name?: valueof string);
/** Sets what comes before an action's name in the route. */
extern dec actionSeparator(target: Operation | Interface | Namespace, seperator: valueof "/" | ":" | "/:");
/** Builds the route from the `@segment`s of the path parameters. */
extern dec autoRoute(target: Interface | Operation);
/** Makes an operation an action on a whole collection. */
extern dec collectionAction(target: Operation, resourceType: Model, name?: valueof string);
/** Fills a template instance with the keys of its argument, as path parameters. */
extern dec copyResourceKeyParameters(target: Model, filter?: valueof string);
/** Marks the operation that creates a resource or replaces it whole. */
extern dec createsOrReplacesResource(target: Operation, resourceType: Model);
/** Marks the operation that creates a resource or changes part of it. */
extern dec createsOrUpdatesResource(target: Operation, resourceType: Model);
/** Marks the operation that adds a resource to its collection. */
extern dec createsResource(target: Operation, resourceType: Model);
/** Marks the operation that removes a resource. */
extern dec deletesResource(target: Operation, resourceType: Model);
/** Marks the operation that returns a collection. */
extern dec listsResource(target: Operation, resourceType: Model);
/** Nests a resource, and its routes, under another. */
extern dec parentResource(target: Model, parent: Model);
/** Marks the operation that returns one resource. */
extern dec readsResource(target: Operation, resourceType: Model);
/** Makes a model with a `@key` a resource, and names its collection in routes. */
extern dec resource(target: Model, collectionName: valueof string);
/** Gives the piece of the route that comes before a path parameter. */
extern dec segment(target: Model | ModelProperty | Operation, name: valueof string);
/** Gives an operation the `@segment` of a model. */
extern dec segmentOf(target: Operation, type: Model);
/** Marks the operation that changes part of a resource. */
extern dec updatesResource(target: Operation, resourceType: Model);

namespace Private {
  extern dec actionSegment(target: Operation, value: valueof string);
  extern dec resourceLocation(target: string, resourceType: Model);
  extern dec resourceTypeForKeyParam(entity: ModelProperty, resourceType: Model);
  extern dec validateHasKey(target: unknown, value: unknown);
  extern dec validateIsError(target: unknown, value: unknown);
}

namespace Resource {
  using TypeSpec.Http;

  /** The keys of a resource and of its parents. */
  @copyResourceKeyParameters model KeysOf<Resource> {}
  /** The keys of a resource's parents. */
  @copyResourceKeyParameters("parent") model ParentKeysOf<Resource> {}
  /** The path parameters that lead to a resource's collection. */
  model ResourceCollectionParameters<Resource extends {}> { ...ParentKeysOf<Resource> }
  /** The path parameters that lead to one resource. */
  model ResourceParameters<Resource extends {}> { ...KeysOf<Resource> }

  /** What a request to create the resource sends. */
  @withVisibility(Lifecycle.Create) model ResourceCreateModel<Resource extends {}> is DefaultKeyVisibility<Resource, Lifecycle.Read>;
  /** What a request to change the resource sends, all of it optional. */
  model ResourceCreateOrUpdateModel<Resource extends {}> is OptionalProperties<UpdateableProperties<DefaultKeyVisibility<Resource, Lifecycle.Read>>>;

  /** One page of resources, and the URL of the next. */
  model CollectionWithNextLink<Resource extends {}> { @pageItems value: Resource[]; @nextLink nextLink?: ResourceLocation<Resource> }
  /** Status 201, with the new resource. */
  model ResourceCreatedResponse<Resource> { ...CreatedResponse; @bodyRoot body: Resource }
  /** Status 200, with no body. */
  model ResourceDeletedResponse { @statusCode _: 200 }
  /** A plain error: a code and a message. */
  model ResourceError { code: int32; message: string }

  /** Has `create`, a `POST` to the collection. */
  interface ResourceCreate<Resource extends {}, Error> { @post create(...ResourceCollectionParameters<Resource>, @bodyRoot resource: ResourceCreateModel<Resource>): Resource | ResourceCreatedResponse<Resource> | Error }
  /** Has `createOrReplace`, a `PUT` of one resource. */
  interface ResourceCreateOrReplace<Resource extends {}, Error> { @put createOrReplace(...ResourceParameters<Resource>, @bodyRoot resource: ResourceCreateModel<Resource>): Resource | ResourceCreatedResponse<Resource> | Error }
  /** Has `createOrUpdate`, a `PATCH` that may create the resource. */
  interface ResourceCreateOrUpdate<Resource extends {}, Error> { @patch createOrUpdate(...ResourceParameters<Resource>, @bodyRoot resource: ResourceCreateOrUpdateModel<Resource>): Resource | ResourceCreatedResponse<Resource> | Error }
  /** Has `delete`, for one resource. */
  interface ResourceDelete<Resource extends {}, Error> { @delete delete(...ResourceParameters<Resource>): ResourceDeletedResponse | Error }
  /** Has `list`, which returns the collection in pages. */
  interface ResourceList<Resource extends {}, Error> { list(...ResourceCollectionParameters<Resource>): CollectionWithNextLink<Resource> | Error }
  /** Has `get`, for one resource. */
  interface ResourceRead<Resource extends {}, Error> { get(...ResourceParameters<Resource>): Resource | Error }
  /** Has `update`, a `PATCH` of one resource. */
  interface ResourceUpdate<Resource extends {}, Error> { @patch update(...ResourceParameters<Resource>, @bodyRoot properties: ResourceCreateOrUpdateModel<Resource>): Resource | Error }
  /** Has `create` and `list`. */
  interface ResourceCollectionOperations<Resource extends {}, Error> extends ResourceCreate<Resource, Error>, ResourceList<Resource, Error> {}
  /** Has `get`, `update` and `delete`. */
  interface ResourceInstanceOperations<Resource extends {}, Error> extends ResourceRead<Resource, Error>, ResourceUpdate<Resource, Error>, ResourceDelete<Resource, Error> {}
  /** Has `get`, `update`, `delete`, `create` and `list`. */
  interface ResourceOperations<Resource extends {}, Error> extends ResourceInstanceOperations<Resource, Error>, ResourceCollectionOperations<Resource, Error> {}

  /** Has `create`, for an `Extension` under a `Resource`. */
  interface ExtensionResourceCreate<Extension extends {}, Resource extends {}, Error> { @post create(...ResourceParameters<Resource>, @bodyRoot resource: ResourceCreateModel<Extension>): Extension | ResourceCreatedResponse<Extension> | Error }
  /** Has `createOrUpdate`, for an `Extension` under a `Resource`. */
  interface ExtensionResourceCreateOrUpdate<Extension extends {}, Resource extends {}, Error> { @patch createOrUpdate(...ResourceParameters<Resource>, ...ResourceParameters<Extension>, @bodyRoot resource: ResourceCreateOrUpdateModel<Extension>): Extension | ResourceCreatedResponse<Extension> | Error }
  /** Has `delete`, for an `Extension` under a `Resource`. */
  interface ExtensionResourceDelete<Extension extends {}, Resource extends {}, Error> { @delete delete(...ResourceParameters<Resource>, ...ResourceParameters<Extension>): ResourceDeletedResponse | Error }
  /** Has `list`, for each `Extension` under a `Resource`. */
  interface ExtensionResourceList<Extension extends {}, Resource extends {}, Error> { list(...ResourceParameters<Resource>, ...ResourceCollectionParameters<Extension>): CollectionWithNextLink<Extension> | Error }
  /** Has `get`, for an `Extension` under a `Resource`. */
  interface ExtensionResourceRead<Extension extends {}, Resource extends {}, Error> { get(...ResourceParameters<Resource>, ...ResourceParameters<Extension>): Extension | Error }
  /** Has `update`, for an `Extension` under a `Resource`. */
  interface ExtensionResourceUpdate<Extension extends {}, Resource extends {}, Error> { @patch update(...ResourceParameters<Resource>, ...ResourceParameters<Extension>, @body properties: ResourceCreateOrUpdateModel<Extension>): Extension | Error }
  /** Has `create` and `list`, for an `Extension` under a `Resource`. */
  interface ExtensionResourceCollectionOperations<Extension extends {}, Resource extends {}, Error> extends ExtensionResourceCreate<Extension, Resource, Error>, ExtensionResourceList<Extension, Resource, Error> {}
  /** Has `get`, `update` and `delete`, for an `Extension` under a `Resource`. */
  interface ExtensionResourceInstanceOperations<Extension extends {}, Resource extends {}, Error> extends ExtensionResourceRead<Extension, Resource, Error>, ExtensionResourceUpdate<Extension, Resource, Error>, ExtensionResourceDelete<Extension, Resource, Error> {}
  /** Has all five operations, for an `Extension` under a `Resource`. */
  interface ExtensionResourceOperations<Extension extends {}, Resource extends {}, Error> extends ExtensionResourceInstanceOperations<Extension, Resource, Error>, ExtensionResourceCollectionOperations<Extension, Resource, Error> {}

  /** Has `get`, for the one `Singleton` under a `Resource`. */
  interface SingletonResourceRead<Singleton extends {}, Resource extends {}, Error> { get(...ResourceParameters<Resource>): Singleton | Error }
  /** Has `update`, for the one `Singleton` under a `Resource`. */
  interface SingletonResourceUpdate<Singleton extends {}, Resource extends {}, Error> { @patch update(...ResourceParameters<Resource>, @body properties: ResourceCreateOrUpdateModel<Singleton>): Singleton | Error }
  /** Has `get` and `update`, for the one `Singleton` under a `Resource`. */
  interface SingletonResourceOperations<Singleton extends {}, Resource extends {}, Error> extends SingletonResourceRead<Singleton, Resource, Error>, SingletonResourceUpdate<Singleton, Resource, Error> {}
}
