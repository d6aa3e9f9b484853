// Every kind of union that needs C#. Each model whose name starts with `Case` is sent through the SDK.
import "./base/main.tsp";
import "./client/by-hand.tsp";
