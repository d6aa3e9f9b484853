using TypeSpec.Reflection;

namespace TypeSpec.OpenAPI;

/** The `info` object of an OpenAPI document. */
model AdditionalInfo {
  /** The API's name, which wins over that of `@service`. */ title?: string;
  /** The API in one line. */ summary?: string;
  /** The version of this document. */ version?: string;
  /** Where the terms of use are. */ termsOfService?: url;
  /** Whom to ask about the API. */ contact?: Contact;
  /** The licence that the API is under. */ license?: License;
  ...Record<unknown>;
}
/** Whom to ask about an API. */
model Contact {
  /** A person or a team. */ name?: string;
  /** Their web page. */ url?: url;
  /** Their email address. */ email?: string;
  ...Record<unknown>;
}
/** A link to further reading. */
model ExternalDocs {
  /** Where it is. */ url: string;
  /** What it covers. */ description?: string;
  ...Record<unknown>;
}
/** The licence that an API is under. */
model License {
  /** What it is called. */ name: string;
  /** Where its text is. Give this or `identifier`. */ url?: url;
  /** Its SPDX expression. Give this or `url`. */ identifier?: string;
  ...Record<unknown>;
}
/** What an OpenAPI document says about a tag. */
model TagMetadata {
  /** What the tag groups. */ description?: string;
  /** Further reading. */ externalDocs?: ExternalDocs;
  /** The tag that this one is listed under. */ parent?: string;
  /** A short label to show. */ summary?: string;
  /** What the tag is for, such as `nav`. */ kind?: string;
  ...Record<unknown>;
}
/** One tag in the list that `@tagMetadata` takes. */
model TagMetadataWithName {
  /** The tag, as `@tag` spells it. */ name: string;
  ...TagMetadata;
}

/** Makes a model the response for every status code that has no other. */
extern dec defaultResponse(target: Model);
/** Adds a field of your own, such as `x-internal`, to the target's OpenAPI. */
extern dec extension(target: unknown, key: valueof string, value: valueof unknown);
/** Links the target to further reading. */
extern dec externalDocs(target: unknown, url: valueof string, description?: valueof string);
/** Fills the `info` object of a service's OpenAPI document. */
extern dec info(target: Namespace, additionalInfo: valueof AdditionalInfo);
/** Sets an operation's `operationId` in OpenAPI. */
extern dec operationId(target: Operation, operationId: valueof string);
/** Describes one tag of a service, or a list of them. */
extern dec tagMetadata(target: Namespace, name: valueof string | TagMetadataWithName[], tagMetadata?: valueof TagMetadata);
