/** So does this one. */
namespace Angular {
  model Square {
    kind: "square";
    area: float64;
  }
}
