using System.Diagnostics;
using System.IO.Compression;
using System.IO.Pipelines;
using System.Text;

namespace JmaFast.Benchmarks.Streaming;

/// <summary>Measures the way from a pipe to an alert, beside the same telegram parsed from an array.</summary>
internal static class StreamingReport
{
    private const int Rounds = 21;
    private const int BytesPerRound = 4 << 20;
    private const int PieceSize = 64;

    // A reader that rescanned would take 16 times as long for each byte of the largest telegram as for each of the smallest.
    private const double MostGrowth = 2;

    /// <summary>Prints the figures, and gives 1 if the time for each byte grows with the telegram.</summary>
    /// <param name="args">The path of an early warning; by default, the sample.</param>
    public static int Run(string[] args)
    {
        string warning = File.ReadAllText(args is [string path] ? path : "samples/eew.xml").TrimEnd();
        byte[] small = Encoding.UTF8.GetBytes(warning);
        byte[][] large = [Grow(warning, 256 << 10), Grow(warning, 1 << 20), Grow(warning, 4 << 20)];
        Case[] pieces = [.. large.Select(telegram => new Case("64-byte pieces", telegram, telegram, PieceSize))];
        Case[] cases =
        [
            new("one segment", small, small, small.Length),
            new("one segment", large[0], large[0], large[0].Length),
            .. pieces,
            .. new[] { small, large[^1] }.Select(telegram => new Case("gzip", telegram, Gzip(telegram), int.MaxValue)),
        ];

        // The first rounds are left to the JIT.
        for (int round = -Rounds; round < Rounds; round++)
        {
            Array.ForEach(cases, each => each.Measure(Math.Max(round, 0)));
        }

        Console.WriteLine($"{"arrives as",-15} {"bytes",9} {"µs",9} {"ns/byte",8} {"× parse",8} {"allocated",10}");
        foreach (Case each in cases)
        {
            Console.WriteLine(each);
            each.Dispose();
        }

        double growth = pieces[^1].NanosecondsPerByte / pieces[0].NanosecondsPerByte;
        Console.WriteLine(
            $"In pieces, a byte of the largest telegram takes {growth:F2} times as long as a byte of the smallest.");
        return growth <= MostGrowth ? 0 : 1;
    }

    private static byte[] Grow(string warning, int size)
    {
        int start = warning.IndexOf("<Pref>", StringComparison.Ordinal);
        string prefecture = warning[start..(warning.IndexOf("</Pref>", StringComparison.Ordinal) + "</Pref>".Length)];
        return Encoding.UTF8.GetBytes(
            warning.Insert(start, string.Concat(Enumerable.Repeat(prefecture, size / Encoding.UTF8.GetByteCount(prefecture)))));
    }

    private static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    private static double Median(double[] values) => values.Order().ElementAt(values.Length / 2);

    /// <summary>
    /// One telegram and one way for it to arrive. The reader always waits, and the time includes the pipe's own work.
    /// </summary>
    private sealed class Case : IDisposable
    {
        private readonly string _name;
        private readonly byte[] _telegram;
        private readonly byte[] _wire;
        private readonly int _pieceSize;
        private readonly Pipe _pipe = new(
            new PipeOptions(readerScheduler: PipeScheduler.Inline, pauseWriterThreshold: 0, useSynchronizationContext: false));
        private readonly TelegramReader _reader;
        private readonly TelegramParser _parser = new();
        private readonly double[] _nanoseconds = new double[Rounds];
        private readonly double[] _ratios = new double[Rounds];
        private long _allocated;

        public Case(string name, byte[] telegram, byte[] wire, int pieceSize) =>
            (_name, _telegram, _wire, _pieceSize, _reader) = (name, telegram, wire, pieceSize, new TelegramReader(_pipe.Reader));

        public double NanosecondsPerByte => Median(_nanoseconds) / _telegram.Length;

        public void Measure(int round)
        {
            int count = Math.Max(1, BytesPerRound / _telegram.Length);
            long before = GC.GetAllocatedBytesForCurrentThread();
            long start = Stopwatch.GetTimestamp();
            for (int i = 0; i < count; i++)
            {
                Receive();
            }

            TimeSpan received = Stopwatch.GetElapsedTime(start);
            _allocated = (GC.GetAllocatedBytesForCurrentThread() - before) / count;
            start = Stopwatch.GetTimestamp();
            for (int i = 0; i < count; i++)
            {
                Read(_parser.Parse(_telegram));
            }

            _ratios[round] = received / Stopwatch.GetElapsedTime(start);
            _nanoseconds[round] = received.TotalNanoseconds / count;
        }

        public override string ToString() =>
            $"{_name,-15} {_telegram.Length,9} {Median(_nanoseconds) / 1000,9:F1} {NanosecondsPerByte,8:F2} "
            + $"{Median(_ratios),8:F2} {_allocated,10}";

        public void Dispose()
        {
            _reader.DisposeAsync().AsTask().Wait();
            _parser.Dispose();
        }

        private static void Read(Report report)
        {
            if (!Eew.TryRead(report, out Eew eew) || !eew.IsWarning)
            {
                throw new InvalidDataException("The telegram was not read as an early warning.");
            }
        }

        private void Receive()
        {
            ValueTask<bool> read = _reader.ReadAsync();
            for (ReadOnlySpan<byte> rest = _wire; !rest.IsEmpty;)
            {
                int length = Math.Min(rest.Length, _pieceSize);
                rest[..length].CopyTo(_pipe.Writer.GetSpan(length));
                _pipe.Writer.Advance(length);
                Finish(_pipe.Writer.FlushAsync());
                rest = rest[length..];
            }

            Read(Finish(read) && _reader.TryGetReport(out Report report, out _) ? report : default);
        }

        private static T Finish<T>(ValueTask<T> task) =>
            task.IsCompleted ? task.Result : throw new InvalidOperationException("The inline pipe did not finish at once.");
    }
}
