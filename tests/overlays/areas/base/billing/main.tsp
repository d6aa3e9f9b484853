namespace Post;

model Stamp { type: "stamp"; }
model Account { type: "account"; id: string; }
union Postage { Stamp, Account }

model Bill { paid: Postage; total: int32 | float64; }
