// This file compiles alone.
namespace Shop.Shapes.Round;

model Circle {
  kind: "circle";
  area: float64;
}

model Oval {
  kind: "oval";
  area: float64;
}
