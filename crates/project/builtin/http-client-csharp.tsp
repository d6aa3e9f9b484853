using TypeSpec.Reflection;

namespace TypeSpec.HttpClient.CSharp;

/** Lets users of the C# SDK read and set JSON that the model does not declare. */
extern dec dynamicModel(target: Model | Namespace);
