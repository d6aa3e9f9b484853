; Where two patterns match one node, the later wins.

(identifier) @type

(namespace_statement name: (identifier) @module)
(namespace_statement name: (qualified_name (identifier) @module))
(using_statement name: (identifier) @module)
(using_statement name: (qualified_name (identifier) @module))

(operation_statement name: (identifier) @function)
(operation name: (identifier) @function.method)
(function_statement name: (identifier) @function)
(decorator_statement name: (identifier) @function)
(initializer name: (identifier) @constructor)
(call name: (identifier) @function.call)
(call name: (qualified_name (identifier) @function.call .))

(const_statement name: (identifier) @constant)
(enum_member name: (identifier) @constant)
(property name: (identifier) @property)
(variant name: (identifier) @property)
(entry name: (identifier) @property)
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
(boolean) @boolean
(number) @number
[(string) (string_text)] @string
(comment) @comment
(doc_comment) @comment.documentation

["import" "using"] @keyword.import
(modifier) @keyword.modifier
["extends" "is" "typeof" "valueof"] @keyword.operator
[
  "alias" "const" "dec" "enum" "fn" "init" "interface" "model" "namespace" "op" "scalar" "union"
] @keyword

["|" "&" "=" "=>" "?" "..."] @operator
["," ";" ":" "." "::"] @punctuation.delimiter
["(" ")" "[" "]" "{" "}" "<" ">" "#{" "#["] @punctuation.bracket
(interpolated_string "}" @string)
