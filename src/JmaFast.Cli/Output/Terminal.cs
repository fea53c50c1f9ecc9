using System.Text;

namespace JmaFast.Cli;

/// <summary>The tool's three streams. Tests give their own.</summary>
internal sealed record Terminal(Stream Input, Stream Output, TextWriter Error)
{
    public static Encoding Utf8 { get; } = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    public Display Display { get; init; }

    /// <summary>The clock by which live alerts expire.</summary>
    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>
    /// How long a run lasts before it gets a progress bar; null, for never, unless standard error is a terminal.
    /// </summary>
    public TimeSpan? ProgressDelay { get; init; }

    /// <summary>Reads an environment variable. Tests give their own.</summary>
    public Func<string, string?>? Variables { get; init; }

    public static Terminal OfProcess()
    {
        // With TERM set, the runtime sends a terminal the codes for its keypad mode, and never takes them back.
        string? term = Environment.GetEnvironmentVariable("TERM");
        Environment.SetEnvironmentVariable("TERM", null);
        Display display = Console.IsOutputRedirected
            ? default
            : Display.OfTerminal(Console.WindowWidth, name => name == "TERM" ? term : Environment.GetEnvironmentVariable(name));
        if (OperatingSystem.IsWindows() && !Console.IsOutputRedirected)
        {
            display = PrepareWindowsConsole() ? display : display with { Colours = ColourDepth.None };
        }

        Stream output = OperatingSystem.IsWindows() ? Console.OpenStandardOutput() : new UnixOutput();
        return new Terminal(
            Console.OpenStandardInput(), output, new StreamWriter(Console.OpenStandardError(), Utf8) { AutoFlush = true })
        {
            Display = display,
            ProgressDelay = Console.IsErrorRedirected ? null : TimeSpan.FromSeconds(0.5),
        };
    }

    /// <summary>The value of an environment variable; null if it is unset or blank.</summary>
    public string? Variable(string name) =>
        (Variables ?? Environment.GetEnvironmentVariable)(name) is { } value && !string.IsNullOrWhiteSpace(value) ? value : null;

    /// <summary>Writes one line to standard error.</summary>
    /// <exception cref="IOException">It cannot be written, as on a full disk.</exception>
    public void WriteError(string line) => Error.Write(SafeText.Line(line) + "\n");

    /// <summary>Writes one line to standard error, if that can be written. The work matters more than the line.</summary>
    public void Complain(string line)
    {
        try
        {
            WriteError(line);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // There is nowhere left to say so.
        }
    }

    /// <summary>
    /// Says why the output failed, and gives true. A reader that has seen enough, as <c>head</c> has, is no failure.
    /// </summary>
    public bool ReportOutputFailure(IOException exception)
    {
        if (exception.HResult != UnixOutput.BrokenPipe)
        {
            Complain($"jmafast: Cannot write the output: {exception.Message}");
        }

        return exception.HResult != UnixOutput.BrokenPipe;
    }

    /// <summary>
    /// A Windows console shows UTF-8 and obeys colour codes only when told to. Spectre's detection does the latter, and
    /// says whether it worked.
    /// </summary>
    private static bool PrepareWindowsConsole()
    {
        Console.OutputEncoding = Utf8;
        return Spectre.Console.AnsiConsole.Profile.Capabilities.Ansi;
    }
}
