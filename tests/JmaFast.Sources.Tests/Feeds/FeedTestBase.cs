using System.Threading.Channels;
using Microsoft.Extensions.Time.Testing;

namespace JmaFast.Sources.Tests;

/// <summary>A feed server, a fake clock, and ways to see what a client hands over.</summary>
public abstract class FeedTestBase : IAsyncLifetime, IDisposable
{
    protected const string Tsunami = "津波警報・注意報・予報a";
    protected const string Routine = "降灰予報（定時）";

    private readonly Channel<string> _handedOver = Channel.CreateUnbounded<string>();
    private readonly CancellationTokenSource _stop = new();
    private Task _running = Task.CompletedTask;

    internal FeedServer Server { get; } = new();

    protected FakeTimeProvider Clock { get; } = new(FeedServer.TimeOf(0));

    /// <summary>The messages of the errors that have been handed over.</summary>
    protected List<string> Errors { get; } = [];

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        await _stop.CancelAsync();
        await Task.WhenAny(_running).WaitAsync(Receiver.Timeout);
    }

    public void Dispose()
    {
        Server.Dispose();
        _stop.Dispose();
        GC.SuppressFinalize(this);
    }

    protected FeedClient NewClient(Feeds feeds = Feeds.Eqvol, DateTimeOffset? since = null, int maxAttempts = 60) =>
        new(new FeedClientOptions
        {
            BaseAddress = Server.Address,
            Feeds = feeds,
            Since = since,
            MaxAttempts = maxAttempts,
            TimeProvider = Clock,
        });

    /// <summary>Polls a minute later. Gives each telegram's EventID and each error's kind.</summary>
    protected async Task<List<string>> PollAsync(FeedClient client)
    {
        var seen = new List<string>();
        Clock.Advance(TimeSpan.FromMinutes(1));
        await client.PollAsync((message, _) =>
        {
            seen.Add(Describe(message));
            return default;
        }).WaitAsync(Receiver.Timeout);
        return seen;
    }

    /// <summary>Runs a client until the test ends.</summary>
    protected void Follow(FeedClient client) =>
        _running = client.RunAsync(
            (message, cancellation) => _handedOver.Writer.WriteAsync(Describe(message), cancellation), _stop.Token);

    protected Task<string> NextAsync() => _handedOver.Reader.ReadAsync().AsTask().WaitAsync(TimeSpan.FromSeconds(20));

    /// <summary>Leaves the requests for some files unanswered until the result is set.</summary>
    protected TaskCompletionSource Stall(Func<string, bool> isStalled)
    {
        var release = new TaskCompletionSource();
        Server.Intercept = async file =>
        {
            await (isStalled(file) ? release.Task : Task.CompletedTask);
            return null;
        };
        return release;
    }

    protected string Describe(FeedMessage message)
    {
        if (message.TryGetReport(out Report report, out TelegramError error))
        {
            return report.Head.EventID.ToString();
        }

        Errors.Add(error.Message);
        return error.Kind + (message.WillRetry ? "" : " given up");
    }
}
