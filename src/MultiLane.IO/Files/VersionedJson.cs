using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;

namespace MultiLane.IO;

/// <summary>
/// Reads and writes JSON files that name their format and version, and in which an unknown key is an error.
/// </summary>
internal static partial class VersionedJson
{
    private const int LongestQuote = 80;

    public static JsonDocumentOptions Lenient { get; } =
        new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        PropertyNameCaseInsensitive = true,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        AllowTrailingCommas = true,
        ReadCommentHandling = JsonCommentHandling.Skip,
        WriteIndented = true,
        Encoder = System.Text.Encodings.Web.JavaScriptEncoder.Create(System.Text.Unicode.UnicodeRanges.All),
        Converters =
        {
            new JsonStringEnumConverter(allowIntegerValues: false),
            new OneLine<double>(),
            new OneLine<int>(),
        },
    };

    public static string Write<T>(T value) => JsonSerializer.Serialize(value, Options).ReplaceLineEndings("\n") + "\n";

    public static JsonDocument Parse(string text, string source)
    {
        try
        {
            return JsonDocument.Parse(WithWholeCharacters(text), Lenient);
        }
        catch (JsonException broken)
        {
            throw InputException.Of(
                "InvalidJson",
                $"{source}, line {broken.LineNumber + 1}: this is not JSON. {WithoutPosition(broken)}"
            );
        }
    }

    /// <summary>
    /// The JSON with a replacement character for each lone surrogate, which is legal but cannot be read as a string.
    /// </summary>
    private static string WithWholeCharacters(string json) =>
        Escape().Replace(json, escape => escape.Groups["half"].Success ? @"\ufffd" : escape.Value);

    [GeneratedRegex(
        @"\\\\|\\ud[89ab][0-9a-f]{2}\\ud[c-f][0-9a-f]{2}|(?<half>\\ud[89a-f][0-9a-f]{2})",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Escape();

    public static T Read<T>(string text, string source, string format, int newestVersion)
    {
        using (var document = Parse(text, source))
        {
            CheckVersion(document.RootElement, source, format, newestVersion);
            CheckKeys(document.RootElement, source, "$");
        }

        try
        {
            return JsonSerializer.Deserialize<T>(Encoding.UTF8.GetBytes(text), Options)!;
        }
        catch (JsonException wrong)
        {
            throw Explain(wrong, text, source);
        }
    }

    /// <summary>
    /// The user's error for a failure of the serializer, which tells its failures apart only by their messages.
    /// </summary>
    private static InputException Explain(JsonException wrong, string text, string source)
    {
        string place = $"{source}, line {wrong.LineNumber + 1}";
        if (UnmappedKey().Match(wrong.Message) is { Success: true } key)
        {
            return InputException.Of(
                "UnknownKey",
                $"{place}: the key '{key.Groups[1].Value}' ({wrong.Path}) is not part of the format. "
                    + $"Check its spelling against the schema, or remove it."
            );
        }

        if (wrong.Message.Contains("missing required", StringComparison.Ordinal))
        {
            string keys = wrong.Message[(wrong.Message.LastIndexOf(':') + 1)..];
            return InputException.Of("MissingKey", $"{place}: {wrong.Path} lacks a key. Add:{keys}");
        }

        return InputException.Of(
            "InvalidValue",
            $"{place}: the value of {wrong.Path} in '{Line(text, wrong.LineNumber)}' is not of the right kind. "
                + $"Check it against the schema."
        );
    }

    private static string Line(string text, long? index)
    {
        string line = text.Split('\n').ElementAtOrDefault((int)(index ?? 0))?.Trim() ?? "";
        return line[..Math.Min(line.Length, LongestQuote)];
    }

    private static string WithoutPosition(JsonException error) => error.Message.Split(" LineNumber:")[0];

    private static void CheckVersion(JsonElement root, string source, string format, int newestVersion)
    {
        var name = Find(root, "format");
        if (name.ValueKind != JsonValueKind.String || name.GetString() != format)
        {
            throw InputException.Of(
                "WrongFormat",
                $"{source} is not a {format} file: it lacks \"format\": \"{format}\"."
            );
        }

        var number = Find(root, "version");
        if (number.ValueKind != JsonValueKind.Number || !number.TryGetInt32(out int version) || version < 1)
        {
            throw InputException.Of(
                "WrongFormat",
                $"{source} has no usable \"version\". Give \"version\": {newestVersion}."
            );
        }

        if (version > newestVersion)
        {
            throw InputException.Of(
                "NewerVersion",
                $"{source} is version {version} of {format}, which is newer than the version {newestVersion} "
                    + $"that this MultiLane reads. Update MultiLane."
            );
        }
    }

    private static JsonElement Find(JsonElement root, string key)
    {
        if (root.ValueKind != JsonValueKind.Object)
        {
            return default;
        }

        return root.EnumerateObject()
            .FirstOrDefault(property => property.Name.Equals(key, StringComparison.OrdinalIgnoreCase))
            .Value;
    }

    /// <summary>
    /// Refuses duplicate keys and nulls. The serializer would let a second key replace the first, and null stand for an
    /// item of a list.
    /// </summary>
    private static void CheckKeys(JsonElement element, string source, string path)
    {
        if (element.ValueKind == JsonValueKind.Array)
        {
            foreach (var item in element.EnumerateArray().Where(item => item.ValueKind != JsonValueKind.Number))
            {
                CheckKeys(item, source, path + "[]");
            }
        }
        else if (element.ValueKind == JsonValueKind.Object)
        {
            var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
            foreach (var property in element.EnumerateObject())
            {
                if (!seen.Add(property.Name))
                {
                    throw InputException.Of(
                        "DuplicateKey",
                        $"{source}: {path}.{property.Name} is given twice. Keep one."
                    );
                }

                CheckKeys(property.Value, source, $"{path}.{property.Name}");
            }
        }
        else if (element.ValueKind == JsonValueKind.Null)
        {
            throw InputException.Of("InvalidValue", $"{source}: {path} is null. Give a value, or leave the key out.");
        }
    }

    [GeneratedRegex("JSON property '(.*)' could not be mapped")]
    private static partial Regex UnmappedKey();

    /// <summary>Keeps a list of numbers on one line.</summary>
    private sealed class OneLine<T> : JsonConverter<T[]>
    {
        public override T[]? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            try
            {
                return JsonElement
                    .ParseValue(ref reader)
                    .EnumerateArray()
                    .Select(item => typeof(T) == typeof(int) ? (T)(object)item.GetInt32() : (T)(object)item.GetDouble())
                    .ToArray();
            }
            catch (Exception wrong) when (wrong is InvalidOperationException or FormatException)
            {
                throw new JsonException();
            }
        }

        public override void Write(Utf8JsonWriter writer, T[] value, JsonSerializerOptions options)
        {
            var numbers = value.Select(item => Convert.ToString(item, CultureInfo.InvariantCulture));
            writer.WriteRawValue($"[{string.Join(", ", numbers)}]");
        }
    }
}
