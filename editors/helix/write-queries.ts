import { writeFileSync } from "node:fs";
import { helixQueries } from "./queries.ts";

for (const [file, text] of helixQueries()) writeFileSync(file, text);
