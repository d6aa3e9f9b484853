use crate::{check, program};

#[test]
fn the_nearest_namespace_wins() {
    check(
        r#"
model Item {}
alias Top = Item; //= Item
namespace A {
  model Item {}
  alias Own = Item; //= A.Item
  alias FromTop = global.Item; //= Item
  namespace B.C {
    alias Outer = Item; //= A.Item
    alias Sibling = D.Item; //= A.B.D.Item
  }
  namespace B.D { model Item {} }
}"#,
    );
}

#[test]
fn namespaces_merge_across_files() {
    check(
        r#"
import "./more.tsp";
namespace Shop.Orders;
model Early {}
alias Both = Late | Stock.Part; //= Shop.Orders.Late | Shop.Stock.Part
//- more.tsp
namespace Shop {
  namespace Orders { model Late {} }
  namespace Stock {
    model Part {}
    alias Back = Orders.Early; //= Shop.Orders.Early
  }
}"#,
    );
}

#[test]
fn a_using_reaches_only_its_own_scope() {
    check(
        r#"
import "./other.tsp";
using Lib;
namespace Lib { model Item {} namespace Inner { model Deep {} } }
alias Used = Item; //= Lib.Item
namespace Block {
  using Lib.Inner;
  alias Inside = Deep; //= Lib.Inner.Deep
}
namespace Block {
  alias Again = Deep; //= ? `Deep` is not declared
}
//- other.tsp
alias Elsewhere = Item; //= ? `Item` is not declared"#,
    );
}

#[test]
fn a_using_may_be_relative_and_ranks_below_declarations() {
    check(
        r#"
namespace Shop;
using Parts;
namespace Parts { model Bolt {} model Nut {} }
model Nut {}
alias Found = Bolt | Nut; //= Shop.Parts.Bolt | Shop.Nut
namespace Block {
  using Parts;
  alias Nearer = Nut; //= Shop.Parts.Nut
}"#,
    );
}

#[test]
fn two_candidates_are_never_guessed_between() {
    check(
        r#"
using A;
using B;
namespace A { model Item {} model Top {} }
namespace B { model Item {} }
model Top {}
alias Used = Item; //= ? `Item` is ambiguous: more than one declaration has that name
alias Global = Top; //= ? `Top` is ambiguous: more than one declaration has that name
alias Plain = A.Item; //= A.Item"#,
    );
}

#[test]
fn the_standard_library_can_be_shadowed() {
    check(
        r#"
namespace Shop;
scalar url extends TypeSpec.url; //= url < url < string
model Record<T> { only: T }
model Own is Record<url>; //= {only: Shop.url}
model Real is TypeSpec.Record<int32>; //= {...Record<int32>}"#,
    );
}

#[test]
fn members_are_types() {
    check(
        r#"
enum Size { small, large: "L" }
enum More { ...Size, huge: 3 } //= "small", "L", 3
union Grade { good: "good", string }
model Base { inherited: int32 }
model `model` extends Base { size: Size, box: { depth: Grade } }
op find(size: Size): `model`;
alias Members = More.large | Grade.good | `model`.size; //= More.large | Grade.good | `model`.size
alias Inherited = `model`.inherited::type; //= int32
alias Through = `model`.box::type.depth::type; //= Grade
alias Parameters = find::parameters; //= {size: Size}
alias Returned = find::returnType; //= model"#,
    );
}

#[test]
fn values_have_types() {
    check(
        r#"
alias Prefix = "bay";
const plain = "none";
const annotated: string = "text";
alias Joined = "${Prefix}-${1}"; //= "bay-1"
alias Literal = typeof plain; //= "none"
alias Annotation = typeof annotated; //= string"#,
    );
}

#[test]
fn an_installed_library_wins_over_its_outline() {
    check(
        r#"
import "@typespec/http";
import "@typespec/rest";
model Installed is Http.OkResponse; //= {installed: true}
alias Outlined = Rest.Resource.ResourceError; //= Rest.Resource.ResourceError
//- node_modules/@typespec/http/package.json
{ "name": "@typespec/http", "tspMain": "main.tsp" }
//- node_modules/@typespec/http/main.tsp
namespace TypeSpec.Http;
model OkResponse { installed: true }"#,
    );
}

#[test]
fn a_reference_leads_to_the_alias_and_not_its_value() {
    let program = program("model Item {} alias Short = Item; model User { item: Short }");
    let mut found: Vec<_> = program
        .references()
        .iter()
        .map(|it| (it.location.span.start, program.text(it.definition), it.definition.span.start))
        .collect();
    found.sort_unstable();
    assert_eq!(found, [(28, "Item", 6), (53, "Short", 20)]);
}
