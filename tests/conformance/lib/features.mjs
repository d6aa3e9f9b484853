// Writes small services that use what bears on an SDK besides the shape of its JSON:
// multipart bodies, merge patches, paging, errors, versions, scopes, and the client decorators.
import { Random } from "./random.mjs";

const HEADER = `import "@typespec/http";
import "@typespec/versioning";
import "@azure-tools/typespec-client-generator-core";
using Http;
using Versioning;
using Azure.ClientGenerator.Core;
@service @versioned(Versions) namespace Api;
enum Versions { v1, v2, v3 }
model Trouble { code: string; }
model Reply<Status, T> { @statusCode status: Status; @body body: T; }`;

const SCALARS = [
  "int32 | float64",
  "plainDate | utcDateTime",
  "string[] | url[]",
  "true | false",
  '"auto" | int32',
  "string | int64",
];

/** The text of a `main.tsp`. */
export function generateService(seed) {
  return new Service(new Random(seed)).program();
}

class Service {
  lines = [HEADER];
  serial = 0;

  constructor(random) {
    this.random = random;
  }

  program() {
    const features = ["plain", "multipart", "patch", "paging", "errors", "forced", "scoped"];
    for (const feature of this.random.sample(features, 4)) this[feature]();
    this.operation("", "(): void");
    return `${this.lines.join("\n")}\n`;
  }

  plain() {
    const name = this.holder();
    const access = this.maybe(4, "@access(Access.internal)");
    this.operation(`${access} @post`, `(@body body: ${name}): ${name}`);
  }

  multipart() {
    const parts = `{ file: HttpPart<File>; tags: HttpPart<string>[]; value: HttpPart<${this.union()}>; }`;
    const form = this.random.oneIn(2)
      ? parts
      : this.declare("Form", (name) => `model ${name} ${parts}`);
    const header = '@header contentType: "multipart/form-data"';
    this.operation("@post", `(${header}, @multipartBody body: ${form}): void`);
  }

  patch() {
    const inner = `inner${this.maybe(2, "?")}: ${this.holder({ nulls: false })};`;
    const name = this.holder({ nulls: false, more: this.maybe(2, inner) });
    const patch = `${this.random.pick(["MergePatchUpdate", "MergePatchCreateOrUpdate"])}<${name}>`;
    const named = () => this.declare("Patch", (own) => `model ${own} is ${patch};`);
    this.operation("@patch", `(@body body: ${this.random.oneIn(3) ? named() : patch}): ${name}`);
  }

  paging() {
    const items = `@pageItems items: (${this.union()})[]; @nextLink next?: url;`;
    this.operation(
      "@list @get",
      `(): ${this.declare("Page", (name) => `model ${name} { ${items} }`)}`,
    );
  }

  errors() {
    const failure = (status) =>
      this.random.pick([
        () => `Reply<${status}, Trouble>`,
        () =>
          `{ @statusCode status: ${status}; @body body: ${this.random.pick(["Trouble", "string"])}; }`,
        () => `{ @statusCode status: ${status}; ...Trouble; }`,
        () =>
          this.declare(
            "Failure",
            (name) => `model ${name} { @statusCode status: ${status}; text: string; }`,
          ),
      ])();
    const success = this.random.oneIn(2) ? this.holder() : `Reply<201, ${this.holder()}>`;
    const failures = this.random.sample([404, 409, 500], 1 + this.random.below(2)).map(failure);
    this.operation("@get", `(): ${[success, ...failures].join(" | ")}`);
  }

  /** A union that no operation uses. */
  forced() {
    const usage = this.random.pick(["Usage.input", "Usage.output", "Usage.input | Usage.output"]);
    const variants = this.variants().join(", ");
    this.declare(
      "Event",
      (name) => `@usage(${usage}) ${this.looks(name)} union ${name} { ${variants} }`,
    );
  }

  scoped() {
    const scope = () => `@scope("${this.random.pick(["!csharp", "python", "csharp", "!java"])}")`;
    const name = this.holder({ more: `${scope()} extra?: ${this.union()};` });
    this.operation(
      `${this.maybe(2, scope())} @post`,
      `(@body body: ${name}, @query q?: int32 | float64): void`,
    );
  }

  holder({ nulls = true, more = "" } = {}) {
    const property = (index) => {
      const type = this.union(nulls);
      const around = this.random.pick([type, type, type, `(${type})[]`, `Record<${type}>`]);
      return `${this.maybe(8, "@removed(Versions.v3)")} p${index}${this.maybe(2, "?")}: ${around};`;
    };
    const properties = this.random.many(1, 2, property).join(" ");
    return this.declare("Holder", (name) => `model ${name} { ${properties} ${more} }`);
  }

  union(nulls = true) {
    const { random } = this;
    const named = (head, variants) =>
      this.declare(
        "Choice",
        (name) => `${head} ${this.looks(name)} union ${name} { ${variants.join(", ")} }`,
      );
    const plain = () => this.model("");
    return random.pick([
      () => random.pick(SCALARS),
      () => random.pick(SCALARS),
      () => this.variants().join(" | "),
      () =>
        named("", [
          ...this.variants(),
          ...(random.oneIn(3) ? ["@removed(Versions.v2) old: int32"] : []),
        ]),
      () => named("", ["string", '"fast"', "@removed(Versions.v2) level: int32"]),
      () => named("@discriminated", [`a: ${plain()}`, "b: int32", ...(nulls ? ["off: null"] : [])]),
      () => {
        const fallback = random.oneIn(2) ? [this.model("kind: string;")] : [];
        return named('@discriminated(#{ envelope: "none" })', [
          `a: ${plain()}`,
          `b: ${plain()}`,
          ...fallback,
        ]);
      },
    ])();
  }

  /** Models that one tag tells apart, or two together, or a number. */
  variants() {
    const tags = this.random.pick([
      ['type: "a";', 'type: "b";'],
      ['type: "a";', 'type: "b";', 'type: "c";'],
      ['type: "a";', 'type: "b"; sub: "x";', 'type: "b"; sub: "y";'],
      ["version: 1;", "version: 2;"],
    ]);
    return tags.map((tag) => this.model(tag));
  }

  model(tag) {
    const own = `value${this.serial}${this.maybe(2, "?")}: ${this.random.pick(["string", "int32", SCALARS[0]])};`;
    return this.declare("Variant", (name) => `${this.looks(name)} model ${name} { ${tag} ${own} }`);
  }

  looks(name) {
    return [
      this.maybe(6, `@clientName("Renamed${name}", "csharp")`),
      this.maybe(8, '@clientNamespace("Api.Elsewhere")'),
      this.maybe(8, "@access(Access.public)"),
    ].join(" ");
  }

  declare(stem, write) {
    const name = `${stem}${this.serial++}`;
    this.lines.push(write(name).trim());
    return name;
  }

  operation(decorators, signature) {
    this.declare("call", (name) => `@route("/${name}") ${decorators} op ${name}${signature};`);
  }

  maybe(odds, text) {
    return this.random.oneIn(odds) ? text : "";
  }
}
