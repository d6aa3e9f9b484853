namespace TypeSpec.HttpClient.CSharp;

extern dec dynamicModel(target);
