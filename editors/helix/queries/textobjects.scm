[
  (model_statement body: (_) @class.inside)
  (union_statement body: (_) @class.inside)
  (enum_statement body: (_) @class.inside)
  (interface_statement body: (_) @class.inside)
] @class.around

[(operation_statement) (operation)] @function.around

(operation_parameters (property) @parameter.inside @parameter.around)
(arguments (_) @parameter.inside @parameter.around)

[(property) (variant) (enum_member) (entry)] @entry.around

[(comment) (doc_comment)] @comment.inside @comment.around
