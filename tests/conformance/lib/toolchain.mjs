// The official compiler and C# emitter, in this process.
import { dirname, sep } from "node:path";
import { createSdkContext } from "@azure-tools/typespec-client-generator-core";
import { NodeHost, compile, getSourceLocation } from "@typespec/compiler";
import * as csharp from "@typespec/http-client-csharp";

// Libraries are most of a small program, so they are read and parsed once.
const libraryFiles = new Map();
const host = {
  ...NodeHost,
  parseCache: new WeakMap(),
  readFile(path) {
    if (!path.includes(`${sep}node_modules${sep}`)) return NodeHost.readFile(path);
    if (!libraryFiles.has(path)) libraryFiles.set(path, NodeHost.readFile(path));
    return libraryFiles.get(path);
  },
};

/** Compiles an entry file into the client model, `sdk`, which is missing if the program has `errors`. */
export async function build(entry) {
  const program = await compile(host, entry, { noEmit: true });
  const root = dirname(entry);
  if (program.hasError()) return { program, root, errors: errorsAmong(program.diagnostics) };

  const context = { program, emitterOutputDir: root, options: {} };
  const options = csharp.resolveOptions(context)["sdk-context-options"];
  const sdk = await createSdkContext(context, "@typespec/http-client-csharp", options);
  return { program, root, sdk, errors: [] };
}

/** The errors of a build, and of making the input of the .NET generator from it. */
export function emitErrors({ program, sdk, errors }) {
  if (!sdk) return errors;
  try {
    const logger = new csharp.Logger(program, csharp.LoggerLevel.INFO);
    const [, emitted] = csharp.createModel(csharp.createCSharpEmitterContext(sdk, logger));
    return errorsAmong([...program.diagnostics, ...sdk.diagnostics, ...emitted]);
  } catch (error) {
    // It overflows its stack on a union that holds itself, for one.
    return [`the emitter: crash: ${error.message}`];
  }
}

function errorsAmong(diagnostics) {
  return diagnostics
    .filter(({ severity }) => severity === "error")
    .map(({ code, message, target }) => {
      const at = typeof target === "object" ? getSourceLocation(target) : undefined;
      const line = at?.file?.getLineAndCharacterOfPosition(at.pos).line + 1;
      return `${at?.file?.path}:${line}: ${code}: ${message.split("\n")[0]}`;
    });
}
