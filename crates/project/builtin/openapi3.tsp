namespace TypeSpec.OpenAPI;

extern dec oneOf(target);
extern dec useRef(target);
