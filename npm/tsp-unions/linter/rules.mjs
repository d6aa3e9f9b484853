// The binary's rules. The compiler needs them before the binary is asked, and a test compares the two.

/** By name, what each rule reports. */
export const DESCRIPTIONS = {
  "discriminated-union": "A union of models that share a tag.",
  "non-discriminated-union": "A union with no tag to tell its components apart.",
  "shorthand-union": "A union of a model and a short way of writing it.",
  "untyped-discriminated": "A `@discriminated` union, which C# still gets as `BinaryData`.",
  "untyped-response": "Separate responses, for which the one C# method returns `BinaryData`.",
  "stale-overlay": "An overlay that the base spec has moved on from.",
  "broken-overlay": "An overlay that does not compile.",
  "conflicting-overlay": "Two different alternates for one target and scope.",
  "ineffective-overlay": "An overlay that compiles, and leaves C# with `BinaryData` all the same.",
  "flattened-variants": "A model that is a hierarchy in disguise.",
  "missing-serializer": "An overlay whose C# is absent or out of date.",
  "base-modified": "A base file that differs from the upstream copy.",
  "unused-suppression": "A `#suppress` or an `ignore` of ours that hides nothing.",
};

/** The rules that `check` does not fail on by default: one is off, and two give only notes. */
export const NOT_RECOMMENDED = [
  "flattened-variants",
  "untyped-discriminated",
  "unused-suppression",
];
