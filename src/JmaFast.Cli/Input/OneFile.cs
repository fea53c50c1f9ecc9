namespace JmaFast.Cli;

/// <summary>
/// The commonest call: a command and one small file that holds one plain telegram. Nearly all its time is start-up, so it loads
/// no argument parser, pipe or task. Any other call goes the usual way, which prints the same.
/// </summary>
internal static class OneFile
{
    private const int MostBytes = 1 << 20;

    /// <summary>Gives false, having printed nothing, unless the call is of that kind.</summary>
    public static bool TryRun(string[] args, Terminal terminal, out int status)
    {
        status = ExitStatus.Success;
        args = args is ["show", var file, FileCommands.ShowsAll] ? ["show", FileCommands.ShowsAll, file] : args;
        if (args is ["show", _] or ["show", FileCommands.ShowsAll, _])
        {
            LayoutWarmup.Start(terminal.Display);
        }

        if (args is not [.., [not '-', ..] path] || PrinterOf(args.AsSpan(..^1), terminal.Display) is not { } printer
            || ReadSmall(path) is not [(byte)'<', ..] bytes)
        {
            return false;
        }

        using var parser = new TelegramParser();
        if (!IsPlainlyOneTelegram(bytes) || !parser.TryParse(bytes, out Report report, out TelegramError none))
        {
            return false;
        }

        var results = new Results(terminal, printer, Filter.None);
        try
        {
            results.AddOnly(results.OutcomeOf(report, none, new TelegramSource(path, bytes)));
        }
        catch (IOException exception)
        {
            results.FailOutput(exception);
        }

        status = results.Status;
        return true;
    }

    // A cut-off telegram and the next one can together be well-formed, with the second inside a comment or an element of the
    // first. Only the stream reader tells them apart, so it gets every file with a comment or the like, or with more than
    // the root's two tags.
    private static bool IsPlainlyOneTelegram(ReadOnlySpan<byte> bytes)
    {
        int rootTags = 0;
        for (ReadOnlySpan<byte> rest = bytes; rest.IndexOf("Report"u8) is > 0 and int at; rest = rest[(at + 1)..])
        {
            bool startsName = rest[at - 1] is (byte)'<' or (byte)'/' or (byte)':';
            rootTags += startsName && rest[(at + "Report"u8.Length)..] is [<= (byte)' ' or (byte)'>' or (byte)'/', ..] ? 1 : 0;
        }

        return rootTags == 2 && bytes.IndexOf("<!"u8) < 0 && bytes[1..].IndexOf("<?"u8) < 0;
    }

    private static Printer? PrinterOf(ReadOnlySpan<string> call, Display display) => call switch
    {
        ["show"] => Summary.PrinterFor(display, showsAll: false),
        ["show", FileCommands.ShowsAll] => Summary.PrinterFor(display, showsAll: true),
        ["json"] => JsonLines.Values,
        ["decode"] => JsonLines.Meaning,
        ["check"] => FindingLines.Printer,
        _ => null,
    };

    // A named pipe has no length, and so is left unopened.
    private static byte[]? ReadSmall(string path)
    {
        try
        {
            if (new FileInfo(path) is not { Exists: true, LinkTarget: null, Length: > 0 and <= MostBytes and var length })
            {
                return null;
            }

            using FileStream file = InputFiles.Open(path);
            byte[] bytes = new byte[length];
            file.ReadExactly(bytes);
            return file.ReadByte() < 0 ? bytes : null;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return null;
        }
    }
}
