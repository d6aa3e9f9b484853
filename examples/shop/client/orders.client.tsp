import "../base/typespec/orders/main.tsp";
import "@azure-tools/typespec-client-generator-core";

using Azure.ClientGenerator.Core;
using Shop;

@@alternateType(Order.weight, float64, "csharp");
