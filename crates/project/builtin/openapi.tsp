namespace TypeSpec.OpenAPI;

model AdditionalInfo { title?: string; summary?: string; version?: string; termsOfService?: url; contact?: Contact; license?: License; ...Record<unknown> }
model Contact { name?: string; url?: url; email?: string; ...Record<unknown> }
model ExternalDocs { url: string; description?: string; ...Record<unknown> }
model License { name: string; url?: url; identifier?: string; ...Record<unknown> }
model TagMetadata { description?: string; externalDocs?: ExternalDocs; parent?: string; summary?: string; kind?: string; ...Record<unknown> }
model TagMetadataWithName { name: string; ...TagMetadata }

extern dec defaultResponse(target);
extern dec extension(target);
extern dec externalDocs(target);
extern dec info(target);
extern dec operationId(target);
extern dec tagMetadata(target);
