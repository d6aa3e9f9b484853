import "../base/mail/main.tsp";
import "@azure-tools/typespec-client-generator-core";
import "@typespec/http-client-csharp";

using Azure.ClientGenerator.Core;

// Grams, with a fraction.
@@alternateType(Post.Letter.weight, float64, "csharp");
