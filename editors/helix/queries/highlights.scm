; Made from grammar/queries/highlights.scm by `npm run helix-queries`.
; Where two patterns match one node, the later wins.

(identifier) @type

(namespace_statement name: (identifier) @namespace)
(namespace_statement name: (qualified_name (identifier) @namespace))
(using_statement name: (identifier) @namespace)
(using_statement name: (qualified_name (identifier) @namespace))

(operation_statement name: (identifier) @function)
(operation name: (identifier) @function.method)
(function_statement name: (identifier) @function)
(decorator_statement name: (identifier) @function)
(initializer name: (identifier) @constructor)
(call name: (identifier) @function)
(call name: (qualified_name (identifier) @function .))

(const_statement name: (identifier) @constant)
(enum_member name: (identifier) @constant)
(property name: (identifier) @variable.other.member)
(variant name: (identifier) @variable.other.member)
(entry name: (identifier) @variable.other.member)
(parameter name: (identifier) @variable.parameter)
(operation_parameters (property name: (identifier) @variable.parameter))

(decorator name: (identifier) @attribute)
(decorator name: (qualified_name (identifier) @attribute))
(augment_statement name: (identifier) @attribute)
(augment_statement name: (qualified_name (identifier) @attribute))
["@" "@@"] @attribute

(directive "#" @keyword.directive name: (identifier) @keyword.directive)

(intrinsic_type) @type.builtin
((identifier) @constant.builtin (#eq? @constant.builtin "null"))
(boolean) @constant.builtin.boolean
(number) @constant.numeric
[(string) (string_text)] @string
(comment) @comment
(doc_comment) @comment.block.documentation

["import" "using"] @keyword.control.import
(modifier) @keyword.storage.modifier
["extends" "is" "typeof" "valueof"] @keyword.operator
[
  "alias" "const" "dec" "enum" "fn" "init" "interface" "model" "namespace" "op" "scalar" "union"
] @keyword

["|" "&" "=" "=>" "?" "..."] @operator
["," ";" ":" "." "::"] @punctuation.delimiter
["(" ")" "[" "]" "{" "}" "<" ">" "#{" "#["] @punctuation.bracket
(interpolated_string "}" @string)
