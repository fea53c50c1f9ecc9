using System.Collections.Concurrent;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.RegularExpressions;
using JmaFast.Broadcast;
using JmaFast.Testing;
using Microsoft.Extensions.Time.Testing;
using Xunit.Abstractions;

namespace JmaFast.Nats.Tests;

/// <summary>Two <c>listen --publish</c>, three <c>nats</c> and a server, each a process that can be killed.</summary>
public sealed partial class NetworkTests(ITestOutputHelper log) : IDisposable
{
    private const int Count = 10_000;

    private static readonly DateTimeOffset Start = new(2027, 9, 1, 9, 0, 0, TimeSpan.FromHours(9));

    private readonly ConcurrentBag<ToolProcess> _processes = [];
    private readonly CancellationTokenSource _timeout = new(TimeSpan.FromMinutes(5));

    [NatsFact]
    public async Task Ten_thousand_telegrams_reach_every_subscriber_while_a_publisher_a_subscriber_and_the_server_are_killed()
    {
        byte[][] telegrams = Invent();
        using NatsServer server = await NatsServer.StartAsync();
        Station[] stations = [new(), new(), new()];
        ToolProcess[] subscribers = [.. Enumerable.Range(0, 3).Select(Subscribe)];
        await Task.WhenAll(subscribers.Select(subscriber => subscriber.WaitForAsync("Connected.", _timeout.Token)));

        // A third of the telegrams comes on both lines, and a third on each alone, so neither publisher can hide a
        // loss of the other's.
        await Task.WhenAll(
            SendAsync([.. telegrams.Where((_, number) => number % 3 != 0)], server, async (answered, publisher) =>
            {
                if (answered == 1500)
                {
                    publisher.Kill();
                }

                await (answered == 5000 ? server.RestartAsync() : Task.CompletedTask);
            }),
            SendAsync([.. telegrams.Where((_, number) => number % 3 != 1)], server, (_, _) => Task.CompletedTask),
            KillSubscriberAsync());
        await Task.WhenAll(stations.Select(station => station.HasAll)).WaitAsync(_timeout.Token);

        log.WriteLine($"Repeats at each station: {string.Join(", ", stations.Select(station => station.Printed.Count - Count))}");
        SituationSnapshot undisturbed = SituationOf(telegrams);
        Assert.NotEmpty(undisturbed.Alerts);
        Assert.All(stations, station =>
            Assert.Equal(undisturbed.ToJson(), SituationOf(station.Printed.Select(number => telegrams[number])).ToJson()));

        ToolProcess Subscribe(int number) =>
            Run(["nats", server.Url, "--consumer", $"station{number}", "--output", "json"], stations[number].Note);

        async Task KillSubscriberAsync()
        {
            await stations[0].HasSome.WaitAsync(_timeout.Token);
            subscribers[0].Kill();
            Assert.False(stations[0].HasAll.IsCompleted);
            Subscribe(0);
        }
    }

    public void Dispose()
    {
        foreach (ToolProcess process in _processes)
        {
            process.Dispose();
        }

        _timeout.Dispose();
    }

    /// <summary>Disasters that overlap in time. Each telegram has its number after the name of its office.</summary>
    private static byte[][] Invent() => [.. Enumerable.Range(0, Count)
        .SelectMany(at => TelegramGen.Scenario(Status.Drill, Start.AddSeconds(at * 7)).DrawAt(at).Telegrams)
        .Take(Count)
        .Select(
            (telegram, number) =>
                Wire.Bytes(
                    Encoding.UTF8.GetString(telegram.Bytes)
                        .Replace("</PublishingOffice>", $"No{number}.</PublishingOffice>", StringComparison.Ordinal)))];

    private static SituationSnapshot SituationOf(IEnumerable<byte[]> telegrams)
    {
        var situation = new Situation(new FakeTimeProvider(Start.AddDays(1)), new() { Status = Status.Drill });
        using var parser = new TelegramParser();
        foreach (byte[] telegram in telegrams)
        {
            situation.Apply(parser.Parse(telegram));
        }

        return situation.GetSnapshot();
    }

    [GeneratedRegex(@"No(\d+)\."".*}$")]
    private static partial Regex NumberInWholeLine();

    private ToolProcess Run(string[] args, Action<string> onLine)
    {
        var process = new ToolProcess(args, onLine);
        _processes.Add(process);
        return process;
    }

    /// <summary>
    /// Sends as a line does: it runs a little ahead of the replies, and after a break repeats only what got none.
    /// </summary>
    private async Task SendAsync(byte[][] telegrams, NatsServer server, Func<int, ToolProcess, Task> onReply)
    {
        const int Ahead = 20;
        for (int answered = 0; answered < telegrams.Length;)
        {
            ToolProcess publisher = Run(["listen", "--port", "0", "--publish", server.Url, "--status", "normal"], _ => { });
            using var line = new TcpClient { NoDelay = true };
            await line.ConnectAsync(
                IPEndPoint.Parse((await publisher.WaitForAsync("Listening on ", _timeout.Token)).Split(' ')[^1].TrimEnd('.')),
                _timeout.Token);
            NetworkStream stream = line.GetStream();
            try
            {
                for (int sent = answered; answered < telegrams.Length; await onReply(++answered, publisher))
                {
                    for (; sent < Math.Min(answered + Ahead, telegrams.Length); sent++)
                    {
                        await stream.WriteAsync(
                            Frames.Frame("bI", Frames.Payload(telegrams[sent], isTest: false)), _timeout.Token);
                    }

                    await stream.ReadExactlyAsync(new byte[43], _timeout.Token);
                }
            }
            catch (IOException)
            {
                log.WriteLine($"A publisher died after {answered} replies.");
            }
        }
    }

    /// <summary>What one subscriber has printed, over all its runs.</summary>
    private sealed class Station
    {
        private readonly HashSet<int> _numbers = [];
        private readonly TaskCompletionSource _some =
            new(TaskCreationOptions.RunContinuationsAsynchronously), _all =
                new(TaskCreationOptions.RunContinuationsAsynchronously);

        public ConcurrentQueue<int> Printed { get; } = [];

        public Task HasSome => _some.Task;

        public Task HasAll => _all.Task;

        public void Note(string line)
        {
            if (NumberInWholeLine().Match(line) is { Success: true } match)
            {
                int number = int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture);
                Printed.Enqueue(number);
                _numbers.Add(number);
                _ = _numbers.Count == Count / 2 ? _some.TrySetResult() : _numbers.Count == Count && _all.TrySetResult();
            }
        }
    }
}
