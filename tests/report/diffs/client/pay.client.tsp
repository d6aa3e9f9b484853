import "@azure-tools/typespec-client-generator-core";
import "../base/typespec/pay/main.tsp";

using Azure.ClientGenerator.Core;

@@clientName(Shop.Card.id, "CardId");
@@clientName(Shop.Refund, "Repayment");
@@usage(Shop.Refund, Usage.output);
@@alternateType(Shop.Email.address, url, "csharp");
