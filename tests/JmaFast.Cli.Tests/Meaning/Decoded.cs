using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using JmaFast.Broadcast;

namespace JmaFast.Cli.Tests.Meaning;

/// <summary>What <c>decode</c> says of one telegram.</summary>
internal static class Decoded
{
    public static JsonNode Of(string xml) => Of(Encoding.UTF8.GetBytes(xml));

    public static JsonNode Of(byte[] telegram) => JsonNode.Parse(AlertRecord.Parse(telegram).ToJson())!;

    public static string Sample(string name) => File.ReadAllText(Repository.PathOf($"samples/{name}.xml"));

    /// <summary>The values of these keys, which must be there, as JSON separated by spaces.</summary>
    public static string Pick(this JsonNode? node, string keys) => string.Join(' ', keys.Split(' ').Select(key =>
        node!.AsObject().TryGetPropertyValue(key, out JsonNode? value) ? TextOf(value) : $"(no {key})"));

    /// <summary>Every object in the tree, the root first.</summary>
    public static IEnumerable<JsonObject> Objects(this JsonNode? node) => node switch
    {
        JsonObject each => each.SelectMany(member => member.Value.Objects()).Prepend(each),
        JsonArray items => items.SelectMany(Objects),
        _ => [],
    };

    private static string TextOf(JsonNode? value) =>
        value?.GetValueKind() == JsonValueKind.String ? $"'{value}'" : value?.ToJsonString() ?? "null";
}
