using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.IO.Compression;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.Data.Sqlite;
using Xunit.Abstractions;
using static JmaFast.Hosting.Tests.Invented;

namespace JmaFast.Hosting.Tests;

/// <summary>Kills <c>jmafast serve</c> under traffic. <c>JMAFAST_KILLS</c> sets how often.</summary>
public sealed class KillTests(ITestOutputHelper output)
{
    private const int KillsOnOneStore = 20, Towns = 60, ReplyLength = 43;

    private static readonly int Kills =
        int.Parse(Environment.GetEnvironmentVariable("JMAFAST_KILLS") ?? "6", CultureInfo.InvariantCulture);

    [Fact]
    public async Task No_kill_loses_an_acknowledged_telegram_or_an_alert()
    {
        for (int done = 0; done < Kills; done += KillsOnOneStore)
        {
            using var folder = new TemporaryFolder();
            var random = new Random(done);
            var traffic = new Traffic(DateTimeOffset.UtcNow);
            (var disturbed, var undisturbed) =
                (new Station(Path.Combine(folder.Path, "killed.db"), traffic),
                    new Station(Path.Combine(folder.Path, "calm.db"), traffic));
            (int kills, int inTransaction, int inStart) = (Math.Min(KillsOnOneStore, Kills - done), 0, 0);
            for (int kill = 0; kill < kills; kill++)
            {
                await disturbed.KillUnderTrafficAsync(random);
                inTransaction += disturbed.HasHotJournal() ? 1 : 0;
                HashSet<string> stored = disturbed.ReadStoreFromACopy();
                Assert.DoesNotContain(Enumerable.Range(0, disturbed.Acknowledged), index =>
                    !stored.Contains(traffic.TelegramAt(index).TrimEnd()));
                if (random.Next(4) == 0)
                {
                    disturbed.KillWhileStarting(random);
                    inStart++;
                }
            }

            int count = disturbed.Acknowledged + 20;
            Assert.Equal(await undisturbed.FinishAsync(count), await disturbed.FinishAsync(count));
            Assert.Equal(count + 1, undisturbed.Changes.Count);
            Assert.Empty(undisturbed.Changes.Except(disturbed.Changes));
            output.WriteLine(
                $"{kills} kills under traffic ({inTransaction} inside a transaction) and {inStart} during a start: " +
                    $"{count} telegrams, {disturbed.Changes.Count - undisturbed.Changes.Count} changes repeated");
        }
    }

    /// <summary>Telegrams that each make one change. They are dated so that nothing expires in the next eight minutes.</summary>
    private sealed class Traffic(DateTimeOffset now)
    {
        private readonly ConcurrentDictionary<int, string> _telegrams = [];

        public string TelegramAt(int index) => _telegrams.GetOrAdd(index, Write);

        /// <summary>A change of an ordinary kind, which a handler gets after all others.</summary>
        public string Last => Volcano(now);

        private string Write(int index)
        {
            DateTimeOffset at = now.AddHours(-3).AddSeconds(index);
            return (index % 6, index / 6) switch
            {
                (0, _) => Eew(now.AddMinutes(5), origin: at),
                (1, _) => Quake(at).WithComment(index % 5 * 150_000),
                (2, var turn) =>
                    Tsunami(at, new[] { "3", "5", "1", "" }[turn / 30 % 4], origin: now.AddDays(-1).AddSeconds(turn % 30))
                        .Replace("<Code>610<", $"<Code>{900 + (turn % 30)}<", StringComparison.Ordinal),
                (var kind, var turn) => Rain(at, ($"町/17{kind}{turn % Towns:00}00", new[] { 3, 5, 0 }[turn / Towns % 3])),
            };
        }
    }

    /// <summary>One store, with a sender that repeats whatever was not acknowledged.</summary>
    private sealed class Station(string store, Traffic traffic)
    {
        private readonly TaskCompletionSource _heardLast = new();
        private TimeSpan _startTime;

        public int Acknowledged { get; private set; }

        /// <summary>What the tool has printed, without the time of printing.</summary>
        public ConcurrentQueue<string> Changes { get; } = [];

        public async Task KillUnderTrafficAsync(Random random)
        {
            using ToolProcess tool = Launch();
            using NetworkStream line = await ConnectAsync(tool);
            Task sending = Task.Factory.StartNew(
                () => Send(
                    line,
                    int.MaxValue,
                    window: random.Next(1, 5),
                    Acknowledged + random.Next(1, 60),
                    TimeSpan.FromMilliseconds(8 * random.NextDouble()),
                    tool),
                default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            await Assert.ThrowsAnyAsync<IOException>(() => sending.WaitAsync(Rig.Timeout));
        }

        public void KillWhileStarting(Random random)
        {
            using ToolProcess tool = Launch();
            KillAfter(_startTime * random.NextDouble(), tool);
        }

        /// <summary>Sends the rest, and gives the situation.</summary>
        public async Task<string> FinishAsync(int count)
        {
            using ToolProcess tool = Launch();
            using NetworkStream line = await ConnectAsync(tool);
            using var limit = new CancellationTokenSource(Rig.Timeout);
            string board = (await tool.WaitForAsync("Board:", limit.Token)).Split(' ')[^1];
            Send(line, count, window: 4, killAt: -1, default, tool);
            await line.WriteAsync(FrameOf(traffic.Last));
            await line.ReadExactlyAsync(new byte[ReplyLength]);
            await _heardLast.Task.WaitAsync(Rig.Timeout);
            using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
            return WithoutTime(await http.GetStringAsync(new Uri(board + "api/situation")));
        }

        public bool HasHotJournal() => File.Exists(store + "-journal") && File.ReadAllBytes(store + "-journal") is [not 0, ..];

        /// <summary>Reads the store with plain SQL. It is a copy, so that the tool itself meets what the kill has left.</summary>
        public HashSet<string> ReadStoreFromACopy()
        {
            using var folder = new TemporaryFolder();
            foreach (string suffix in new[] { "", "-journal" }.Where(suffix => File.Exists(store + suffix)))
            {
                File.Copy(store + suffix, Path.Combine(folder.Path, "copy" + suffix));
            }

            using var connection = new SqliteConnection($"Data Source={Path.Combine(folder.Path, "copy")};Pooling=False");
            connection.Open();
            using var command = new SqliteCommand("SELECT is_gzip, body FROM telegrams", connection);
            using SqliteDataReader rows = command.ExecuteReader();
            HashSet<string> telegrams = [];
            while (rows.Read())
            {
                using var text = new StreamReader(
                    rows.GetBoolean(0) ? new GZipStream(rows.GetStream(1), CompressionMode.Decompress) : rows.GetStream(1),
                    Encoding.UTF8);
                telegrams.Add(text.ReadToEnd());
            }

            return telegrams;
        }

        private static byte[] FrameOf(string xml) => Frames.Frame("bI", Frames.Payload(Wire.Bytes(xml), isTest: false));

        private static string WithoutTime(string json)
        {
            JsonObject node = JsonNode.Parse(json)!.AsObject();
            node.Remove("at");
            return node.ToJsonString();
        }

        // The delay picks a moment, and waits for nothing.
        private static void KillAfter(TimeSpan delay, ToolProcess tool)
        {
            for (long start = Stopwatch.GetTimestamp(); Stopwatch.GetElapsedTime(start) < delay;)
            {
                Thread.Yield();
            }

            tool.Kill();
        }

        private ToolProcess Launch() =>
            new(["serve", "--listen", "0", "--port", "0", "--state", store, "--output", "changes"], line =>
            {
                // A kill can cut a line short.
                if (line.EndsWith("}}", StringComparison.Ordinal) && line.Count('{') == line.Count('}'))
                {
                    Changes.Enqueue(WithoutTime(line));
                    _ = line.Contains("桜島", StringComparison.Ordinal) && _heardLast.TrySetResult();
                }
            });

        private async Task<NetworkStream> ConnectAsync(ToolProcess tool)
        {
            long start = Stopwatch.GetTimestamp();
            using var limit = new CancellationTokenSource(Rig.Timeout);
            var socket = new Socket(SocketType.Stream, ProtocolType.Tcp)
            {
                NoDelay = true,
                ReceiveTimeout = (int)Rig.Timeout.TotalMilliseconds,
            };
            await socket.ConnectAsync(
                IPEndPoint.Parse((await tool.WaitForAsync("Listening on", limit.Token)).Split(' ')[^1].TrimEnd('.')));
            _startTime = Stopwatch.GetElapsedTime(start);
            return new NetworkStream(socket, ownsSocket: true);
        }

        private void Send(NetworkStream line, int count, int window, int killAt, TimeSpan delay, ToolProcess tool)
        {
            byte[] reply = new byte[ReplyLength];
            for (int sent = Acknowledged; Acknowledged < count;)
            {
                for (; sent < Math.Min(count, Acknowledged + window); sent++)
                {
                    line.Write(FrameOf(traffic.TelegramAt(sent)));
                }

                line.ReadExactly(reply);
                if (++Acknowledged == killAt)
                {
                    new Thread(() => KillAfter(delay, tool)).Start();
                }
            }
        }
    }
}
