using System.Buffers;
using System.Globalization;
using System.Text;
using JmaFast.Broadcast;

namespace JmaFast.Cli;

/// <summary>Prints pages as they air. A warning that lasts a day makes thousands, so they are not gathered first.</summary>
internal sealed class AsRunPlayer(RundownOptions options, Terminal terminal, bool isTimetable, CancellationToken cancellation)
    : IPlayer
{
    private const int PieceSize = 64 * 1024;

    private readonly ArrayBufferWriter<byte> _piece = new();

    private AirSimulation Simulation => field ??= Start();

    public SituationUpdate Play(Report report, DateTimeOffset arrival, bool hasTestFlag) =>
        Simulation.Play(report, arrival, hasTestFlag);

    public void Play(OperatorAction action) => Simulation.Play(action);

    public void Finish(DateTimeOffset end)
    {
        Simulation.Finish(end);
        Flush();
    }

    private AirSimulation Start()
    {
        var rundown = new Rundown(options);
        rundown.Aired += (_, page) => Write(page);
        return new(rundown);
    }

    private void Write(AirPage page)
    {
        cancellation.ThrowIfCancellationRequested();
        if (isTimetable)
        {
            Terminal.Utf8.GetBytes(RowOf(page), _piece);
        }
        else
        {
            JsonLines.Write(page, AlertJson.WriteJson, _piece);
        }

        if (_piece.WrittenCount >= PieceSize)
        {
            Flush();
        }
    }

    private void Flush()
    {
        terminal.Output.Write(_piece.WrittenSpan);
        terminal.Output.Flush();
        _piece.ResetWrittenCount();
    }

    private string RowOf(AirPage page)
    {
        if (page.Operator is { } action)
        {
            return SafeText.Line(
                $"{Wording.TimeOf(page.Start, "yyyy-MM-dd HH:mm:ss")}       desk  {JsonLines.WordOf(action.Kind)} "
                + $"{action.AlertId} by {action.By}")
                    + '\n';
        }

        string kind = page.Kind == AirPageKind.News ? "news" : "loop";
        string when = string.Create(
            CultureInfo.InvariantCulture,
            $"{Wording.TimeOf(page.Start, "yyyy-MM-dd HH:mm:ss")} {(page.End - page.Start).TotalSeconds,4:0.#}s {kind}  ");
        var row =
            new StringBuilder(when).Append(new Cell(page.Lines[0], page.Colour).Render(terminal.Display.Colours)).Append('\n');
        foreach (string line in page.Lines.Skip(1))
        {
            row.Append(' ', when.Length + 1).Append(SafeText.Line(line)).Append('\n');
        }

        return row.ToString();
    }
}
