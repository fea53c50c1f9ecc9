using System.Text;

namespace JmaFast.Cli;

/// <summary>The tool's three streams. Tests give their own.</summary>
internal sealed record Terminal(Stream Input, Stream Output, TextWriter Error)
{
    public static Encoding Utf8 { get; } = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    public static Terminal OfProcess()
    {
        // A Windows console shows UTF-8 only when told to.
        if (OperatingSystem.IsWindows() && !Console.IsOutputRedirected)
        {
            Console.OutputEncoding = Utf8;
        }

        return new Terminal(Console.OpenStandardInput(), Console.OpenStandardOutput(), new StreamWriter(Console.OpenStandardError(), Utf8) { AutoFlush = true });
    }

    /// <summary>Writes one line to standard error.</summary>
    public void Complain(string line) => Error.Write(SafeText.Line(line) + "\n");
}
