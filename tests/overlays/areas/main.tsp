// `base/` beside `client/`, with one area that has an overlay file and one that has none.
import "./client/mail.client.tsp";

import "./base/main.tsp";
