namespace TypeSpec.JsonSchema;

model Json<Data> { value: Data }
enum Format {
  dateTime: "date-time",
  date: "date",
  time: "time",
  duration: "duration",
  email: "email",
  idnEmail: "idn-email",
  hostname: "hostname",
  idnHostname: "idn-hostname",
  ipv4: "ipv4",
  ipv6: "ipv6",
  uri: "uri",
  uriReference: "uri-reference",
  iri: "iri",
  iriReference: "iri-reference",
  uuid: "uuid",
  jsonPointer: "json-pointer",
  relativeJsonPointer: "relative-json-pointer",
  regex: "regex",
}

extern dec baseUri(target);
extern dec contains(target);
extern dec contentEncoding(target);
extern dec contentMediaType(target);
extern dec contentSchema(target);
extern dec extension(target);
extern dec id(target);
extern dec jsonSchema(target);
extern dec maxContains(target);
extern dec maxProperties(target);
extern dec minContains(target);
extern dec minProperties(target);
extern dec multipleOf(target);
extern dec oneOf(target);
extern dec prefixItems(target);
extern dec uniqueItems(target);

namespace Private {
  extern dec validatesRawJson(target);
}
