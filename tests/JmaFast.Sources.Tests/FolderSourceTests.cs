using System.Threading.Channels;
using Microsoft.Extensions.Time.Testing;

namespace JmaFast.Sources.Tests;

public sealed class FolderSourceTests : IDisposable
{
    private static readonly DateTimeOffset Start = new(2027, 9, 1, 0, 0, 0, TimeSpan.Zero);

    private readonly TemporaryFolder _folder = new();
    private readonly FakeTimeProvider _clock = new(Start);
    private readonly MemoryStateStore _state = new();
    private readonly Channel<string> _handedOver = Channel.CreateUnbounded<string>();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_half_written_file_gives_nothing_until_it_is_whole_and_one_under_a_temporary_name_until_it_is_renamed()
    {
        byte[] slow = Wire.Gzip(Wire.Telegram("slow"));
        Write("a.xml.gz", slow[..^20]);
        Write("b.xml", Wire.Telegram("plain")[..^3]);
        Write("c.xml.part", Wire.Telegram("renamed"));
        Write("d.xml", Wire.Telegram("first"));
        await using Run run = Watch();
        await ExpectAsync("first");

        Write("a.xml.gz", slow);
        Write("b.xml", Wire.Telegram("plain"));
        File.Move(Path.Combine(_folder.Path, "c.xml.part"), Path.Combine(_folder.Path, "c.xml"));
        _clock.Advance(TimeSpan.FromSeconds(59));
        await ExpectAsync("slow", "plain", "renamed");
    }

    [Fact]
    public async Task A_file_that_stays_cut_off_is_one_error_after_a_minute_and_costs_no_other_telegram()
    {
        Write("day/1.xml", [.. Wire.Telegram("cut")[..200], .. Wire.Telegram("whole")]);
        await using Run run = Watch();
        await ExpectAsync("whole");
        _clock.Advance(TimeSpan.FromMinutes(1));
        await ExpectAsync("Truncated");

        Write("next.xml", Wire.Telegram("next"));
        _clock.Advance(TimeSpan.FromMinutes(1));
        await ExpectAsync("next");
    }

    [Fact]
    public async Task A_restart_goes_on_with_the_file_whose_handler_threw_and_history_comes_newest_first_after_the_news()
    {
        Write("1.xml", Wire.Telegram("1"));
        Write("2.xml", Wire.Telegram("2"));
        await using (Run first = Watch(throwsOn: "2"))
        {
            await Assert.ThrowsAsync<IOException>(() => first.Running.WaitAsync(Receiver.Timeout));
            await ExpectAsync("1", "2");
        }

        Write("warning.xml", Wire.Telegram("warning"), Start.AddHours(-2));
        Write("lifting.xml", Wire.Telegram("lifting"), Start.AddHours(-1));
        await using Run second = Watch();
        await ExpectAsync("2", "lifting", "warning");
    }

    [Fact]
    public async Task A_folder_that_is_missing_is_not_connected_until_it_is_there()
    {
        await using Run run = Watch(folder: "later");
        Assert.False(run.Source.Health.IsConnected);
        Assert.StartsWith("The folder cannot be read", Assert.Single(run.Source.Health.Faults), StringComparison.Ordinal);

        Write("later/1.xml", Wire.Telegram("1"));
        _clock.Advance(TimeSpan.FromSeconds(1));
        await ExpectAsync("1");
        Assert.True(run.Source.Health is { IsConnected: true, Faults: [] });
    }

    /// <summary>The fixture is of format version 1, and must never be written again.</summary>
    [Fact]
    public async Task A_state_of_version_1_is_gone_on_from()
    {
        await _state.SaveAsync(
            await File.ReadAllBytesAsync(Repository.PathOf("tests/JmaFast.Sources.Tests/folder-state-1.json")));
        byte[] read = Wire.Telegram("read");
        Write("read.xml", [.. read, .. Wire.Bytes(new string(' ', 1000 - read.Length))]);
        Write("unread.xml", Wire.Telegram("unread"));
        await using Run run = Watch();
        await ExpectAsync("unread");
    }

    // The file takes its place only with its time, so that the source never sees it with another.
    private void Write(string name, byte[] content, DateTimeOffset? time = null)
    {
        string path = _folder.Write(name + ".tmp", content);
        File.SetLastWriteTimeUtc(path, (time ?? Start).UtcDateTime);
        File.Move(path, path[..^4], overwrite: true);
    }

    private Run Watch(string folder = "", string? throwsOn = null)
    {
        var source = new FolderSource(Path.Combine(_folder.Path, folder), new() { StateStore = _state, TimeProvider = _clock });
        var stop = new CancellationTokenSource();
        return new(source, source.RunAsync(HandleAsync, stop.Token), stop);

        ValueTask HandleAsync(SourceMessage message, CancellationToken cancellation)
        {
            string seen = message.TryGetReport(out Report report, out TelegramError error)
                ? report.Head.EventID.ToString()
                : $"{error.Kind}";
            _handedOver.Writer.TryWrite(seen);
            return seen == throwsOn ? throw new IOException() : default;
        }
    }

    private async Task ExpectAsync(params string[] messages)
    {
        foreach (string message in messages)
        {
            Assert.Equal(message, await _handedOver.Reader.ReadAsync().AsTask().WaitAsync(Receiver.Timeout));
        }
    }

    private sealed record Run(FolderSource Source, Task Running, CancellationTokenSource Stop) : IAsyncDisposable
    {
        public async ValueTask DisposeAsync()
        {
            await Stop.CancelAsync();
            await Task.WhenAny(Running).WaitAsync(Receiver.Timeout);
            Stop.Dispose();
        }
    }
}
