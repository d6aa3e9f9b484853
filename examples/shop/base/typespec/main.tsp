import "@typespec/http";
import "./orders/main.tsp";

@service(#{ title: "Shop" })
namespace Shop;
