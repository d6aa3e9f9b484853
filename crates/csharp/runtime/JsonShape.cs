#nullable disable

using System;
using System.Collections.Generic;
using System.Globalization;
using System.Text.Json;

namespace TspUnions;

/// <summary>What one alternative of a union looks like in JSON.</summary>
/// <remarks>
/// A shape measures how far a value is from it, and a reader takes the alternative that is closest.
/// So a service may add a property, or leave one out, and still be understood.
/// </remarks>
internal sealed class JsonShape
{
    private const long NoFit = long.MaxValue;
    private const long UnknownProperty = 100;
    private const long MissingProperty = 10_000;

    private readonly Func<JsonElement, long> _distance;
    private readonly bool _isConstant;

    private JsonShape(Func<JsonElement, long> distance, bool isConstant = false)
    {
        _distance = distance;
        _isConstant = isConstant;
    }

    public static JsonShape Any { get; } = new(_ => 3);

    public static JsonShape Boolean { get; } = When(1, json => json.ValueKind is JsonValueKind.True or JsonValueKind.False);

    public static JsonShape Number { get; } = When(2, json => json.ValueKind is JsonValueKind.Number);

    public static JsonShape Integer { get; } =
        When(1, json => json.ValueKind is JsonValueKind.Number && (json.TryGetInt64(out _) || json.TryGetUInt64(out _)));

    public static JsonShape String { get; } = When(2, json => json.ValueKind is JsonValueKind.String);

    // Many words are valid Base64, so it is no better a fit than plain text.
    public static JsonShape Base64 { get; } = When(2, json => json.ValueKind is JsonValueKind.String && json.TryGetBytesFromBase64(out _));

    public static JsonShape Digits { get; } = Text(text => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _));

    public static JsonShape Url { get; } = Text(text => text.IndexOf(':') > 0 && Uri.TryCreate(text, UriKind.Absolute, out _));

    public static JsonShape Date { get; } = Formatted("yyyy-MM-dd");

    public static JsonShape Time { get; } = Formatted("HH:mm:ss.FFFFFFF");

    public static JsonShape HttpDate { get; } = Formatted("r");

    public static JsonShape DateAndTime { get; } =
        When(1, json => json.ValueKind is JsonValueKind.String && json.TryGetDateTimeOffset(out _) && json.GetString().Length > 10);

    public static JsonShape Duration { get; } = Text(text => text.TrimStart('-') is { Length: > 2 } rest && rest[0] == 'P' && (rest[1] == 'T' || char.IsDigit(rest[1])));

    /// <summary>Gives the index of the first of the closest shapes, or -1 if none fits.</summary>
    public static int Closest(JsonElement json, JsonShape[] shapes) => Closest(json, shapes, out _);

    /// <summary>Gives the index of the closest shape, or -1 if none fits or several fit equally well.</summary>
    public static int ClearlyClosest(JsonElement json, JsonShape[] shapes)
    {
        int index = Closest(json, shapes, out bool isTie);
        return isTie ? -1 : index;
    }

    public bool Fits(JsonElement json) => _distance(json) != NoFit;

    /// <summary>One of some strings, numbers or booleans.</summary>
    public static JsonShape OneOf(params object[] values) =>
        new(json => System.Array.Exists(values, value => IsEqual(json, value)) ? 0 : NoFit, isConstant: true);

    public static JsonShape AnyOf(params JsonShape[] shapes) =>
        new(json => Closest(json, shapes) is >= 0 and int index ? shapes[index]._distance(json) : NoFit);

    /// <summary>An object whose tag is one of some strings, whatever else it holds.</summary>
    public static JsonShape Tagged(string tag, params string[] values) =>
        When(0, json => UnionJson.GetTag(json, tag) is { } value && System.Array.IndexOf(values, value) >= 0);

    public static JsonShape Array(JsonShape item) => new(json =>
    {
        if (json.ValueKind is not JsonValueKind.Array)
        {
            return NoFit;
        }
        long distance = 0;
        foreach (JsonElement value in json.EnumerateArray())
        {
            distance = Add(distance, item.DistanceOrNull(value));
        }
        return distance;
    });

    public static JsonShape Record(JsonShape item) => new(json =>
    {
        if (json.ValueKind is not JsonValueKind.Object)
        {
            return NoFit;
        }
        long distance = 1;
        foreach (JsonProperty property in json.EnumerateObject())
        {
            distance = Add(Add(distance, 1), item.DistanceOrNull(property.Value));
        }
        return distance;
    });

    /// <summary>A model.</summary>
    /// <param name="required">The properties that it always has.</param>
    /// <param name="optional">The properties that it may have.</param>
    /// <param name="values">The shapes of those properties that help to recognise it.</param>
    /// <param name="isOpen">Whether it has room for any other property.</param>
    public static JsonShape Model(string[] required = null, string[] optional = null, Dictionary<string, JsonShape> values = null, bool isOpen = false)
    {
        HashSet<string> always = [.. required ?? []], sometimes = [.. optional ?? []];
        return new(json =>
        {
            if (json.ValueKind is not JsonValueKind.Object)
            {
                return NoFit;
            }
            long distance = 0, missing = always.Count, known = 0, unknown = 0;
            bool hasConstant = false;
            foreach (JsonProperty property in json.EnumerateObject())
            {
                string name = property.Name;
                bool isRequired = always.Contains(name);
                if (!isRequired && !sometimes.Contains(name))
                {
                    distance = Add(distance, isOpen ? 5 : UnknownProperty);
                    unknown += isOpen ? 0 : 1;
                    continue;
                }
                known++;
                missing = isRequired ? Math.Max(missing - 1, 0) : missing;
                if (values is not null && values.TryGetValue(name, out JsonShape shape))
                {
                    distance = Add(distance, shape.DistanceOrNull(property.Value));
                    hasConstant |= shape._isConstant;
                }
            }
            // An object is of some other kind if it has nothing of this model, or lacks some of it and has more instead.
            bool isOther = known == 0 ? missing + unknown > 0 : missing > 0 && unknown > 0 && !hasConstant;
            return isOther ? NoFit : Add(distance, missing * MissingProperty);
        });
    }

    private static int Closest(JsonElement json, JsonShape[] shapes, out bool isTie)
    {
        int closest = -1;
        long least = NoFit;
        isTie = false;
        for (int index = 0; index < shapes.Length; index++)
        {
            long distance = shapes[index]._distance(json);
            if (distance < least)
            {
                (closest, least, isTie) = (index, distance, false);
            }
            else if (distance == least)
            {
                isTie = true;
            }
        }
        return closest;
    }

    private long DistanceOrNull(JsonElement json) => json.ValueKind is JsonValueKind.Null ? 0 : _distance(json);

    private static long Add(long a, long b) => a == NoFit || b == NoFit ? NoFit : a + b;

    private static JsonShape When(long distance, Func<JsonElement, bool> fits) => new(json => fits(json) ? distance : NoFit);

    private static JsonShape Text(Func<string, bool> fits) => When(1, json => json.ValueKind is JsonValueKind.String && fits(json.GetString()));

    private static JsonShape Formatted(string format) =>
        Text(text => DateTime.TryParseExact(text, format, CultureInfo.InvariantCulture, DateTimeStyles.None, out _));

    private static bool IsEqual(JsonElement json, object value) => json.ValueKind switch
    {
        JsonValueKind.String => value is string text && json.ValueEquals(text),
        JsonValueKind.Number => value is double number && json.TryGetDouble(out double found) && found == number,
        JsonValueKind.True => value is true,
        JsonValueKind.False => value is false,
        _ => false,
    };
}
