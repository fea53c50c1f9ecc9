using System.Net.Sockets;
using System.Text;

namespace JmaFast.Benchmarks;

/// <summary>200 clients of <c>/api/changes</c>, and a line that sends 4 MB digests, each once the last is acknowledged.</summary>
internal sealed class Load : IAsyncDisposable
{
    private const int Clients = 200;

    private readonly CancellationTokenSource _stop = new();
    private readonly TaskCompletionSource _isSteady = new();
    private readonly List<Task> _jobs = [];
    private int _digests;

    public int Digests => _digests;

    /// <param name="station">The receiver.</param>
    /// <param name="interval">The least time from one digest to the next.</param>
    public static async Task<Load> StartAsync(StationProcess station, TimeSpan interval = default)
    {
        var load = new Load();
        for (int client = 0; client < Clients; client++)
        {
            var socket = new Socket(SocketType.Stream, ProtocolType.Tcp);
            await socket.ConnectAsync(station.Board.Host, station.Board.Port);
            await socket.SendAsync(Encoding.ASCII.GetBytes("GET /api/changes HTTP/1.1\r\nHost: localhost\r\n\r\n"));
            load._jobs.Add(load.ReadAsync(socket));
        }

        load._jobs.Add(
            Task.Factory.StartNew(
                () => load.SendDigests(station.Port, interval), default, TaskCreationOptions.LongRunning, TaskScheduler.Default));
        await await Task.WhenAny([load._isSteady.Task, .. load._jobs]);
        return load;
    }

    /// <summary>Throws if a client was dropped, because the load was then lighter than stated.</summary>
    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        await Task.WhenAll(_jobs);
        _stop.Dispose();
    }

    private async Task ReadAsync(Socket socket)
    {
        using (socket)
        {
            byte[] buffer = new byte[64 * 1024];
            try
            {
                while (await socket.ReceiveAsync(buffer, _stop.Token) > 0)
                {
                    // The bytes are thrown away.
                }

                throw new IOException("A client's stream has ended.");
            }
            catch (OperationCanceledException)
            {
                // The run is over.
            }
        }
    }

    private void SendDigests(int port, TimeSpan interval)
    {
        DateTimeOffset issued = Traffic.Now.AddDays(-1);
        byte[][][] digests =
        [
            SocketLine.FramesOf(Traffic.Digest(issued, issued, false)),
            SocketLine.FramesOf(Traffic.Digest(issued, issued, true)),
        ];
        using var line = new SocketLine(port);
        while (!_stop.IsCancellationRequested)
        {
            byte[][] frames = digests[_digests % 2];
            Traffic.SetSentAt(frames[0], issued.AddSeconds(_digests));
            TimeSpan left = interval - TimeSpan.FromMilliseconds(line.Send(frames));
            if (left > TimeSpan.Zero)
            {
                Thread.Sleep(left);
            }

            _ = Interlocked.Increment(ref _digests) == 50 && _isSteady.TrySetResult();
        }
    }
}
