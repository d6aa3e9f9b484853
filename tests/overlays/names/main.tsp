// Names that need quoting, that clash, or that lie in other namespaces.
import "@typespec/http";

using Http;

@service
namespace Mall {
  model `model` { `op`: "a*/b"; `two words`: string; }
  model `Gift-Card` { `op`: "say \"hi\" \${now}"; }
  model Ünïcode { `op`: ""; }
  model Access { level: int32; }
  model Usage { hours: int32; }
  model CartPayment { taken: boolean; }
  model cartcoupon { taken: boolean; }

  namespace East {
    model Card { type: "east"; }
    model Till { card: Card | West.Card; }
  }

  namespace West {
    model Card { type: "west"; }
    model string { type: "not a scalar"; }
    model Till { mode: "a.b" | "a-b" | "1st" | "" | "model" | Card; other: Card | string; }
  }

  model Cart {
    /** Mail us \@home, or see `@doc`. */
    `the op`: `model` | `Gift-Card` | Ünïcode;

    payment: East.Card | Elsewhere.Card;
    coupon: Access | Usage;
    east: East.Till;
    west: West.Till;
    `enum`: {
      @doc("Mail us @home, use `@doc`, and mind the ` and the */.")
      `in-stock`: boolean | int32;

      `a name of so many words that a comment about it has to be wrapped`: string | float32;

      aVeryLongPropertyNameThatFillsMostOfTheLine: "first choice" | "second choice" | "third choice";
    }[];
    aPropertyWithSoLongANameThatItsAugmentHasToBreakInSeveralPlacesAtOnce: Elsewhere.Card | West.Card | null;
  }

  @post op buy(@body cart: Cart): Cart;
}

namespace Elsewhere {
  model Card { type: "elsewhere"; }
}
