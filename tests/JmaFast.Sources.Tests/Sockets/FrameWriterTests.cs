using System.Buffers;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace JmaFast.Sources.Tests;

public class FrameWriterTests
{
    private static readonly byte[] Telegram = Repository.Read("samples/eew.xml");

    [Theory]
    [InlineData(false, true, BodyFormat.Xml)]
    [InlineData(true, false, BodyFormat.GzipXml)]
    public async Task A_listener_gets_the_telegram_with_its_flag_and_a_heading_of_its_kind_and_time(
        bool compresses, bool isFlagged, BodyFormat format)
    {
        var frames = new ArrayBufferWriter<byte>();
        Assert.Equal(1, new SocketFrameWriter { Compresses = compresses, HasTestFlag = isFlagged }.Write(Telegram, frames));

        string seen = await ReceiveAsync(async connection =>
        {
            await connection.WriteAsync(frames.WrittenMemory);
            await SocketFrameWriter.ReadAcknowledgementAsync(connection);
        });

        Assert.Equal($"VXSE43 010100 {format} {isFlagged} Drill", seen);
    }

    [Fact]
    public async Task The_manuals_drill_is_flagged_as_a_test()
    {
        string seen = await ReceiveAsync(async connection =>
        {
            byte[] telegram = Telegram;

            // <example>
            var frames = new ArrayBufferWriter<byte>();
            int count = new SocketFrameWriter().Write(telegram, frames);
            await connection.WriteAsync(frames.WrittenMemory);
            for (int frame = 0; frame < count; frame++)
            {
                await SocketFrameWriter.ReadAcknowledgementAsync(connection);
            }
            // </example>
        });

        Assert.Equal("VXSE43 010100 Xml True Drill", seen);
    }

    [Fact]
    public void A_body_that_is_no_telegram_is_written_as_it_is_and_split_at_the_longest_frame()
    {
        var frames = new ArrayBufferWriter<byte>();
        Assert.Equal(2, new SocketFrameWriter().Write(Encoding.ASCII.GetBytes(new string('#', 720_001)), frames));
        Assert.Equal("00720000bI", Encoding.ASCII.GetString(frames.WrittenSpan[..10]));
        Assert.Equal(720_001, frames.WrittenSpan.Count((byte)'#'));
    }

    [Fact]
    public async Task Other_frames_are_passed_over_and_an_answer_that_is_no_frame_is_an_error()
    {
        using var answers =
            new MemoryStream([.. "00000003ENchk"u8, .. Frames.ReplyTo(Frames.Checkpoint("1")), .. "HTTP/1.1 400 Bad Request"u8]);

        await SocketFrameWriter.ReadAcknowledgementAsync(answers);
        Assert.Equal(13 + 43, answers.Position);
        IOException error = await Assert.ThrowsAsync<IOException>(() => SocketFrameWriter.ReadAcknowledgementAsync(answers));
        Assert.Contains("no frame", error.Message, StringComparison.Ordinal);
    }

    private static async Task<string> ReceiveAsync(Func<Stream, Task> send)
    {
        string seen = "";
        using var stop = new CancellationTokenSource();
        using var listener = new SocketListener(new IPEndPoint(IPAddress.Loopback, 0));
        Task listening = listener.RunAsync(
            (message, _) =>
            {
                message.TryGetReport(out Report report, out TelegramError error);
                seen = $"{message.Heading.DataType} {message.Heading.Time} {message.Header.Format} {message.HasTestFlag} "
                    + $"{report.Control.Status}";
                return default;
            },
            stop.Token);
        using var sender = new TcpClient();
        await sender.ConnectAsync(listener.LocalEndPoint);
        await send(sender.GetStream());
        await stop.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => listening);
        return seen;
    }
}
