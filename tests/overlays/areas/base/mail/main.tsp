import "../billing/main.tsp";

namespace Post;

model Letter { postage: boolean | Postage[]; to: string | string[]; weight: int32 | float32; }
