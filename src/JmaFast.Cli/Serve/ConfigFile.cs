using System.CommandLine;
using System.CommandLine.Parsing;
using System.Diagnostics.CodeAnalysis;
using System.Text;
using System.Text.Json;

namespace JmaFast.Cli;

/// <summary>
/// Turns the JSON file of <c>--config</c> into further arguments, so that it has the command's own names and checks.
/// </summary>
internal static class ConfigFile
{
    public const string OptionName = "--config";

    // A byte-order mark still selects UTF-16.
    private static readonly UTF8Encoding StrictUtf8 = new(encoderShouldEmitUTF8Identifier: true, throwOnInvalidBytes: true);

    public static string? PathIn(ParseResult call) =>
        call.CommandResult.Command.Options.FirstOrDefault(option => option.Name == OptionName) is Option<string?> config
            && call.Errors.Count == 0
            ? call.GetValue(config)
            : null;

    /// <summary>
    /// Reads the file. An option that the call has already is passed over, and a relative path starts from the file's folder.
    /// </summary>
    public static bool TryRead(string path, ParseResult call, out List<string> arguments, [NotNullWhen(false)] out string? fault)
    {
        (arguments, fault) = ([], null);
        try
        {
            using var file = JsonDocument.Parse(
                File.ReadAllText(path, StrictUtf8),
                new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true });
            JsonElement root = file.RootElement.ValueKind == JsonValueKind.Object
                ? file.RootElement
                : throw new JsonException("The file must hold one JSON object.");
            foreach (JsonProperty setting in root.EnumerateObject())
            {
                Option option = call.CommandResult.Command.Options.FirstOrDefault(each =>
                    each.Name != OptionName && IsSame(each.Name, setting.Name))
                    ?? throw new JsonException($"'{setting.Name}' is no option of {call.CommandResult.Command.Name}.");
                if (call.GetResult(option) is not OptionResult { Implicit: false })
                {
                    string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
                    arguments.AddRange(ValuesOf(setting.Name, setting.Value).SelectMany(value => new[]
                    {
                        option.Name,
                        option.HelpName == OptionValues.PathHelpName && value != "" ? Path.Combine(folder, value) : value,
                    }));
                }
            }
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or JsonException)
        {
            fault = exception.Message;
        }
        catch (DecoderFallbackException)
        {
            fault = "The file is not in UTF-8. If it is in Shift_JIS, save it as UTF-8.";
        }
        catch (InvalidOperationException)
        {
            fault = @"A string has half of a surrogate pair, such as \ud800, which is no character.";
        }

        return fault is null;
    }

    // A key may be written as allow-host or as allowHost.
    private static bool IsSame(string option, string key) =>
        option.Replace("-", "", StringComparison.Ordinal)
            .Equals(key.Replace("-", "", StringComparison.Ordinal), StringComparison.OrdinalIgnoreCase);

    private static IEnumerable<string> ValuesOf(string key, JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Array => value.EnumerateArray().SelectMany(item => ValuesOf(key, item)),
        JsonValueKind.Object => throw new JsonException($"'{key}' takes a string, a number, true, false or an array of those."),
        JsonValueKind.String when value.GetString()!.AsSpan().ContainsAny('\0', '\uFFFD') =>
            throw new JsonException($"'{key}' has a null or a replacement character. Type it again, and save the file as UTF-8."),
        JsonValueKind.String => [value.GetString()!],
        JsonValueKind.Null => [],
        _ => [value.GetRawText()],
    };
}
