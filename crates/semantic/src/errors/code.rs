//! The compiler's codes.

use tsp_unions_project::Severity;

macro_rules! codes {
    ($($severity:ident { $($variant:ident = $name:literal,)* })*) => {
        /// A kind of diagnostic of the official compiler.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum ErrorCode {
            $($(#[doc = concat!("`", $name, "`")] $variant,)*)*
        }

        impl ErrorCode {
            /// Every code that is ever reported.
            pub const ALL: &[Self] = &[$($(Self::$variant,)*)*];

            /// The code as the compiler prints it, and as `#suppress` names it.
            pub fn name(self) -> &'static str {
                match self {
                    $($(Self::$variant => $name,)*)*
                }
            }

            /// How serious it is. A hint marks something unused, which only editors show.
            pub fn severity(self) -> Severity {
                match self {
                    $($(Self::$variant)|* => Severity::$severity,)*
                }
            }
        }
    };
}

codes! {
    Error {
        AmbiguousScalarType = "ambiguous-scalar-type",
        AmbiguousSymbol = "ambiguous-symbol",
        AugmentDecoratorTarget = "augment-decorator-target",
        AutoDecoratorDisabled = "auto-decorator-disabled",
        BinaryDigitExpected = "binary-digit-expected",
        BlocklessNamespaceFirst = "blockless-namespace-first",
        CircularAliasType = "circular-alias-type",
        CircularBaseType = "circular-base-type",
        CircularConst = "circular-const",
        CircularConstraint = "circular-constraint",
        CircularOpSignature = "circular-op-signature",
        CircularProp = "circular-prop",
        ConflictMarker = "conflict-marker",
        ConstructorDuplicate = "constructor-duplicate",
        DeclarationExpressionDisabled = "declaration-expression-disabled",
        DecoratorDeclTarget = "decorator-decl-target",
        DecoratorWrongTarget = "decorator-wrong-target",
        DefaultRequired = "default-required",
        DefaultVisibilityNotMember = "default-visibility-not-member",
        DigitExpected = "digit-expected",
        DuplicatePagingProp = "duplicate-paging-prop",
        DuplicateProperty = "duplicate-property",
        DuplicateSymbol = "duplicate-symbol",
        DuplicateUsing = "duplicate-using",
        EncodedNameConflict = "encoded-name-conflict",
        EnumMemberDuplicate = "enum-member-duplicate",
        ExpectValue = "expect-value",
        ExtendModel = "extend-model",
        ExtendUnion = "extend-union",
        ExtendsInterface = "extends-interface",
        ExtendsInterfaceDuplicate = "extends-interface-duplicate",
        FnInUnionExpression = "fn-in-union-expression",
        HexDigitExpected = "hex-digit-expected",
        ImportFirst = "import-first",
        ImportNotFound = "import-not-found",
        IncompatibleIndexer = "incompatible-indexer",
        IncompatiblePagingProps = "incompatible-paging-props",
        InterfaceDuplicate = "interface-duplicate",
        IntersectDuplicateProperty = "intersect-duplicate-property",
        IntersectInvalidIndex = "intersect-invalid-index",
        IntersectNonModel = "intersect-non-model",
        InvalidArgument = "invalid-argument",
        InvalidArgumentCount = "invalid-argument-count",
        InvalidCharacter = "invalid-character",
        InvalidDecoratorLocation = "invalid-decorator-location",
        InvalidDeprecationArgument = "invalid-deprecation-argument",
        InvalidDirectiveLocation = "invalid-directive-location",
        InvalidDiscriminatedUnionVariant = "invalid-discriminated-union-variant",
        InvalidDiscriminatorValue = "invalid-discriminator-value",
        InvalidEncode = "invalid-encode",
        InvalidEscapeSequence = "invalid-escape-sequence",
        InvalidMimeType = "invalid-mime-type",
        InvalidModifier = "invalid-modifier",
        InvalidPagingProp = "invalid-paging-prop",
        InvalidPrimitiveInit = "invalid-primitive-init",
        InvalidRange = "invalid-range",
        InvalidRef = "invalid-ref",
        InvalidTemplateArgs = "invalid-template-args",
        InvalidTemplateArgumentName = "invalid-template-argument-name",
        InvalidTemplateDefault = "invalid-template-default",
        IsModel = "is-model",
        IsOperation = "is-operation",
        MissingDiscriminatorProperty = "missing-discriminator-property",
        MissingImplementation = "missing-implementation",
        MissingIndex = "missing-index",
        MissingPagingItems = "missing-paging-items",
        MissingProperty = "missing-property",
        MixedStringTemplate = "mixed-string-template",
        MultipleBlocklessNamespace = "multiple-blockless-namespace",
        NamedInitRequired = "named-init-required",
        NoArrayProperties = "no-array-properties",
        NoMimeTypeSuffix = "no-mime-type-suffix",
        NoNewLineEndTripleQuote = "no-new-line-end-triple-quote",
        NoNewLineStartTripleQuote = "no-new-line-start-triple-quote",
        NoOptionalKey = "no-optional-key",
        NonCallable = "non-callable",
        NonLiteralStringTemplate = "non-literal-string-template",
        OperationVisibilityConstraintEmpty = "operation-visibility-constraint-empty",
        OverloadSameParent = "overload-same-parent",
        OverridePropertyMismatch = "override-property-mismatch",
        PropertyRequired = "property-required",
        PropertyUnassignable = "property-unassignable",
        RequiredParameterFirst = "required-parameter-first",
        ReservedIdentifier = "reserved-identifier",
        RestParameterArray = "rest-parameter-array",
        RestParameterLast = "rest-parameter-last",
        RestParameterRequired = "rest-parameter-required",
        SpreadEnum = "spread-enum",
        SpreadModel = "spread-model",
        SpreadObject = "spread-object",
        SuppressError = "suppress-error",
        TemplatedDeclarationInExpression = "templated-declaration-in-expression",
        TokenExpected = "token-expected",
        TripleQuoteIndent = "triple-quote-indent",
        TyperefDisabled = "typeref-disabled",
        Unassignable = "unassignable",
        UnexpectedProperty = "unexpected-property",
        UnionDuplicate = "union-duplicate",
        UnionExtendsDisabled = "union-extends-disabled",
        UnknownDirective = "unknown-directive",
        Unterminated = "unterminated",
        UsingInvalidRef = "using-invalid-ref",
        ValueInType = "value-in-type",
    }
    Warning {
        DecoratorConflict = "decorator-conflict",
        Deprecated = "deprecated",
        DuplicateDecorator = "duplicate-decorator",
        DuplicateDeprecation = "duplicate-deprecation",
        DuplicateImport = "duplicate-import",
        DuplicateSuppression = "duplicate-suppression",
        ExperimentalFeature = "experimental-feature",
        SelfImport = "self-import",
        Shadow = "shadow",
    }
    Hint {
        UnusedTemplateParameter = "@typespec/compiler/unused-template-parameter",
        UnusedUsing = "@typespec/compiler/unused-using",
    }
    // Those of the official libraries.
    Error {
        ContentTypeString = "@typespec/http/content-type-string",
        DuplicateBody = "@typespec/http/duplicate-body",
        DuplicateOperation = "@typespec/http/duplicate-operation",
        HttpVerbDuplicate = "@typespec/http/http-verb-duplicate",
        IncompatibleUriParam = "@typespec/http/incompatible-uri-param",
        MissingServerParam = "@typespec/http/missing-server-param",
        MissingUriParam = "@typespec/http/missing-uri-param",
        MultipartInvalidContentType = "@typespec/http/multipart-invalid-content-type",
        MultipartModel = "@typespec/http/multipart-model",
        MultipartPart = "@typespec/http/multipart-part",
        MultipleStatusCodes = "@typespec/http/multiple-status-codes",
        NoImplicitMultipart = "@typespec/http/no-implicit-multipart",
        OperationParamDuplicateType = "@typespec/http/operation-param-duplicate-type",
        SharedInconsistency = "@typespec/http/shared-inconsistency",
        StatusCodeInvalid = "@typespec/http/status-code-invalid",
        UseUriTemplate = "@typespec/http/use-uri-template",
        ResourceMissingKey = "@typespec/rest/resource-missing-key",
        VersionNotFound = "@typespec/versioning/version-not-found",
        InvalidResourceType = "@azure-tools/typespec-azure-core/invalid-resource-type",
        TemplateTypeConstraintNoMet = "@azure-tools/typespec-azure-resource-manager/template-type-constraint-no-met",
    }
}
