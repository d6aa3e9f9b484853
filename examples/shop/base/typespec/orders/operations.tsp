import "@typespec/http";
import "./models.tsp";

using Http;

namespace Shop;

@route("/orders")
@post
op createOrder(@body order: Order): Order | Problem;
