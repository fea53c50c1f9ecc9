using System.Text;
using Microsoft.Win32.SafeHandles;

namespace JmaFast.Cli;

/// <summary>The tool's three streams. Tests give their own.</summary>
internal sealed record Terminal(Stream Input, Stream Output, TextWriter Error)
{
    /// <summary>EPIPE, which an <see cref="IOException"/> carries as its HResult on Unix.</summary>
    public const int BrokenPipe = 32;

    public static Encoding Utf8 { get; } = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    public Display Display { get; init; }

    /// <summary>How long a run lasts before it gets a progress bar; null, for never, unless standard error is a terminal.</summary>
    public TimeSpan? ProgressDelay { get; init; }

    public static Terminal OfProcess()
    {
        Display display = Console.IsOutputRedirected ? default : Display.OfTerminal(Console.WindowWidth, Environment.GetEnvironmentVariable);
        if (OperatingSystem.IsWindows() && !Console.IsOutputRedirected)
        {
            // A Windows console shows UTF-8 and obeys colour codes only when told to. Spectre's detection does the latter.
            Console.OutputEncoding = Utf8;
            display = Spectre.Console.AnsiConsole.Profile.Capabilities.Ansi ? display : display with { Colours = ColourDepth.None };
        }

        return new Terminal(Console.OpenStandardInput(), OpenOutput(), new StreamWriter(Console.OpenStandardError(), Utf8) { AutoFlush = true })
        {
            Display = display,
            ProgressDelay = Console.IsErrorRedirected ? null : TimeSpan.FromSeconds(0.5),
        };
    }

    /// <summary>Writes one line to standard error.</summary>
    public void Complain(string line) => Error.Write(SafeText.Line(line) + "\n");

    /// <summary>Says why the output failed, and gives true. A reader that has seen enough, as <c>head</c> has, is no failure.</summary>
    public bool ReportOutputFailure(IOException exception)
    {
        if (exception.HResult != BrokenPipe)
        {
            Complain($"jmafast: Cannot write the output: {exception.Message}");
        }

        return exception.HResult != BrokenPipe;
    }

    // The console's stream hides a closed pipe, so a receiver would go on acknowledging telegrams that nobody reads.
    // It stays for files, where a FileStream would keep a position of its own and write over standard error's lines.
    private static Stream OpenOutput()
    {
        if (!OperatingSystem.IsWindows() && Console.IsOutputRedirected)
        {
            var pipe = new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
            if (!pipe.CanSeek)
            {
                return pipe;
            }

            pipe.Dispose();
        }

        return Console.OpenStandardOutput();
    }
}
