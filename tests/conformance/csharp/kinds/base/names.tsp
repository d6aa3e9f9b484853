using Http;
using Azure.ClientGenerator.Core;

namespace Kinds {
  model PingResponse { pong: int32; }
  model DbOs { ip: string; port: int32; }
  enum IpKind { four, six }
  @clientName("Renamed") model Original { before: int32; }
  @clientNamespace("Elsewhere.Models") model Moved { away: int32; }
  @clientNamespace("Elsewhere.Models") enum MovedLevel { near, far }
  model Customized { custom: int32; }
  model Tailored { words?: string[]; fit?: int32; }
  model Exception { thrown: int32; }
  model List { length: int32; }
  model JsonShape { corners: int32; }
  model Patch { hunks: int32; }
  model ToString { result: int32; }
  model Quoted { `a"b\\c`: "*/ \"é\" </summary>"; }
  @access(Access.internal) model Hidden { secret: int32; }

  /** Ends a comment with *\/, has <b>tags</b> & "quotes". */
  union Documented {
    /** A count < 10 && > 0 </summary> */
    int32,

    Quoted,
  }

  @clientName("CaseHolderResponse")
  model CaseHolder {
    @clientName("picked") chosen?: string[] | Filter;
    db_filter?: string[] | Filter;
    tailored?: string[] | Tailored;
    renamedByHand?: string[] | Filter;
  }

  model CaseNames {
    response?: PingResponse | DbOs | IpKind;
    callback_url?: url | boolean;
    created_at?: utcDateTime | int32;
    clientNames?: Original | Moved | MovedLevel | Customized;
    framework?: Exception | List | JsonShape | string[];
    members?: Patch | ToString | boolean;
    `class`?: Type.Inner | Other.lower_name | boolean;
    documented?: Documented;
  }

  model CaseHidden { value: Hidden | boolean; filter?: string[] | Filter; }

  @access(Access.internal) model HiddenFilter { names?: string[]; most?: int32; }
  model CaseHalfHidden { value?: Hidden[] | boolean; filter?: string[] | HiddenFilter; }

  @route("/half") @post op half(@body body: CaseHalfHidden): CaseHalfHidden;
  @route("/names") @post op names(@body body: CaseNames): CaseNames;
  @route("/holder") @post op holder(@body body: CaseHolder): CaseHolder;
  @access(Access.internal) @route("/hidden") @post op hidden(@body body: CaseHidden): CaseHidden;

  namespace Type { model Inner { inner: int32; } }
  namespace Other { model lower_name { lower: int32; } }
}
