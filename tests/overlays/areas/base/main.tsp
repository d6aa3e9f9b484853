import "@typespec/http";
import "./billing/main.tsp";
import "./mail/main.tsp";

using Http;

@service
namespace Post;

@post op send(@body letter: Letter): Bill;
