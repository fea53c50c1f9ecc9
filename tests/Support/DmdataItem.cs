using System.Text;
using System.Text.Json.Nodes;

namespace JmaFast.TestSupport;

/// <summary>A piece of data as DMDATA sends or lists it, written out apart from the code under test.</summary>
internal sealed record DmdataItem(string Id, string Classification = "telegram.earthquake", string Type = "VXSE51")
{
    /// <summary>By default, a telegram whose EventID is the id.</summary>
    public byte[] Content { get; init; } = Wire.Telegram(Id);

    public string? Format { get; init; } = "xml";

    public string? Compression { get; init; } = "gzip";

    public string Encoding { get; init; } = "base64";

    public bool IsTest { get; init; }

    public DateTimeOffset Time { get; init; } = DmdataServer.Start;

    /// <summary>Where the list says it is, if not on the stand-in.</summary>
    public string? Url { get; init; }

    public static DmdataItem Eew(string id) =>
        new(id, "eew.forecast", "VXSE45") { Content = Wire.Telegram(id, title: "緊急地震速報（地震動予報）") };

    public JsonObject ToMessage()
    {
        byte[] packed = Compression switch { "gzip" => Wire.Gzip(Content), "zip" => Wire.Zip(Content), _ => Content };
        JsonObject message = Describe();
        message.Insert(0, "type", "data");
        message["passing"] = new JsonArray(new JsonObject { ["name"] = "stand-in", ["type"] = "error", ["id"] = "other" });
        (message["compression"], message["encoding"]) = (Compression, Encoding);
        message["body"] = Encoding == "base64" ? Convert.ToBase64String(packed) : new UTF8Encoding().GetString(packed);
        return message;
    }

    public JsonObject ToListed(Uri server)
    {
        JsonObject listed = Describe();
        (listed["receivedTime"], listed["url"]) =
            ($"{Time.UtcDateTime:s}.000Z", Url ?? new Uri(server, $"/data/{Id}").ToString());
        return listed;
    }

    private JsonObject Describe() => new()
    {
        ["id"] = Id,
        ["classification"] = Classification,
        ["head"] =
            new JsonObject { ["type"] = Type, ["author"] = "RJTD", ["time"] = $"{Time.UtcDateTime:s}Z", ["test"] = IsTest },
        ["format"] = Format,
    };
}
