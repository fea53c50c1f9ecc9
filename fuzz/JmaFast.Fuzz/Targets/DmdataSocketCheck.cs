using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.Json;
using JmaFast.Sources;
using static JmaFast.Fuzz.Telegrams;

namespace JmaFast.Fuzz.Targets;

/// <summary>
/// Gives a session one message and then a sound one. What the session does must be what a second reading of
/// the message calls for.
/// </summary>
internal sealed class DmdataSocketCheck(DmdataClientOptions options) : ISessionListener
{
    private const string Unreadable = "unreadable: BadFrame";
    private const string Ending = "ending";

    private static readonly byte[] Next = Utf8("""{"type":"data","id":"next","encoding":"base64","body":"bmV4dA=="}""");
    private static readonly PayloadReader Reader = new(new TelegramParserOptions { MaxSize = ParserCheck.MaxSize });

    private readonly List<string> _deeds = [];

    public void Run(byte[] message)
    {
        _deeds.Clear();
        using var socket =
            new ScriptedSocket([message, Next], sent => _deeds.Add(Pong(ReferenceJson.Read(sent, out bool isWhole), isWhole)));
        using var session = new SocketSession(socket, "fuzz", options, new DmdataAccess(options), this);
        session.RunAsync(CancellationToken.None).GetAwaiter().GetResult();
        if (session.Fault is { } fault)
        {
            _deeds.Add($"{Ending}: {CodeOf(fault)}");
        }
        else
        {
            Claim.Same(Data(DataHead.None with { Id = "next" }, "next"u8), _deeds.LastOrDefault());
            _deeds.RemoveAt(_deeds.Count - 1);
        }

        // The session stops at the object's end, and decodes only the strings that it needs, so it may or may
        // not notice a bad one.
        JsonElement json = ReferenceJson.Read(message, out _);
        Claim.That(_deeds.Count <= 1);
        if (json.IsUnicode())
        {
            Claim.Same(Expected(json), _deeds.SingleOrDefault());
        }
    }

    public void OnHeard(DateTimeOffset time)
    {
    }

    public void OnGranted(string[] classifications) => Claim.That(classifications.All(name => name is not null));

    public void OnData(DmdataMessage message)
    {
        message.Open(Reader);
        _deeds.Add(Data(message.Head, message.Body.Span));
        message.Close();
        message.Discard();
    }

    public void OnUnreadable(TelegramErrorKind kind, string cause) => _deeds.Add($"unreadable: {kind}");

    public void OnWarning(DmdataException fault) => _deeds.Add($"warning: {CodeOf(fault)}");

    private static string Data(DataHead head, ReadOnlySpan<byte> body) => $"data: {head} {Convert.ToBase64String(body)}";

    private static string Pong(JsonElement answer, bool isWhole)
    {
        Claim.That(isWhole && answer.GetProperty("type").ValueEquals("pong"));
        return Pong(answer.Member("pingId"));
    }

    private static string Pong(JsonElement id) => id.ValueKind is JsonValueKind.String or JsonValueKind.Number
        ? $"pong: {Convert.ToHexString(JsonMarshal.GetRawUtf8Value(id))}"
        : "pong: ";

    private static string? Expected(JsonElement message) => message.Member("type").Text() switch
    {
        _ when message.Member("type").ValueKind != JsonValueKind.String => Unreadable,
        "ping" => Pong(message.Member("pingId")),
        "data" => ExpectedData(message),
        "error" => ExpectedError(message),
        _ => null,
    };

    private static string ExpectedError(JsonElement message)
    {
        int? code = int.TryParse(message.Member("code").Text(), CultureInfo.InvariantCulture, out int number) ? number : null;
        return $"{(message.Member("close").IsTrue() || DmdataCodes.EndsConnection(code) ? Ending : "warning")}: {code}";
    }

    private static string ExpectedData(JsonElement message)
    {
        bool isBase64 = message.Member("encoding") is var encoding
            && (encoding.ValueKind == JsonValueKind.Undefined || encoding.Text() == "base64");
        if (message.Member("body") is not { ValueKind: JsonValueKind.String } body
            || (isBase64 ? FromBase64(body.Text()) : Utf8(body.Text())) is not { } bytes)
        {
            return Unreadable;
        }

        bool isXml = message.Member("format").Text() == "xml";
        var head = new DataHead(
            message.Member("id").Text(),
            message.Member("classification").Text(),
            InHead("type").Text(),
            InHead("test").IsTrue(),
            isXml);
        Reader.Read(bytes, head.IsXml);
        return Data(head, Reader.Body.Span);

        JsonElement InHead(string name) => message.Members("head").SelectMany(each => each.Members(name)).LastOrDefault();
    }

    // Convert also takes a last character whose spare bits are set, which no encoder writes.
    private static byte[]? FromBase64(string text)
    {
        text = string.Concat(text.Split(' ', '\t', '\r', '\n'));
        byte[] bytes = new byte[text.Length];
        return Convert.TryFromBase64String(text, bytes, out int length) && Convert.ToBase64String(bytes, 0, length) == text
            ? bytes[..length]
            : null;
    }

    private int? CodeOf(DmdataException fault)
    {
        Claim.That(!fault.Message.Contains(options.ApiKey, StringComparison.Ordinal), fault.Message);
        return fault.Code;
    }
}
