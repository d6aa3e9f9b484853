// What the SDK shows of a type besides its JSON: its usage, its access, its name and its namespace.
import {
  UsageFlags,
  getClientType,
  getUsageOverride,
} from "@azure-tools/typespec-client-generator-core";

const { Input, Output, Exception, JsonMergePatch, MultipartFormData } = UsageFlags;

/** Each type that `@usage` brings into the SDK, and what stands for it after a fix. */
export function forcedTypes(before, after) {
  const current = declarations(after.sdk.getMutatedGlobalNamespace());
  const forced = [...declarations(before.sdk.getMutatedGlobalNamespace())].filter(
    ([, type]) => !type.node?.templateParameters?.length && getUsageOverride(before.sdk, type),
  );
  return forced.map(([name, type]) => ({
    name,
    usage: getUsageOverride(before.sdk, type),
    old: getClientType(before.sdk, type),
    current: getClientType(after.sdk, current.get(name)),
  }));
}

/**
 * What a named type has lost by becoming another, where it is `used` in some ways.
 * `names` are those of all the types of the new SDK.
 */
export function* losses(before, after, used, names) {
  if (before.usage === undefined || after.usage === undefined) return;
  // `@@error` turns the output of a body into an exception.
  const usage = after.usage | (after.usage & Exception ? Output : 0);
  for (const [flag, bit] of Object.entries({ Input, Output, JsonMergePatch, MultipartFormData })) {
    if (before.usage & used & bit && !(usage & bit)) yield `lost the usage ${flag}`;
  }
  // A type that was there before keeps its own looks, even where it stands for a union too.
  if (isDeclaredInBase(after) && after.__raw.name !== before.__raw?.name) return;
  if (has(before.__raw, "@access") && before.access !== after.access)
    yield `was ${before.access}, and is ${after.access}`;
  if (has(before.__raw, "@clientNamespace") && before.namespace !== after.namespace)
    yield `moved from ${before.namespace} to ${after.namespace}`;
  if (has(before.__raw, "@clientName") && !names.has(before.name))
    yield `lost the name ${before.name}`;
}

/** The names of the models, enums and unions of an SDK. */
export function typeNames({ sdk }) {
  const { models, enums, unions } = sdk.sdkPackage;
  return new Set([...models, ...enums, ...unions].map(({ name }) => name));
}

/** The models, unions and enums in a namespace at any depth, by their full names. */
export function declarations(namespace, prefix = "") {
  const own = [...namespace.models, ...namespace.unions, ...namespace.enums];
  const inner = [...namespace.namespaces].flatMap(([name, child]) => [
    ...declarations(child, `${prefix}${name}.`),
  ]);
  return new Map([...own.map(([name, type]) => [prefix + name, type]), ...inner]);
}

function isDeclaredInBase({ __raw }) {
  let node = __raw?.node;
  while (node?.parent) node = node.parent;
  return Boolean(node?.file) && !/client/.test(node.file.path.split("/project/").at(-1));
}

const has = (type, name) =>
  Boolean(type?.decorators?.some(({ definition }) => definition?.name === name));
