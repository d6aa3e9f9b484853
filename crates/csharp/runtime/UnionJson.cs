#nullable disable
#pragma warning disable SCME0001 // JsonPatch is experimental.

using System;
using System.Buffers.Text;
using System.ClientModel.Primitives;
using System.Collections.Generic;
using System.IO;
using System.Text;
using System.Text.Json;

namespace TspUnions;

/// <summary>What the readers and writers of unions have in common.</summary>
internal static class UnionJson
{
    /// <summary>Whether a reader threw because the JSON was not what it reads.</summary>
    public static bool IsMisfit(Exception error) =>
        error is InvalidOperationException or FormatException or ArgumentException or OverflowException or JsonException;

    /// <summary>Gives the value of an object's tag, or null if it has no such string.</summary>
    public static string GetTag(JsonElement json, string tag) =>
        json.ValueKind is JsonValueKind.Object && json.TryGetProperty(tag, out JsonElement value) && value.ValueKind is JsonValueKind.String
            ? value.GetString()
            : null;

    /// <summary>Whether a value is an object without a tag.</summary>
    public static bool LacksTag(JsonElement json, string tag) =>
        json.ValueKind is JsonValueKind.Object && (!json.TryGetProperty(tag, out JsonElement value) || value.ValueKind is JsonValueKind.Null);

    public static BinaryData GetBytes(JsonElement json)
    {
#if NET9_0_OR_GREATER
        return new(System.Runtime.InteropServices.JsonMarshal.GetRawUtf8Value(json).ToArray());
#else
        return BinaryData.FromString(json.GetRawText());
#endif
    }

    public static List<T> ReadList<T>(JsonElement json, Func<JsonElement, T> read)
    {
        List<T> items = new(json.GetArrayLength());
        foreach (JsonElement item in json.EnumerateArray())
        {
            items.Add(read(item));
        }
        return items;
    }

    /// <summary>Reads an array, or a single value as an array of one.</summary>
    public static List<T> ReadOneOrMany<T>(JsonElement json, Func<JsonElement, T> read) =>
        json.ValueKind is JsonValueKind.Array ? ReadList(json, read) : [read(json)];

    public static Dictionary<string, T> ReadRecord<T>(JsonElement json, Func<JsonElement, T> read)
    {
        Dictionary<string, T> entries = [];
        foreach (JsonProperty entry in json.EnumerateObject())
        {
            entries[entry.Name] = read(entry.Value);
        }
        return entries;
    }

    /// <summary>Reads kept JSON as one alternative, or gives null if it cannot be that.</summary>
    public static T ReadAs<T>(JsonElement json, JsonShape shape, Func<JsonElement, ModelReaderWriterOptions, T> read)
    {
        try
        {
            return json.ValueKind is not JsonValueKind.Undefined && shape.Fits(json) ? read(json, ModelReaderWriterOptions.Json) : default;
        }
        catch (Exception error) when (IsMisfit(error))
        {
            return default;
        }
    }

    public static BinaryData FromBase64Url(string text) =>
        new(Convert.FromBase64String(text.Replace('-', '+').Replace('_', '/').PadRight((text.Length + 3) / 4 * 4, '=')));

    public static string ToBase64Url(BinaryData bytes) =>
        Convert.ToBase64String(bytes.ToArray()).TrimEnd('=').Replace('+', '-').Replace('/', '_');

    public static void WriteModel<T>(Utf8JsonWriter writer, T model, ModelReaderWriterOptions options) where T : IJsonModel<T>
    {
        if (model is null)
        {
            writer.WriteNullValue();
        }
        else
        {
            model.Write(writer, options);
        }
    }

    /// <summary>Writes the properties that a model has no member for, except on the wire, as the generated writers do.</summary>
    public static void WriteUnknownProperties(Utf8JsonWriter writer, IDictionary<string, BinaryData> properties, ModelReaderWriterOptions options)
    {
        if (options.Format == "W" || properties is null)
        {
            return;
        }
        foreach (KeyValuePair<string, BinaryData> property in properties)
        {
            writer.WritePropertyName(property.Key);
            writer.WriteRawValue(property.Value.ToMemory().Span);
        }
    }

    /// <summary>Writes the JSON that a reader has kept, or null if there is none.</summary>
    public static void WriteKept(Utf8JsonWriter writer, JsonElement json)
    {
        if (json.ValueKind is JsonValueKind.Undefined)
        {
            writer.WriteNullValue();
        }
        else
        {
            json.WriteTo(writer);
        }
    }

    /// <summary>Writes the JSON that a reader has kept, with the changes of a patch that was made from it.</summary>
    public static void WriteKept(Utf8JsonWriter writer, JsonElement json, ref JsonPatch patch)
    {
        if (json.ValueKind is JsonValueKind.Object or JsonValueKind.Array)
        {
            writer.WriteRawValue(patch.ToString("J"));
        }
        else
        {
            WriteKept(writer, json);
        }
    }

    /// <summary>Gives a value as a query, a header or a path has it: without quotes, and with commas between items.</summary>
    public static string ToText<T>(IJsonModel<T> value)
    {
        using MemoryStream written = new();
        using (Utf8JsonWriter writer = new(written))
        {
            value.Write(writer, ModelReaderWriterOptions.Json);
        }
        List<string> parts = [];
        for (Utf8JsonReader reader = new(written.ToArray()); reader.Read();)
        {
            if (reader.TokenType is not (JsonTokenType.StartArray or JsonTokenType.EndArray))
            {
                parts.Add(reader.TokenType is JsonTokenType.String ? reader.GetString() : Encoding.UTF8.GetString(reader.ValueSpan.ToArray()));
            }
        }
        return string.Join(",", parts);
    }

    /// <summary>Writes the value that a patch has put in the place of a whole union, if there is one.</summary>
    public static bool TryWriteReplacement(Utf8JsonWriter writer, ref JsonPatch patch)
    {
        if (!patch.Contains("$"u8))
        {
            return false;
        }
        if (!patch.IsRemoved("$"u8) && patch.TryGetEncodedValue("$"u8, out JsonPatch.EncodedValue value))
        {
            // Only as part of a larger document does a patched string get its quotes.
            JsonPatch holder = new();
            holder.Set("$.v"u8, value);
            string json = holder.ToString("J");
            writer.WriteRawValue(json.Substring("{\"v\":".Length, json.Length - "{\"v\":}".Length));
        }
        else
        {
            writer.WriteNullValue();
        }
        return true;
    }

    /// <summary>Finds the item that a path such as <c>$[2].name</c> leads into, and the path from there.</summary>
    public static bool TryEnter<T>(IList<T> items, ReadOnlySpan<byte> path, out T item, out byte[] rest) where T : class
    {
        (item, rest) = (null, null);
        if (items is not null && path.StartsWith("$["u8) && Utf8Parser.TryParse(path.Slice(2), out int index, out int digits)
            && index >= 0 && index < items.Count && path.Slice(2 + digits).StartsWith("]"u8))
        {
            (item, rest) = (items[index], [(byte)'$', .. path.Slice(3 + digits)]);
        }
        return item is not null;
    }

    /// <summary>Finds the entry that a path such as <c>$.key.name</c> or <c>$['key'].name</c> leads into, and the path from there.</summary>
    public static bool TryEnter<T>(IDictionary<string, T> entries, ReadOnlySpan<byte> path, out T item, out byte[] rest) where T : class
    {
        (item, rest) = (null, null);
        bool isQuoted = path.StartsWith("$['"u8) || path.StartsWith("$[\""u8);
        if (entries is null || !(isQuoted || path.StartsWith("$."u8)))
        {
            return false;
        }
        ReadOnlySpan<byte> tail = path.Slice(isQuoted ? 3 : 2);
        int end = isQuoted ? tail.IndexOf([path[2], (byte)']']) : tail.IndexOfAny((byte)'.', (byte)'[');
        if (end >= 0 && entries.TryGetValue(Encoding.UTF8.GetString(tail.Slice(0, end).ToArray()), out item))
        {
            rest = [(byte)'$', .. tail.Slice(isQuoted ? end + 2 : end)];
        }
        return item is not null;
    }

    /// <summary>Whether a patch has removed the item at an index of an array.</summary>
    public static bool IsRemoved(ref JsonPatch patch, int index) => patch.IsRemoved(Encoding.UTF8.GetBytes($"$[{index}]"));

    /// <summary>Whether a patch has replaced or removed a property or an entry.</summary>
    public static bool IsPatched(ref JsonPatch patch, string key) => patch.Contains("$"u8, Encoding.UTF8.GetBytes(key));
}
