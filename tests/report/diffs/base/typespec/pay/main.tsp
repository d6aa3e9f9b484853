import "@typespec/http";
import "@typespec/openapi3";

using Http;

@service
namespace Shop;

// Cards come first.
/** A card. */
model Card {
  type: "card";
  id: string;

  /** In cents. */
  amount: int64;

  last4: string;
}

model Bank {
  type: "bank";
  id: string;

  /** In cents. */
  amount: int64;
}

model SavedCard {
  ...Card;
  label: string;
}

model Entity {
  etag: string;
}
model Gift extends Entity {
  type: "gift";
}
model Coupon extends Entity {
  type: "coupon";
}
model Tagged<Name extends string> {
  type: Name;
}
model Voucher is Tagged<"voucher">;
model Cash {
  type: "cash";
}
model Coins is Cash;
model Email {
  type?: "email";
  address: string;
  priority?: string | int32;
}
model Compare {
  type: "eq" | "ne";
  others?: (Compare | Card)[];
}
model Push {
  @encodedName("application/json", "type")
  channel: "push";
}
model Pull {
  @encodedName("application/json", "type")
  channel: "pull";
}
@error
model Problem {
  code: string;
}

/** Money that goes back. */
@OpenAPI.oneOf
@summary("A refund")
union Refund {
  Card,
  Bank,
}

union MaybeRefund {
  Card,
  Bank,
  null,
}

union Outcome {
  paid: Card,
  failed: Problem,
  sent: Bank,
}

alias Tender = Card | Cash;

model Page<T> {
  items: T[];
  payer: Card | Bank;
}

model Order {
  @OpenAPI.oneOf
  plain: Card | Bank;

  siblings?: Gift | Coupon | null;
  mixed:
    | Gift
    | Voucher
    | Tagged<"token">
    | Card;
  copied: Tender;
  grouped?: (Card | Bank) | null;
  nested: (Tender | Bank | null)[];
  optional: Email | Card;
  many: Compare;
  renamed: Push | Pull;
  halfRenamed: Push | Card;
  refund: Refund;
  maybe: MaybeRefund;
  page: Page<string>;
  byName: Record<Card | Bank>;
  written:
    | {
        @doc("""
          A long text.
            Indented.
          """)
        type: "inline";

        text: string;
      }
    | {
        type: "a" | "b";
        size: int32;
      }
    | (Entity & {
        type: "both";
      });
}

@route("/orders")
interface Orders {
  @post place(@body order: Order): Card | Bank | Problem;
  @put settle(): Outcome;
  @get read(): Body<Card> | Body<Bank> | Problem;
  @route("total") @get total(): int32 | float64;
}
