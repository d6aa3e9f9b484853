; Made from grammar/queries/indents.scm by `npm run helix-queries`.
[
  (namespace_body)
  (model_body)
  (union_body)
  (enum_body)
  (interface_body)
  (scalar_body)
  (operation_parameters)
  (parameters)
  (template_parameters)
  (template_arguments)
  (arguments)
  (tuple_type)
  (parenthesized)
  (object_value)
  (array_value)
] @indent

["}" ")" "]" ">"] @outdent
