import "@typespec/http";

namespace Shop.Notes;

scalar string extends TypeSpec.string;

model `model` {
  `*/ @tag`: "```";
  `the op`: TypeSpec.string;
}
model `a | b` {
  `*/ @tag`: "\${x}\n\"";
  `the op`: TypeSpec.string;
}
model Note {
  `<b>`: `model` | `a | b`;
}

@TypeSpec.Http.route("/note")
op note(): Note;
