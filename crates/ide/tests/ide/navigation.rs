//! Definition, references and highlights.

use tsp_unions_ide::navigation;

use crate::fixture::Fixture;

#[track_caller]
fn check_definition(fixture: &str) {
    let fixture = Fixture::new(fixture);
    let mut found = navigation::definition(&fixture.program, fixture.cursor());
    found.sort();
    assert_eq!(fixture.show(&found), fixture.show(&fixture.marked));
}

#[track_caller]
fn check_references(fixture: &str) {
    let fixture = Fixture::new(fixture);
    let found = navigation::references(&fixture.program, fixture.cursor(), true).unwrap();
    assert_eq!(fixture.show(&found), fixture.show(&fixture.marked));
}

#[test]
fn the_namespace_of_a_decorator_is_a_reference() {
    check_references(
        "namespace «$0Lib» { extern dec tag(target: unknown); }
        @«Lib».tag model A {}
        @@«Lib».tag(A);",
    );
}

#[test]
fn a_reopened_namespace_is_one_namespace() {
    check_references(
        "import \"./b.tsp\";
        using «Shop»;
        namespace «Sh$0op» { model A {} }
        namespace «Shop».Inner { alias B = «Shop».A; }
        namespace Other.Shop {}
//- b.tsp
        namespace «Shop»;",
    );
    check_definition("namespace «A» {} namespace «A».B {} using $0A;");
}

#[test]
fn a_named_argument_refers_to_its_parameter() {
    check_references(
        "/** @template «Item» What it holds. */
        model Box<«$0Item»> { item: «Item» }
        model Crate<Item> { box: Box<«Item» = Item> }
        alias A = Box<«Item» = string>;",
    );
}

#[test]
fn a_key_refers_to_the_property_that_is_expected() {
    check_references(
        "model Options { «$0level»?: int32; inner?: Options; all?: Record<Options[]> }
        extern dec log(target: unknown, options: valueof Options);
        @log(#{ «level»: 1, inner: #{ «level»: 2 } }) model A { o: Options = #{ «level»: 3 } }
        const c: Options = #{ all: #{ level: #[#{ «level»: 4 }] } };
        model T<O extends valueof Options> {}
        alias I = T<#{ «level»: 5 }>;
        @@example(Options, #{ «level»: 6 });
        @opExample(#{ parameters: #{ o: #{ «level»: 7 } }, returnType: #{ «level»: 8 } })
        op f(o: Options): Options;
        const other = #{ level: 9 };",
    );
}

#[test]
fn a_key_leads_to_the_variant_that_its_object_fits() {
    check_definition(
        r#"model Cat { kind: "cat"; name: string }
        model Dog { kind: "dog"; «name»: string }
        const pet: Cat | Dog = #{ kind: "dog", $0name: "Rex" };"#,
    );
}

#[test]
fn members_are_found_through_aliases_bases_spreads_and_meta_members() {
    check_references(
        "model Base { «$0id»: string }
        model A extends Base {} model B { ...Base } model C is A; model W<T> { ...T }
        alias D = W<B>; op f(p: C): A & {};
        alias All = [A.«id», B.«id», C.«id», D.«id», f::parameters.p::type.«id», f::returnType.«id»];
        model Other { id: string } alias No = Other.id;",
    );
    check_definition("interface A { «get»(): void } interface B extends A {} op f is B.$0get;");
    check_definition("enum A { «x» } enum B { ...A } alias C = B.$0x;");
    check_definition("scalar s { init «of»(a: string); } const c = s.$0of(\"\");");
    check_definition("const a = #{ «b»: 1 }; const c = a.$0b;");
}

#[test]
fn the_nearest_declaration_wins() {
    check_definition("model T {} model A<«T»> { x: $0T }");
    check_definition("model A {} namespace N { model «A» {} alias B = $0A; }");
}

#[test]
fn a_cycle_ends() {
    check_definition("alias A = B; alias B = A; model M { ...M, ...M } alias C = A.$0x | M.y;");
    check_definition("model M { ...M, ...M } alias C = M.$0y;");
    check_definition("union U { U, U } const c: U = #{ $0«a»: 1 };");
}

#[test]
fn highlights_stay_in_the_file_and_mark_the_declaration() {
    let fixture =
        Fixture::new("import \"./b.tsp\";\nmodel «A» { a?: «$0A» }\n//- b.tsp\nalias B = A;");
    let found = navigation::highlights(&fixture.program, fixture.cursor());
    let found: Vec<_> = found.iter().map(|it| (it.span, it.is_declaration)).collect();
    assert_eq!(found, [(fixture.marked[0].span, true), (fixture.marked[1].span, false)]);
}
