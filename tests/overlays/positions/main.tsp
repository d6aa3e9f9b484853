// A union in every position that an augment can or cannot reach.
import "@typespec/http";

using Http;

@service
namespace Library;

/** A printed book. */
model Book { format: "book"; pages: int32; }
model Disc { format: "disc"; minutes: int32; }
model Shelf { row: int32; }

alias Medium = Book | Disc;

/** What a reader can borrow. */
union Loanable { Book, Disc }
union MaybeLoanable { Book, Disc, null }
union Stack { (Book | Disc)[], null }

/** A query, which nests. */
union Query { string, int32, Query[], Record<Query> }

model Dated { due: utcDateTime | "never" | int32; }
alias Labelled = { label: string | Shelf; };

model Loan {
  ...Dated;
  ...Labelled;
  direct: Book | Disc;
  aliased?: Medium | null;
  named: Loanable;
  maybe: MaybeLoanable;
  stack: Stack;
  list: (Book | Disc)[];
  grid: Medium[][];
  byName: Record<Book | Disc | null>;
  both: Record<(Disc | Book)[]> | null;
  nested: { deeper: { item: Book | Disc } };
  rows: {
    /** How many, at most. */
    @encodedName("application/json", "max_count")
    @visibility(Lifecycle.Read, Lifecycle.Create)
    count?: int32 = 1;

    state: "open" | "closed";
    cells: { value: boolean | string }[];
    ...Shelf;
  }[];
  optionalPart?: { item: Book | Disc } | null;
  inline: { kind: "a"; first: Book | Disc } | { kind: "b"; second: string };
  mixed: string | Loanable[];
  query: Query;
  joined: (Shelf & { item: Book | Disc })[];
  undecided: { either: Book | { format: string }; other: int32 | int64 }[];
}

model Renewal is Dated;
model Notes { title: string; ...Record<string | int32>; }
model Media is (Book | Disc)[];

@route("/loans")
interface Loans {
  @post create(
    @query tag?: string | string[],
    @header size?: int32 | int64,
    @body loan: Loan,
  ): Loan;

  @put renew(item: Book | Disc, renewal: Renewal, notes: Notes, media: Media): void;

  @get latest(): { item: Book | Disc };
}

@route("/any") @get
op anything(): Loanable;
