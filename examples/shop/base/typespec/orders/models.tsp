namespace Shop;

model Order {
  /** How the order is paid for. */
  payment: Card | BankTransfer;

  /** When a person has to approve it. */
  approval?: ApprovalLimit | "always" | "never";

  /** Which offers apply to it. */
  offers?: string[] | OfferFilter | null;

  /** Where it goes. */
  delivery: HomeDelivery | LockerDelivery;

  /** Its weight in grams. */
  weight: int32 | float64;

  status: "open" | "paid" | "shipped";
}

/** A payment by card. */
@example(#{ type: "card", last4: "4242" })
model Card {
  type: "card";
  last4: string;
}

/** A payment by bank transfer. */
model BankTransfer {
  type: "bank_transfer";
  iban: string;
}

model ApprovalLimit {
  above: int32;
}

model OfferFilter {
  codes?: string[];
  stackable?: boolean;
}

model HomeDelivery {
  kind: "parcel";
  address: string;
}

model LockerDelivery {
  kind: "parcel";
  locker: string;
}

@error
model Problem {
  message: string;
}
