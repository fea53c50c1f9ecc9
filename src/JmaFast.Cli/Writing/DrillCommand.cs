using System.Buffers;
using System.CommandLine;
using System.IO.Pipelines;
using System.Text.Unicode;

namespace JmaFast.Cli;

/// <summary>Prints telegrams, and the series that scenario files stand for, as a drill that begins at some time.</summary>
internal sealed class DrillCommand
{
    public const string Unmarkable = "The telegram has no Control/Status to mark it as a drill with, so it is left out.";

    // More than a scenario may have, so that a longer one gets that error and is not read in part.
    private const int MostScenarioBytes = 1 << 20;

    private readonly Terminal _terminal;
    private readonly DateTimeOffset _start;
    private readonly Playlist _recorded;
    private readonly Results _results;
    private readonly List<(long SentAtTicks, ReadOnlyMemory<byte> Bytes)> _drill = [];

    private DrillCommand(Terminal terminal, DateTimeOffset start, Filter filter)
    {
        (_terminal, _start) = (terminal, DateTimeOffset.FromUnixTimeSeconds(start.ToUnixTimeSeconds()));
        _recorded = new(terminal.Complain);
        _results = new(terminal, _recorded.Collector with { Act = null }, filter);
    }

    public static Command Create(Terminal terminal)
    {
        Argument<string[]> paths = InputFiles.Argument();
        paths.Description = "Telegram files, folders of them, scenario files, or - for standard input.";
        Option<DateTimeOffset?> start =
            OptionValues.Time("--start", "When the first telegram is sent, or a scenario's minute 0. [default: now]");
        start.Validators.Add(result =>
        {
            if (!result.Errors.Any() && result.GetValueOrDefault<DateTimeOffset?>()?.Year is < 1000 or > 9000)
            {
                result.AddError("--start takes a time in the years 1000 to 9000.");
            }
        });
        Option<string?> folder = DocumentOutput.FolderOption();
        var command = new Command(
            "drill", "Print telegrams, or the series of a scenario, as a drill (訓練) at a new time.") { paths, start, folder };
        var filters = FilterOptions.ForArchive(command);
        command.SetAction((call, cancellation) =>
        {
            var drill = new DrillCommand(terminal, call.GetValue(start) ?? terminal.Clock.GetUtcNow(), filters.Read(call));
            return FileCommands.RunAsync(
                () => drill.RunAsync(call.GetRequiredValue(paths), new(terminal, call.GetValue(folder)), cancellation),
                terminal,
                cancellation);
        });
        return command;
    }

    // Every telegram starts with markup, or is compressed or in UTF-16, which puts a control character among its first bytes.
    private static bool IsScenario(ReadOnlySpan<byte> start)
    {
        ReadOnlySpan<byte> text = start[(start.StartsWith("\uFEFF"u8) ? 3 : 0)..].TrimStart(" \t\r\n"u8);
        return text is [not (byte)'<', ..] && !text[..Math.Min(text.Length, 4)].ContainsAnyInRange((byte)0, (byte)8);
    }

    private async Task<int> RunAsync(string[] paths, DocumentOutput output, CancellationToken cancellation)
    {
        foreach (string path in paths)
        {
            await ReadAsync(path, cancellation);
        }

        MoveRecorded();
        foreach ((_, ReadOnlyMemory<byte> bytes) in _drill.OrderBy(each => each.SentAtTicks))
        {
            cancellation.ThrowIfCancellationRequested();
            output.Write(bytes.Span);
        }

        return _results.Status;
    }

    private async Task ReadAsync(string path, CancellationToken cancellation)
    {
        if (path != InputFiles.StandardInput && !File.Exists(path))
        {
            await Batch.RunAsync([path], _terminal, _results, cancellation);
            return;
        }

        await using FileStream? file = path == InputFiles.StandardInput ? null : InputFiles.TryOpen(path, _results.Fail);
        if (file is null && path != InputFiles.StandardInput)
        {
            return;
        }

        // The start is looked at without being consumed, because a pipe cannot be read twice.
        var input = PipeReader.Create(file ?? _terminal.Input);
        ReadResult start = await input.ReadAtLeastAsync(MostScenarioBytes, cancellation);
        byte[] bytes = start.Buffer.ToArray();
        input.AdvanceTo(start.Buffer.Start);
        if (IsScenario(bytes))
        {
            ReadScenario(path, bytes);
        }
        else
        {
            string source = file?.CanSeek == true ? path : InputFiles.StandardInput;
            await Batch.RunAsync([source], _terminal with { Input = input.AsStream() }, _results, cancellation);
        }
    }

    private void ReadScenario(string path, byte[] bytes)
    {
        try
        {
            if (bytes.Length < MostScenarioBytes && !Utf8.IsValid(bytes))
            {
                _results.Fail($"{path}: The file is neither a telegram nor a scenario in UTF-8.");
                return;
            }

            foreach (Telegram telegram in Drills.FromScenario(Terminal.Utf8.GetString(bytes), _start))
            {
                _drill.Add((telegram.Report.Control.DateTime.GetValueOrDefault().UtcTicks, telegram.Bytes));
            }
        }
        catch (FormatException mistake)
        {
            _results.Fail($"{path}:{mistake.Message}");
        }
    }

    private void MoveRecorded()
    {
        using var parser = new TelegramParser();
        TimeSpan? shift = null;
        foreach ((DateTimeOffset sentAt, TelegramSource source, _, _) in _recorded.InOrder())
        {
            TimeSpan moved = shift ?? _start - sentAt;
            if (Drills.TryConvert(parser.Parse(source.Bytes.Span), moved, out TelegramEditor drill))
            {
                shift = moved;
                _drill.Add((sentAt.UtcTicks + moved.Ticks, drill.ToArray()));
            }
            else
            {
                _results.Fail($"{source}: {Unmarkable}");
            }
        }
    }
}
