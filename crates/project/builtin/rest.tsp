import "@typespec/http";

namespace TypeSpec.Rest;

scalar ResourceLocation<Resource> extends url;

extern dec action(target);
extern dec actionSeparator(target);
extern dec autoRoute(target);
extern dec collectionAction(target);
extern dec copyResourceKeyParameters(target);
extern dec createsOrReplacesResource(target);
extern dec createsOrUpdatesResource(target);
extern dec createsResource(target);
extern dec deletesResource(target);
extern dec listsResource(target);
extern dec parentResource(target);
extern dec readsResource(target);
extern dec resource(target);
extern dec segment(target);
extern dec segmentOf(target);
extern dec updatesResource(target);

namespace Private {
  extern dec actionSegment(target);
  extern dec resourceLocation(target);
  extern dec resourceTypeForKeyParam(target);
  extern dec validateHasKey(target);
  extern dec validateIsError(target);
}

namespace Resource {
  using TypeSpec.Http;

  @copyResourceKeyParameters model KeysOf<Resource> {}
  @copyResourceKeyParameters("parent") model ParentKeysOf<Resource> {}
  model ResourceCollectionParameters<Resource> { ...ParentKeysOf<Resource> }
  model ResourceParameters<Resource> { ...KeysOf<Resource> }

  @withVisibility(Lifecycle.Create) model ResourceCreateModel<Resource> is DefaultKeyVisibility<Resource, Lifecycle.Read>;
  model ResourceCreateOrUpdateModel<Resource> is OptionalProperties<UpdateableProperties<DefaultKeyVisibility<Resource, Lifecycle.Read>>>;

  model CollectionWithNextLink<Resource> { @pageItems value: Resource[]; @nextLink nextLink?: ResourceLocation<Resource> }
  model ResourceCreatedResponse<Resource> { ...CreatedResponse; @bodyRoot body: Resource }
  model ResourceDeletedResponse { @statusCode _: 200 }
  model ResourceError { code: int32; message: string }

  interface ResourceCreate<Resource, Error> { @post create(...ResourceCollectionParameters<Resource>, @bodyRoot resource: ResourceCreateModel<Resource>): Resource | ResourceCreatedResponse<Resource> | Error }
  interface ResourceCreateOrReplace<Resource, Error> { @put createOrReplace(...ResourceParameters<Resource>, @bodyRoot resource: ResourceCreateModel<Resource>): Resource | ResourceCreatedResponse<Resource> | Error }
  interface ResourceCreateOrUpdate<Resource, Error> { @patch createOrUpdate(...ResourceParameters<Resource>, @bodyRoot resource: ResourceCreateOrUpdateModel<Resource>): Resource | ResourceCreatedResponse<Resource> | Error }
  interface ResourceDelete<Resource, Error> { @delete delete(...ResourceParameters<Resource>): ResourceDeletedResponse | Error }
  interface ResourceList<Resource, Error> { list(...ResourceCollectionParameters<Resource>): CollectionWithNextLink<Resource> | Error }
  interface ResourceRead<Resource, Error> { get(...ResourceParameters<Resource>): Resource | Error }
  interface ResourceUpdate<Resource, Error> { @patch update(...ResourceParameters<Resource>, @bodyRoot properties: ResourceCreateOrUpdateModel<Resource>): Resource | Error }
  interface ResourceCollectionOperations<Resource, Error> extends ResourceCreate<Resource, Error>, ResourceList<Resource, Error> {}
  interface ResourceInstanceOperations<Resource, Error> extends ResourceRead<Resource, Error>, ResourceUpdate<Resource, Error>, ResourceDelete<Resource, Error> {}
  interface ResourceOperations<Resource, Error> extends ResourceInstanceOperations<Resource, Error>, ResourceCollectionOperations<Resource, Error> {}

  interface ExtensionResourceCreate<Extension, Resource, Error> { @post create(...ResourceParameters<Resource>, @bodyRoot resource: ResourceCreateModel<Extension>): Extension | ResourceCreatedResponse<Extension> | Error }
  interface ExtensionResourceCreateOrUpdate<Extension, Resource, Error> { @patch createOrUpdate(...ResourceParameters<Resource>, ...ResourceParameters<Extension>, @bodyRoot resource: ResourceCreateOrUpdateModel<Extension>): Extension | ResourceCreatedResponse<Extension> | Error }
  interface ExtensionResourceDelete<Extension, Resource, Error> { @delete delete(...ResourceParameters<Resource>, ...ResourceParameters<Extension>): ResourceDeletedResponse | Error }
  interface ExtensionResourceList<Extension, Resource, Error> { list(...ResourceParameters<Resource>, ...ResourceCollectionParameters<Extension>): CollectionWithNextLink<Extension> | Error }
  interface ExtensionResourceRead<Extension, Resource, Error> { get(...ResourceParameters<Resource>, ...ResourceParameters<Extension>): Extension | Error }
  interface ExtensionResourceUpdate<Extension, Resource, Error> { @patch update(...ResourceParameters<Resource>, ...ResourceParameters<Extension>, @body properties: ResourceCreateOrUpdateModel<Extension>): Extension | Error }
  interface ExtensionResourceCollectionOperations<Extension, Resource, Error> extends ExtensionResourceCreate<Extension, Resource, Error>, ExtensionResourceList<Extension, Resource, Error> {}
  interface ExtensionResourceInstanceOperations<Extension, Resource, Error> extends ExtensionResourceRead<Extension, Resource, Error>, ExtensionResourceUpdate<Extension, Resource, Error>, ExtensionResourceDelete<Extension, Resource, Error> {}
  interface ExtensionResourceOperations<Extension, Resource, Error> extends ExtensionResourceInstanceOperations<Extension, Resource, Error>, ExtensionResourceCollectionOperations<Extension, Resource, Error> {}

  interface SingletonResourceRead<Singleton, Resource, Error> { get(...ResourceParameters<Resource>): Singleton | Error }
  interface SingletonResourceUpdate<Singleton, Resource, Error> { @patch update(...ResourceParameters<Resource>, @body properties: ResourceCreateOrUpdateModel<Singleton>): Singleton | Error }
  interface SingletonResourceOperations<Singleton, Resource, Error> extends SingletonResourceRead<Singleton, Resource, Error>, SingletonResourceUpdate<Singleton, Resource, Error> {}
}
