using System.Runtime.CompilerServices;
using System.Text.Json;
using JmaFast.Sources;

namespace JmaFast.Fuzz.Targets;

/// <summary>
/// Answers the REST calls from memory. Each gives what a second reading finds, or else a
/// <see cref="DmdataException"/> without the key.
/// </summary>
internal static class DmdataApiCheck
{
    public static void Run(byte[] answer, DmdataClientOptions options)
    {
        using var api = new DmdataApi(options, new DmdataAccess(options));
        HttpOf(api).Dispose();
        HttpOf(api) = new HttpClient(new FixedAnswer(answer));
        bool hasList = TryCall(api.ListAsync([], null, CancellationToken.None), options, out ListPage? list);
        bool hasTicket = TryCall(api.GetTicketAsync(0, CancellationToken.None), options, out SocketTicket? ticket);

        JsonElement json = ReferenceJson.Read(answer, out bool isWhole);
        if (!json.IsUnicode())
        {
            return;
        }

        bool isSuccess = isWhole && json.Member("status").Text() != "error";
        Claim.Same(isSuccess && json.Member("items").ValueKind == JsonValueKind.Array, hasList);
        if (hasList)
        {
            IEnumerable<(DataHead Head, string)> items =
                json.Member("items").EnumerateArray().Select(item => (HeadOf(item), Scalar(item.Member("url"))));
            Claim.That(items.Where(item => item.Head.Id != "").SequenceEqual(list!.Items.Select(item => (item.Head, item.Link))));
            Claim.Same(Scalar(json.Member("nextToken")), list.Older ?? "");
            Claim.Same(Scalar(json.Member("nextPooling")), list.Newer ?? "");
        }

        Uri.TryCreate(json.Member("websocket").Member("url").Text(), UriKind.Absolute, out Uri? address);
        Claim.Same(isSuccess && address is { Scheme: "ws" or "wss", Host.Length: > 0 }, hasTicket);
        Claim.That(
            !hasTicket
            || (ticket!.Address == address && (ticket.SocketId ?? "") == Scalar(json.Member("websocket").Member("id"))));
    }

    // The class makes its own client, which is replaced here so that no request leaves the process.
    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_http")]
    private static extern ref HttpClient HttpOf(DmdataApi api);

    private static string Scalar(JsonElement value) =>
        value.ValueKind is JsonValueKind.True or JsonValueKind.False ? value.GetRawText() : value.Text();

    private static DataHead HeadOf(JsonElement item) => new(
        Scalar(item.Member("id")),
        Scalar(item.Member("classification")),
        Scalar(item.Member("head").Member("type")),
        item.Member("head").Member("test").IsTrue(),
        item.Member("format").Text() == "xml");

    private static bool TryCall<T>(Task<T> call, DmdataClientOptions options, out T? result)
    {
        // Reading the fault from the task is much faster than throwing it again.
        Task.WaitAny(call);
        Exception? fault = call.Exception?.InnerException;
        Claim.That(
            fault is null || (fault is DmdataException && !fault.Message.Contains(options.ApiKey, StringComparison.Ordinal)),
            fault);
        result = fault is null ? call.Result : default;
        return fault is null;
    }

    private sealed class FixedAnswer(byte[] body) : HttpMessageHandler
    {
        protected override Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken) =>
            Task.FromResult(new HttpResponseMessage { Content = new ByteArrayContent(body) });
    }
}
