use crate::check;

#[test]
fn separate_responses_with_one_body_are_typed() {
    check(
        r#"
model With<Status, Body> { @statusCode status: Status, @body body: Body }
op a(): Cat | Problem | void; //= correct; as=Responses
op b(): OkResponse | NotFoundResponse; //= correct; as=Responses
op c(): Cat | With<201, Cat>; //= correct; as=Responses
op d(): Cat | { @statusCode status: 201, ...Cat }; //= correct; as=Responses
op e(): Cat | { @bodyRoot root: With<201, Cat> }; //= correct; as=Responses
op f(): Cat | With<400, Problem>; //= correct; as=Responses
op g(): string | With<201, slug>; //= correct; as=Responses
op spread(): { ...Cat } | With<201, Cat>; //= correct; as=Responses
op empty(): {} | With<201, Cat>; //= correct; as=Responses
alias Result = Cat | Problem; //= correct; as=Responses
union Named { Dog, Problem } //= correct; as=Responses
alias Spare = Dog | NoContentResponse; //= correct; as=Responses
op h(): Result;
op i(): Named;"#,
    );
}

#[test]
fn different_bodies_are_mixed_unless_marked_as_errors() {
    check(
        r#"
import "@typespec/http/streams";
model Fault { @minValue(400) @maxValue(499) @statusCode status: int32, @body body: Point }
@error model Marked is Fault;
op a(): Cat | { @statusCode status: 202, @body body: Dog }; //= correct; as=MixedResponses
op b(): Cat | { @header contentType: "text/plain", @body body: string }; //= correct; as=MixedResponses
op c(): Cat | Fault; //= correct; as=MixedResponses
op d(): Cat | Marked; //= correct; as=Responses
op e(): Cat | Http.Streams.JsonlStream<Dog>; //= correct; as=Responses
op f(): Cat | { @header etag: string, ...Cat }; //= correct; as=MixedResponses"#,
    );
}

#[test]
fn rival_bodies_are_classified() {
    check(
        r#"
op a(): Cat | Dog | Problem; //= 1; components=Cat, Dog; obstacle=ResponseBody
op b(): Body<Point> | Body<Street> | void; //= 2; components=Point, Street; tier=3
op c(): "a" | "b" | Problem; //= correct
union Pet { Cat, Dog } //= 1; targets=Pet
op d(): Pet | Problem; //= correct; as=Responses
union Split { Cat, Dog, Problem } //= 1; obstacle=ResponseBody
op e(): Split;"#,
    );
}

#[test]
fn a_union_that_is_data_too_is_no_response() {
    check(
        r#"
alias Result = Point | Problem; //= 2
model Job { result: Result }
op run(): Result;"#,
    );
}
