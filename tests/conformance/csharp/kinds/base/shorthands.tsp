using Http;

namespace Kinds;

model Filter { names?: string[]; readOnly?: boolean; }
model Reference { kind: "reference"; id: string; note?: int32; }
model Counted { count: int32; label?: string; }
model Labelled { labels?: string[]; }
model Tagging extends Labelled { strict?: boolean; }
model Seen { @visibility(Lifecycle.Read) codes: int32[]; }
model Mirror { ip_url?: url; weight?: int32; }

model Rules {
  allowed?: string[] | Filter | null;
  owner: string | Reference;
}

model CaseInherited extends Rules { more?: string; }
model CaseSpread { ...Rules; }
model Narrowable { filter?: string[] | Filter; size?: string | int32; }
model CaseOverridden extends Narrowable { filter?: string[] | Filter; size?: int32 | string; }

model CaseShorthands {
  many?: (string | Reference)[];
  keyed?: Record<string[] | Filter>;
  nested?: (string | Reference)[][];
  neverAbsent: (string | Reference)[] | null;
  @visibility(Lifecycle.Read) shown?: (string | Reference)[];
  doubtful?: int32 | Counted;
  inherited?: string[] | Tagging;
  seen?: int32[] | Seen;
  mirror?: url | Mirror;
  anonymous?: string | { path: string; depth?: int32; };
  inside?: { filter: string[] | Filter; };
  insideEach?: { filter: string[] | Filter; other: int32; }[];
  wrapped?: (string | Reference)[] | boolean;
}

union Target { string, Reference }

@route("/inherited") @post op inherited(@body body: CaseInherited): CaseInherited;
@route("/spread") @post op spread(...CaseSpread): CaseSpread;
@route("/overridden") @post op overridden(@body body: CaseOverridden): CaseOverridden;
@route("/shorthands") @post op shorthands(@body body: CaseShorthands): CaseShorthands;
@route("/inline") @post op inline(filter: string[] | Filter): { owner: string | Reference; };
@route("/target") @post op target(@header contentType: "application/json", @body body: Target): void;
