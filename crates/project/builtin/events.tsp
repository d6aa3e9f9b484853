namespace TypeSpec.Events;

extern dec contentType(target);
extern dec data(target);
extern dec events(target);
