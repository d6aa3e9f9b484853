import "@typespec/http";
import "@azure-tools/typespec-client-generator-core";
import "./ambiguous.tsp";
import "./clients.tsp";
import "./names.tsp";
import "./older.tsp";
import "./shorthands.tsp";
import "./tags.tsp";
import "./wrappers.tsp";

@service
namespace Kinds;
