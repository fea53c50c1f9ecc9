using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace JmaFast.Cli.Tests.Meaning;

public class UnknownValueTests
{
    // Each value of JMA's telegrams that decodes as unknown, with what the telegram has in its place.
    private static readonly string[] Justified =
    [
        // No code table of today has these, so their meaning would be a guess. 0107 is there once, with
        // another text than today's.
        "comments.meaning 0107",
        "comments.meaning 0108",
        "comments.meaning 0203",
        "comments.meaning 0210",

        // JMA itself says that it does not know.
        "earthquakes.depth 深さ不明",
        "earthquakes.magnitudeState Ｍ不明",

        // A condition stands in place of the height.
        "tsunami.estimations.qualifier estimating",
        "tsunami.observations.qualifier faint",
        "tsunami.observations.qualifier faint missing",
        "tsunami.observations.qualifier missing",
        "tsunami.observations.qualifier observing",
        "tsunami.observations.qualifier observing missing",

        // The gauge has stopped, or has a first wave and no highest one yet.
        "tsunami.observations.arrival missing",
        "tsunami.observations.qualifier",

        // A coast has no arrival unless it is under a warning or advisory.
        "tsunami.forecasts.arrival forecast",
        "tsunami.forecasts.arrival lifted",

        // A waning or lifted tsunami has no height, nor has an advisory after a quake too large to size.
        "tsunami.forecasts.qualifier",
    ];

    [SharedFact]
    public async Task Every_telegram_of_JMA_decodes_and_each_unknown_value_is_justified()
    {
        Tool run = await Tool.RunAsync("decode", SharedFiles.PathOf("jma/telegrams"));
        Assert.Equal((0, "", 762), (run.Status, run.Error, run.Lines.Length));
        JsonObject[] objects = [.. run.Lines.SelectMany(line => JsonNode.Parse(line).Objects())];
        Assert.Equal(Justified.Order(), objects.SelectMany(UnknownsIn).Distinct().Order());

        // No height that a telegram gives as a number or a word is among them.
        int heights = SharedFiles.Telegrams("*VTSE*")
            .Sum(file => Regex.Count(File.ReadAllText(file), "<jmx_eb:TsunamiHeight [^>]*description=\"[^\"]"));
        Assert.Equal(heights, objects.Count(each => (string?)each["qualifier"] is not (null or "unknown")));
    }

    private static IEnumerable<string> UnknownsIn(JsonObject item) => item
        .Where(member => member.Value is JsonArray words ? words.Any(IsUnknown) : IsUnknown(member.Value))
        .Select(member =>
            $"{Regex.Replace(member.Value!.GetPath()[2..], @"\[\d+\]", "")} {Evidence(item, member.Key)}".TrimEnd());

    private static bool IsUnknown(JsonNode? node) => node is JsonValue && node.ToString() == "unknown";

    private static string? Evidence(JsonObject item, string key) => key switch
    {
        "meaning" => (string?)item["code"],
        "depth" => ((string?)item["positionText"])?.Split('\u3000')[^1],
        "magnitudeState" => (string?)item["magnitudeText"],
        "qualifier" => (string?)item["heightText"] + string.Join(' ', item["conditions"]?.AsArray() ?? []),
        "arrival" => (string?)item["level"] + string.Join(' ', item["arrivalConditions"]!.AsArray()),
        _ => "",
    };
}
