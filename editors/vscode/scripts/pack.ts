// Builds the .vsix for one platform, with the server inside:
//   npm run pack:vsix -- --binary FILE [--platform linux-x64] [--out FOLDER]

import { createVSIX } from "@vscode/vsce";
import { build } from "esbuild";
import { cpSync, mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { REPOSITORY, copyBinary, inStage, packOptions } from "../../../npm/packing.ts";
import manifest from "../package.json" with { type: "json" };
import { grammar } from "../syntax/grammar.ts";

const EXTENSION = path.join(REPOSITORY, "editors/vscode");
const COPIED = ["package.json", "README.md", "media", "syntax/language-configuration.json"];

const { binary, platform, out } = packOptions();
const packagePath = path.join(out, `${manifest.name}-${manifest.version}-${platform}.vsix`);

await inStage(async (stage) => {
  const staged = (file: string) => path.join(stage, file);
  const { metafile } = await build({
    absWorkingDir: REPOSITORY,
    entryPoints: [path.join(EXTENSION, "src/extension.ts")],
    outfile: staged(manifest.main),
    bundle: true,
    minify: true,
    metafile: true,
    platform: "node",
    target: "node20",
    external: ["vscode"],
  });
  for (const file of COPIED) cpSync(path.join(EXTENSION, file), staged(file), { recursive: true });
  cpSync(
    path.join(REPOSITORY, "schema/tsp-unions.schema.json"),
    staged("dist/tsp-unions.schema.json"),
  );
  writeFileSync(staged("dist/typespec.tmLanguage.json"), JSON.stringify(grammar));
  writeFileSync(staged("THIRD-PARTY.txt"), licences(Object.keys(metafile.inputs)));
  // The stage holds only what is to be packed.
  writeFileSync(staged(".vscodeignore"), "");
  mkdirSync(staged("server"));
  copyBinary(binary, staged("server"), platform);
  await createVSIX({
    cwd: stage,
    packagePath,
    target: platform,
    dependencies: false,
    allowMissingRepository: true,
  });
});

/** The licences of the packages that the bundle has code from. */
function licences(inputs: string[]): string {
  const folders = inputs.flatMap(
    (input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? [],
  );
  const texts = [...new Set(folders)].sort().map((folder) => {
    const files = readdirSync(path.join(REPOSITORY, folder)).filter((it) =>
      /^licen[cs]e/i.test(it),
    );
    const text = files.map((file) => readFileSync(path.join(REPOSITORY, folder, file), "utf8"));
    return `${folder.replace(/.*node_modules\//, "")}\n\n${text.join("\n")}`;
  });
  return texts.join("\n\n----\n\n");
}
