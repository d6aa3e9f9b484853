// Unions in each part of a request, for a client that talks to a real server.
import "@typespec/http";
import "@typespec/http-client-csharp";

using Http;

@service
namespace Wire;

model Limit { above: int32; }
model Filter { names?: string[]; strict?: boolean; }
model Part { text: string; }
model Draft { title?: string; words?: int32; }
model Outline { title?: string; points?: string[]; }

model Order {
  approval?: Limit | "always" | "never";
  offers?: string[] | Filter;
  plan?: Draft | Outline;
}

@TypeSpec.HttpClient.CSharp.dynamicModel
model Message {
  content?: string | Part[];
  single?: Part | int32;
  keyed?: Record<Part> | boolean;
}

model Crop { edit: "crop"; width: int32; }
model Blur { edit: "blur"; radius: int32; }
union Edit { Crop, Blur }
union Size { "auto", int32 }

model Upload {
  file: HttpPart<File>;
  edit: HttpPart<Edit>;
  size: HttpPart<Size>;
  scale: HttpPart<int32 | float64>;
  order: HttpPart<Order>;
}

model Picture { size: Size; }

@route("/orders") @post op order(@body body: Order): Order;
@route("/messages") @post op message(@body body: Message): Message;
@route("/pictures") @post op picture(@body body: Picture): void;
@route("/uploads") @post op upload(@header contentType: "multipart/form-data", @multipartBody body: Upload): void;

@route("/search/{id}")
@get
op search(
  @path id: string | int32,
  @query limit: "all" | int32,
  @query(#{ explode: true }) tag: string | string[],
  @query ids: int32[] | "none",
  @header("x-wait") wait: boolean | float64,
): void;

@route("/notes") @post op note(@body body: string | int32): void;
