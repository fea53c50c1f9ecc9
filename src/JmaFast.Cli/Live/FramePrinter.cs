using System.Buffers;
using JmaFast.Sources;

namespace JmaFast.Cli;

/// <summary>Prints each telegram as the frames that <c>replay</c> sends.</summary>
/// <param name="compresses">Whether to use gzip.</param>
/// <param name="dating">What turns each telegram into a drill of this moment, if anything does.</param>
/// <param name="keepsDrills">Whether a telegram that is already a drill is to count as one.</param>
/// <param name="complain">Takes an error.</param>
internal sealed class FramePrinter(bool compresses, DrillDating? dating, bool keepsDrills, Action<string> complain)
{
    // A receiver counts a flagged telegram as a test, whatever it says. Only one that is marked as a drill may
    // go without the flag.
    private readonly SocketFrameWriter _flagged = new() { Compresses = compresses };
    private readonly SocketFrameWriter _drills = new() { HasTestFlag = false, Compresses = compresses };

    public long Telegrams { get; private set; }

    public long Frames { get; private set; }

    public bool Print(Report report, TelegramSource source, IBufferWriter<byte> output)
    {
        ReadOnlySpan<byte> body = source.Bytes.Span;
        if (dating is not null)
        {
            if (dating.DrillOf(report) is not { } drill)
            {
                complain($"{source}: {DrillCommand.Unmarkable}");
                return false;
            }

            body = drill.Bytes.Span;
        }

        bool isDrill = dating is not null || (keepsDrills && report.Control.Status == Status.Drill);
        Frames += (isDrill ? _drills : _flagged).Write(body, output);
        Telegrams++;
        return true;
    }
}
