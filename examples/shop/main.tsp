import "./client/orders.client.tsp";

import "./base/typespec/main.tsp";
