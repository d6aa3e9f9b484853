// The parts of the TypeSpec compiler's API that the library uses. The package imports nothing from
// the compiler, so it works with whichever one loads it.

export interface Program {
  /** In the order in which they were loaded, which starts with the standard library and the entry. */
  sourceFiles: Map<string, Script>;
  compilerOptions: { designTimeBuild?: boolean };
  getSourceFileLocationContext(file: SourceFile): { type: string };
  reportDiagnostic(diagnostic: {
    code: string;
    severity: "error";
    message: string;
    target: symbol;
  }): void;
}

export interface SourceFile {
  path: string;
  text: string;
  getLineStarts(): readonly number[];
}

/** Offsets in UTF-16 code units. */
export interface Range {
  pos: number;
  end: number;
}

export interface Node extends Range {
  parent?: Node;
  id?: Node;
}

export interface Script extends Node {
  file: SourceFile;
}

export type Target = Node | (Range & { file: SourceFile });

export interface RuleContext {
  program: Program;
  reportDiagnostic(report: { target: Target; format: { message: string } }): void;
}

export interface Rule {
  name: string;
  severity: "warning";
  description: string;
  optionSchema: object;
  messages: { default(format: { message: string }): string };
  create(context: RuleContext): { root(): void };
}

export interface Linter {
  rules: Rule[];
  ruleSets: Record<string, { enable: Record<string, boolean> }>;
}
