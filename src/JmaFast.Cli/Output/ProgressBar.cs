using System.Diagnostics;

namespace JmaFast.Cli;

/// <summary>One line on standard error that counts files. It needs no escape sequence, and leaves no trace.</summary>
internal sealed class ProgressBar(Terminal terminal, int total)
{
    private const int Cells = 20;

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(100);

    private readonly long _start = Stopwatch.GetTimestamp();
    private TimeSpan? _due = total > 1 ? terminal.ProgressDelay : null;
    private int _done;
    private int _drawn;

    public void Advance()
    {
        _done++;
        if (Stopwatch.GetElapsedTime(_start) is var now && now >= _due)
        {
            string line = $"[{new string('#', (int)((long)Cells * _done / total)),-Cells}] {_done}/{total} files";
            terminal.Error.Write($"\r{line}");
            (_due, _drawn) = (now + Interval, line.Length);
        }
    }

    /// <summary>Makes way for other text on the same screen.</summary>
    public void Erase()
    {
        if (_drawn > 0)
        {
            terminal.Error.Write($"\r{new string(' ', _drawn)}\r");
            _drawn = 0;
        }
    }
}
