([(comment) (doc_comment)] @injection.content (#set! injection.language "comment"))
