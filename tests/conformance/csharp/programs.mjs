// Seeded programs whose unions need C#. Each has names of its own, so that many fit into one SDK,
// and none has what the generator cannot build even unfixed.
import { Random } from "../lib/random.mjs";

const SCALARS = ["string", "string", "int32", "int64", "float64", "boolean", "url", "utcDateTime", "duration"];
const WORDS = ["name", "value", "items", "filter", "source_url", "created_at", "response", "ip", "list", "default"];
const ENDINGS = ["", "", "", "Response", "Url", "Db", "Options"];

/** The text of a `main.tsp` that holds the programs of some seeds. Each has a model `Case<seed>`. */
export function programs(seeds) {
  const libraries = ["@typespec/http", "@typespec/http-client-csharp", "@azure-tools/typespec-client-generator-core"];
  return [
    ...libraries.map((library) => `import "${library}";`),
    "using Http;\n@service\nnamespace Generated;",
    ...seeds.map((seed) => new Program(seed).text()),
  ].join("\n");
}

class Program {
  lines = [];
  serial = 0;
  /** The declarations that later ones may use, by sort. */
  known = { plain: [], tagged: [], longhand: [], choice: [], template: [] };

  constructor(seed) {
    [this.seed, this.random] = [seed, new Random(seed)];
  }

  text() {
    const { random, seed } = this;
    const sorts = ["plain", "plain", "tagged", "tagged", "longhand", "choice", "choice", "template"];
    for (const sort of ["plain", "tagged", "tagged", "longhand", ...random.many(1, 4, () => random.pick(sorts))]) {
      this.known[sort].push(this[sort](`P${seed}N${this.serial++}${random.pick(ENDINGS)}`));
    }
    const source = random.pick(this.known.plain);
    const body = this.properties(2, 4, () => this.around(this.union(2)));
    const dynamic = random.oneIn(3) ? "@TypeSpec.HttpClient.CSharp.dynamicModel " : "";
    this.lines.push(`${dynamic}model Case${seed} { ${random.oneIn(2) ? `...${source}; ` : ""}${body} }`);
    this.lines.push(`@route("/${seed}") @post op call${seed}(@body body: Case${seed}): Case${seed};`);
    const isMoved = random.oneIn(4);
    return isMoved ? `namespace Part${seed} {\n${this.lines.join("\n")}\n}` : this.lines.join("\n");
  }

  plain(name) {
    const base = this.random.oneIn(4) && this.random.pick(this.known.plain);
    const heritage = base ? `${this.random.pick(["extends", "is"])} ${base} ` : "";
    const renamed = this.random.oneIn(8) ? `@Azure.ClientGenerator.Core.clientName("Other${name}") ` : "";
    const key = `key${this.serial++}${this.random.oneIn(5) ? "?" : ""}: ${this.random.pick(SCALARS)};`;
    // `is` copies a client name, and two classes of one name do not build.
    const copies = heritage.startsWith("is") ? `@Azure.ClientGenerator.Core.clientName("${name}") ` : "";
    this.lines.push(`${renamed || copies}model ${name} ${heritage}{ ${key} ${this.properties(0, 2, () => this.type(1))} }`);
    return name;
  }

  tagged(name) {
    const { random } = this;
    const value = random.pick([...Array(6).fill(`"t${this.serial}"`), '"same"', "string", `"u${this.serial}" | "v${this.serial}"`]);
    const key = `key${this.serial++}: ${random.pick(SCALARS)};`;
    this.lines.push(`model ${name} { type${random.oneIn(4) ? "?" : ""}: ${value}; ${key} ${this.properties(0, 1, () => this.type(1))} }`);
    return name;
  }

  longhand(name) {
    const shorthand = this.random.pick(["string", "string[]", "int32[]", "float64"]);
    const mapped = `${this.word()}${this.random.oneIn(2) ? "?" : ""}: ${shorthand};`;
    this.lines.push(`model ${name} { ${this.random.oneIn(3) ? 'form: "long"; ' : ""}${mapped} flag${this.serial++}?: boolean; }`);
    return `${shorthand} | ${name}`;
  }

  choice(name) {
    const union = this.union(1);
    const isAlias = this.random.oneIn(2);
    this.lines.push(isAlias ? `alias ${name} = ${union};` : `union ${name} { ${this.options(1).join(", ")} }`);
    return name;
  }

  template(name) {
    this.lines.push(`model ${name}<T> { held${this.serial++}: T; }`);
    return name;
  }

  properties(least, most, type) {
    const property = () => `${this.word()}${this.random.oneIn(2) ? "?" : ""}: ${type()};`;
    return this.random.many(least, most, property).join(" ");
  }

  word() {
    return `p${this.serial++}_${this.random.pick(WORDS)}`;
  }

  around(union) {
    return this.random.pick([union, union, union, `${union} | null`, `(${union})[]`, `Record<${union}>`]);
  }

  union(depth) {
    return this.random.oneIn(5) ? (this.random.pick(this.known.longhand) ?? "string | int32") : this.options(depth).join(" | ");
  }

  options(depth) {
    const { random } = this;
    const tagged = random.oneIn(3) ? random.sample(this.known.tagged, 2 + random.below(2)) : [];
    const options = new Set(tagged);
    const wanted = Math.max(2, options.size + random.below(2), tagged.length ? 0 : 2 + random.below(2));
    while (options.size < wanted) options.add(this.operand(depth - 1));
    return [...options];
  }

  operand(depth) {
    const type = this.random.oneIn(6) ? this.random.pick(['"auto"', '"none"', "true", "7"]) : this.type(depth);
    return type.includes("|") && !type.startsWith("{") && !type.endsWith(">") ? `(${type})` : type;
  }

  type(depth) {
    const { random, known } = this;
    const simple = [
      () => random.pick(SCALARS),
      () => random.pick(SCALARS),
      () => random.pick(known.plain),
      () => random.pick(known.tagged),
      () => random.pick(known.choice),
    ];
    const nested = [
      () => this.union(depth),
      () => `(${this.type(depth - 1)})[]`,
      () => `(${this.union(depth)})[]`,
      () => `Record<${this.type(depth - 1)}>`,
      () => `{ ${this.word()}: ${this.type(depth - 1)}; }`,
      () => random.pick(known.template)?.concat(`<${this.type(depth - 1)}>`),
    ];
    for (;;) {
      const type = random.pick(depth > 0 ? [...simple, ...nested] : simple)();
      if (type) return type;
    }
  }
}
