import "@typespec/http";
import "./round.tsp";
import "./square.tsp";

using Http;

namespace Shop.Shapes;

enum Kind {
  dot,
  line,
}
model Dot {
  kind: Kind.dot;
}
model Line {
  kind: Kind.line;
  next?: Line;
}

@discriminator("kind")
model Pet {
  kind: string;
}
model Cat extends Pet {
  kind: "cat";
}
model Dog extends Pet {
  kind: "dog";
}
#deprecated "Use a cat."
model Fish extends Pet {
  kind: "fish";
}

@discriminator("breed")
model Horse {
  kind: "horse";
  breed: string;
}
model Pony extends Horse {
  breed: "pony";
}

/** A round figure. */
union Figure {
  Round.Circle,
  Round.Oval,
}
/** Any pet at all. */
union AnyPet {
  Cat,
  Dog,
  Fish,
}

model Owner {
  pets: Pet[];
}
model Walker extends Owner {
  pets: (Cat | Dog)[];
}

/** A drawing. */
#suppress "deprecated" "It is old."
model Drawing {
  apart: Round.Circle | Angular.Square;
  together: Round.Circle | Round.Oval;
  figure: Figure;
  members: Dot | Line;
  memberAndLiteral: Dot | Round.Circle;
  allPets: Cat | Dog | Fish;
  anyPet: AnyPet;

  #suppress "deprecated" "It is still sent."
  somePets: Cat | Fish;

  stable: Horse | Round.Oval;
  walker: Walker;
}

@route("/drawing")
op draw(): Drawing;
