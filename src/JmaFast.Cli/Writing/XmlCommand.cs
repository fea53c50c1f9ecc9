using System.Buffers;
using System.CommandLine;
using System.Text.Json;

namespace JmaFast.Cli;

/// <summary>Turns the lines that <c>json</c> prints back into telegrams.</summary>
internal sealed class XmlCommand(Terminal terminal, DocumentOutput output)
{
    private static readonly string[] Extensions = [".json", ".jsonl", ".ndjson"];

    private readonly ArrayBufferWriter<byte> _xml = new();
    private int _status = ExitStatus.Success;

    public static Command Create(Terminal terminal)
    {
        Argument<string[]> paths = InputFiles.Argument();
        Option<string?> folder = DocumentOutput.FolderOption();
        var command = new Command("xml", "Turn the JSON lines of 'json' back into telegrams.") { paths, folder };
        command.SetAction((call, cancellation) => FileCommands.RunAsync(
            () => new XmlCommand(terminal, new(terminal, call.GetValue(folder)))
                .RunAsync(call.GetRequiredValue(paths), cancellation),
            terminal,
            cancellation));
        return command;
    }

    private async Task<int> RunAsync(string[] paths, CancellationToken cancellation)
    {
        bool HoldsJson(FileInfo file) => Extensions.Contains(file.Extension, StringComparer.OrdinalIgnoreCase);
        foreach (string path in InputFiles.Expand(paths, HoldsJson, ".json or .jsonl", Fail, cancellation))
        {
            await using FileStream? file = path == InputFiles.StandardInput ? null : InputFiles.TryOpen(path, Fail);
            if (file is not null || path == InputFiles.StandardInput)
            {
                await foreach (Line line in Lines.ReadAsync(file ?? terminal.Input, cancellation))
                {
                    Convert(line, $"{path}:{line.Number}");
                }
            }
        }

        return _status;
    }

    private void Convert(Line line, string place)
    {
        ReadOnlyMemory<byte> json = JsonLines.WithoutFlags(line.Bytes, out bool hasTestFlag);
        if (line.Fault is not null || hasTestFlag)
        {
            string cause = line.Fault
                ?? "Its sender flagged this telegram as a test. XML cannot say so, so it might pass for real, "
                    + "and is not written.";
            Fail($"{place}: {cause}");
            return;
        }

        try
        {
            _xml.ResetWrittenCount();
            TelegramJson.WriteXml(json, _xml);
        }
        catch (JsonException exception)
        {
            // The framework counts lines and bytes from 0, and ends its message with them.
            string column = exception.BytePositionInLine is { } offset ? $":{offset + 1}" : "";
            Fail($"{place}{column}: The line is not JSON: {exception.Message.Split(" LineNumber: ")[0]}");
            return;
        }
        catch (TelegramWriteException exception)
        {
            Fail($"{place}: {exception.Message}");
            return;
        }

        output.Write(_xml.WrittenSpan);
    }

    private void Fail(string line)
    {
        terminal.Complain(line);
        _status = ExitStatus.TelegramFailed;
    }
}
