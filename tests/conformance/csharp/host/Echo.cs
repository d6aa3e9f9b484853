// Takes lines of a class name, a tab and JSON. Reads each as a client does, and prints what it would send back.
#pragma warning disable IL2026, IL2070, IL2075, IL3050
using System;
using System.ClientModel.Primitives;
using System.Collections;
using System.Linq;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;

var wire = new ModelReaderWriterOptions("W");
Assembly sdk = Assembly.GetExecutingAssembly();
var classes = sdk.GetTypes().ToLookup(type => type.Name);
while (Console.ReadLine()?.Split('\t') is [string name, string json])
{
    JsonObject answer = [];
    try
    {
        Type type = classes[name].Concat(classes[name + "Result"]).First();
        object model = ModelReaderWriter.Read(BinaryData.FromString(json), type, wire);
        answer["back"] = JsonNode.Parse(ModelReaderWriter.Write(model, wire).ToString());
        answer["isTyped"] = !HoldsJson(model);
    }
    catch (Exception error)
    {
        answer["threw"] = error.ToString();
    }
    Console.WriteLine(answer.ToJsonString());
}

// Whether any serializer has kept JSON that it could not read.
bool HoldsJson(object value)
{
    if (value is JsonElement json)
    {
        return json.ValueKind is not JsonValueKind.Undefined;
    }
    if (value is IEnumerable items and not string)
    {
        return items.Cast<object>().Any(HoldsJson);
    }
    bool isEntry = value?.GetType().Name.StartsWith("KeyValuePair") is true;
    for (Type type = value?.GetType(); type is { IsEnum: false } && (isEntry || type.Assembly == sdk); type = type.BaseType)
    {
        var own = BindingFlags.DeclaredOnly | BindingFlags.Instance | BindingFlags.NonPublic;
        if (type.GetFields(own).Any(field => HoldsJson(field.GetValue(value))))
        {
            return true;
        }
    }
    return false;
}
