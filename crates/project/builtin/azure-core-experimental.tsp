namespace Azure.Core.Experimental;

extern dec changePropertyType(target);
extern dec copyProperties(target);
extern dec copyVariants(target);
