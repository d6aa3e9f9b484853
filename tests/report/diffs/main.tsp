import "./base/typespec/pay/main.tsp";
import "./base/typespec/shapes/main.tsp";
import "./base/typespec/notes/main.tsp";
import "./base/typespec/refused/main.tsp";
import "./client/pay.client.tsp";
