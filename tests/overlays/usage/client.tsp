import "./main.tsp";
import "@azure-tools/typespec-client-generator-core";

using Azure.ClientGenerator.Core;

@@usage(Hooks.Notice, Usage.output | Usage.json, "csharp");
@@access(Hooks.Notice, Access.public, "csharp");
@@clientName(Hooks.Notice, "HookNotice", "csharp");
@@usage(Hooks.Level, Usage.input);
@@clientName(Hooks.Opened, "OpenedNotice", "csharp");
@@clientNamespace(Hooks.Closed, "Hooks.Archive", "csharp");
@@usage(Hooks.Moved, Usage.input, "csharp");
@@scope(Hooks.search, "python");
