// Writes small programs that put unions in every position and reach their parts by every kind of name.
//
// Each sort of declaration draws its name from a pool of three, so namespaces shadow each other often,
// and a shadowed name still means the right sort of thing. The compiler refuses the few programs in
// which that makes a name ambiguous or a type circular.
import { Random } from "./random.mjs";

const NAMESPACES = ["Api", "Api.Left", "Api.Left.Deep", "Api.Right", "Api.Right.Left", "Shared"];
const SCALARS = ["string", "string", "int32", "float64", "boolean", "bytes", "url", "utcDateTime"];
const LITERALS = ['"a"', '"b"', '"c"', '"d"', "1", "2.5", "true"];
const TAGS = ['"a"', '"b"', '"c"', '"d"', '"e"', '"f"', '"g" | "h"', "string"];

/** The text of a `main.tsp`. */
export function generate(seed) {
  return new Generator(new Random(seed)).program();
}

class Generator {
  declared = [];
  used = new Set();
  serial = 0;
  /** Where the next declaration is written. */
  namespace = "";
  usings = [];
  parameters = [];

  constructor(random) {
    this.random = random;
  }

  program() {
    const blocks = this.random.many(4, 7, () => this.block());
    [this.namespace, this.usings] = ["Api", []];
    // A model that no operation reaches is not in the SDK.
    const held = this.declared.filter(({ sort }) => ["Plain", "Tagged", "Copy"].includes(sort));
    const properties = held.map(({ namespace, name }, index) => `m${index}: ${namespace}.${name};`);
    const operations = this.random.many(1, 3, () => this.operation());
    return [
      'import "@typespec/http";\nusing Http;',
      ...blocks,
      "@service\nnamespace Api {",
      `  model Root { ${properties.join(" ")} }`,
      "  @error model Problem { code: string; }",
      '  @route("/") @post op send(@body body: Root): Root;',
      ...operations.map((operation) => `  ${operation}`),
      "}\n",
    ].join("\n");
  }

  block() {
    this.namespace = this.random.pick(NAMESPACES);
    const known = new Set(this.declared.map(({ namespace }) => namespace));
    // The compiler refuses a namespace that one file uses twice, even in separate blocks.
    this.usings = this.random.sample(known.difference(this.used), this.random.below(2));
    this.usings.forEach((used) => this.used.add(used));
    const lines = [
      ...this.usings.map((used) => `using ${this.random.pick(this.suffixes(used))};`),
      ...this.random.many(3, 6, () => this.declaration()).filter(Boolean),
    ];
    const names = this.random.oneIn(2) ? [this.namespace] : this.namespace.split(".");
    const opening = names.map((name) => `namespace ${name} {`).join(" ");
    return [opening, ...lines.map((line) => `  ${line}`), "}".repeat(names.length)].join("\n");
  }

  declaration() {
    const { random } = this;
    const sorts = ["Plain", "Plain", "Tagged", "Tagged", "Tagged", "Copy", "List", "Box", "Either"];
    const sort = random.pick([...sorts, "Alias", "Alias", "Choice", "Choice", "Level", "Text"]);
    const name = sort + random.below(3);
    const { namespace } = this;
    if (this.declared.some((other) => other.namespace === namespace && other.name === name)) return;
    this.own = name;
    const text = this[sort.toLowerCase()](name);
    this.parameters = [];
    this.declared.push({ sort, name, namespace });
    return text;
  }

  plain(name) {
    return `model ${name} ${this.body(`value${this.random.oneIn(2) ? "" : name}`)}`;
  }

  tagged(name) {
    const { random } = this;
    const member = random.oneIn(5) && this.reference(random.pick(["Level", "Choice"]));
    const tag = `kind${random.oneIn(6) ? "?" : ""}: ${member ? `${member}.first` : random.pick(TAGS)};`;
    const source = this.reference("Plain");
    const own = `${tag} ${this.properties()}`;
    return random.pick([
      `model ${name} { ${own} }`,
      source ? `model ${name} { ...${source}; ${own} }` : `model ${name} { ${tag} }`,
      `model ${name} ${source ? `${random.pick(["is", "extends"])} ${source} ` : ""}{ ${own} }`,
    ]);
  }

  copy(name) {
    const source = this.reference("Tagged");
    const copies = source
      ? [source, `OptionalProperties<${source}>`, `OmitProperties<${source}, "kind" | "other">`]
      : [`Record<${this.type(1)}>`];
    const records = `...Record<${this.type(1)}>; ...Record<${this.type(0)}>;`;
    if (this.random.oneIn(6)) return `model ${name} { ${records} }`;
    return `model ${name} is ${this.random.pick(copies)};`;
  }

  list(name) {
    return `model ${name} is Array<${this.type(1)}>;`;
  }

  box(name) {
    const fallback = this.type(1);
    this.parameters = ["T", "U"];
    return `model ${name}<T, U = ${fallback}> { item: T; other?: U | ${this.type(0)}; ${this.properties()} }`;
  }

  either(name) {
    this.parameters = ["T"];
    const other = this.type(0);
    return this.random.oneIn(2)
      ? `alias ${name}<T> = T | ${other};`
      : `union ${name}<T> { T, ${other} }`;
  }

  alias(name) {
    return `alias ${name} = ${this.random.oneIn(4) ? this.type(1) : this.union(1)};`;
  }

  choice(name) {
    const others = this.random.oneIn(2)
      ? ['"two"', "string"]
      : this.options(1).slice(this.random.below(3));
    return `union ${name} { ${['first: "one"', ...others].join(", ")} }`;
  }

  level(name) {
    const source = this.random.oneIn(3) && this.reference("Level");
    const first = this.random.pick(["first", 'first: "1st"', "first: 1"]);
    return `enum ${name} { ${source ? `...${source}, extra${this.serial++}` : first} }`;
  }

  text(name) {
    return `scalar ${name} extends ${this.reference("Text") ?? this.random.pick(["string", "int32"])};`;
  }

  operation() {
    const { random } = this;
    const name = `call${this.serial++}`;
    const body = () => this.reference(random.pick(["Plain", "Tagged", "Alias"])) ?? "string";
    const status = () => `@statusCode status: ${random.pick([200, 201, 202, 404])};`;
    const responses = random.many(1, 3, () =>
      random.pick([
        body,
        body,
        () => random.pick(["void", "Problem", "NoContentResponse", "null"]),
        () => `{ ${status()} @body body: ${body()}; }`,
        () => `{ ${status()} ...${this.reference("Plain") ?? "Root"}; }`,
      ])(),
    );
    const parameter = random.pick(["@body body", "inline"]);
    return `@route("/${name}") @post op ${name}(${parameter}: ${this.union(1)}): ${responses.join(" | ")};`;
  }

  body(first) {
    const detail = `detail?: { note: ${this.type(1)}; };`;
    return `{ ${first}: ${this.type(this.random.below(3))}; ${detail} ${this.properties()} }`;
  }

  properties() {
    const property = () => `p${this.serial++}${this.random.oneIn(2) ? "?" : ""}: ${this.type(2)};`;
    return this.random.many(0, 2, property).join(" ");
  }

  union(depth) {
    return this.options(depth).join(" | ");
  }

  options(depth) {
    const { random } = this;
    const option = random.pick([
      () => this.reference("Tagged") ?? this.operand(depth - 1),
      () => (random.oneIn(3) ? this.type(0) : random.pick(LITERALS.slice(0, 4))),
      () => this.operand(depth - 1),
      () => this.operand(depth - 1),
    ]);
    const ending = random.pick([[], [], [], [], ["null"], ["null"], ["never"]]);
    return [...random.many(ending.length > 0 ? 1 : 2, 3, option), ...ending];
  }

  operand(depth) {
    const type = this.type(depth);
    return type.includes("|") ? `(${type})` : type;
  }

  type(depth) {
    const { random } = this;
    const instance = (sort, args) => {
      const template = this.reference(sort);
      return template && `${template}<${args()}>`;
    };
    const member = (sort, path) => this.reference(sort)?.concat(path);
    const simple = [
      () => random.pick(SCALARS),
      () => random.pick(LITERALS),
      () => random.pick(this.parameters),
      () => this.reference(random.pick(["Plain", "Tagged", "Copy", "List"])),
      () => this.reference(random.pick(["Alias", "Choice", "Level", "Text"])),
      () => member(random.pick(["Level", "Choice"]), ".first"),
      () => member("Tagged", ".kind"),
      () => member("Plain", random.pick([".detail::type", ".detail::type.note"])),
    ];
    const nested = [
      ...Array(5).fill(() => this.union(depth)),
      () => `${this.operand(depth - 1)}[]`,
      () => `Record<${this.type(depth - 1)}>`,
      () => `{ inner${this.serial++}: ${this.type(depth - 1)}; }`,
      () => member("Plain", ` & { extra: ${this.type(depth - 1)}; }`)?.replace(/.*/, "($&)"),
      () => instance("Either", () => this.type(depth - 1)),
      () => instance("Box", () => this.type(depth - 1)),
      () => instance("Box", () => `U = ${this.type(depth - 1)}, T = ${this.type(0)}`),
    ];
    for (;;) {
      const type = random.pick(depth > 0 ? [...simple, ...nested] : simple)();
      if (type) return type;
    }
  }

  /** One of the ways to name some earlier declaration from here. */
  reference(sort) {
    const target = this.random.pick(this.declared.filter((other) => other.sort === sort));
    if (!target) return undefined;
    const full = `${target.namespace}.${target.name}`;
    if (target.name === this.own) return full;
    const used = this.usings.includes(target.namespace) ? [target.name] : [];
    return this.random.pick([...this.suffixes(full), ...used, ...used]);
  }

  /** A dotted name, and its endings that start in a namespace around this one. */
  suffixes(full) {
    const [names, here] = [full.split("."), this.namespace.split(".")];
    let common = 0;
    while (common < names.length - 1 && names[common] === here[common]) common++;
    const endings = Array.from({ length: common + 1 }, (_, start) => names.slice(start).join("."));
    // From inside Api.Right, `Left` is Api.Right.Left.
    return endings.filter((name) => !(name.startsWith("Left") && here[1] === "Right"));
  }
}
