using JmaFast.Sources;
using static JmaFast.Fuzz.Telegrams;

namespace JmaFast.Fuzz.Targets;

/// <summary>
/// The JSON that DMDATA sends, without a network. Each input is taken both as a WebSocket message and as an
/// answer of the REST API.
/// </summary>
internal sealed class DmdataTarget : ITarget
{
    private const string Key = "AKe.invented";
    private const string Head = """
        "id":"a1","classification":"telegram.earthquake","head":{"type":"VXSE51","time":"2027-03-04T05:06:00.000Z","test":false}
        """;

    private static readonly DmdataClientOptions Options = new()
    {
        ApiKey = Key,
        RequestSpacing = TimeSpan.Zero,
        BaseAddress = new Uri("https://dmdata.invalid/v2/"),
        ParserOptions = new() { MaxSize = ParserCheck.MaxSize },
        TimeProvider = new ManualClock(new DateTimeOffset(2027, 3, 4, 5, 6, 7, TimeSpan.Zero)),
    };

    private readonly DmdataSocketCheck _socket = new(Options);

    public IEnumerable<byte[]> Seeds() => new[]
    {
        """{"type":"start","socketId":1,"classifications":["eew.warning"],"types":null}""",
        """{"type":"ping","pingId":"a\"1"}""",
        """{"pingId":12,"type":"ping"}""",
        $$"""{"type":"error","error":"Not now, {{Key}}.","code":4999,"close":false}""",
        """{"type":"error","error":"Closed.","code":"4808","close":true}""",
        $$"""{"type":"data",{{Head}},"format":"xml","compression":"gzip","encoding":"base64","body":"{{Convert.ToBase64String(Gzip(Utf8(Small)))}}"}""",
        $$"""{"body":"{{Small.Replace("\"", "\\\"")}}","encoding":"utf-8","format":"xml",{{Head}},"type":"data"}""",
        """{"type":"data","id":7,"head":{"test":"true","more":[{}]},"format":"binary","encoding":"base64","body":"\/\u002b8A\nQQ=="}""",
        """{"type":"data","format":"a/n","encoding":null,"body":"試験\ud842\udfb7\r\n"}""",
        """{"status":"ok","ticket":"T1x","websocket":{"id":5,"url":"wss://dmdata.invalid/v2/websocket?ticket=T1x"}}""",
        $$"""{"status":"ok","items":[{{{Head}},"receivedTime":"2027-03-04T05:06:01Z","format":"xml","url":"data/a1"},{"id":2},{}],"nextToken":"n"}""",
        """{"status":"ok","responseTime":"2027-03-04T05:06:07Z","items":[],"nextPooling":"p"}""",
        $$$"""{"status":"error","error":{"message":"The key {{{Key}}} is unknown.","code":401}}""",
    }.Select(Utf8);

    public void Run(byte[] input)
    {
        _socket.Run(input);
        DmdataApiCheck.Run(input, Options);
    }
}
