using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace JmaFast.Composing;

/// <summary>One line of a scenario: its time, its verb, and the words after that, which are taken one by one.</summary>
/// <remarks>Each mistake is a <see cref="FormatException"/>. <see cref="Blame"/> adds the line's number.</remarks>
internal sealed partial class ScenarioLine(int number, TimeSpan time, string verb, IEnumerable<string> words)
{
    private const string FirstLine = "scenario 1";
    private const int MostCharacters = 256 << 10, MostLines = 1000;

    private readonly Queue<string> _words = new(words);

    public TimeSpan Time => time;

    public string Verb => verb;

    // Up to 9,999 minutes either way, which is almost a week.
    [GeneratedRegex(@"\A(-?)([0-9]{1,4})(?::([0-5][0-9]))?\z")]
    private static partial Regex Minutes { get; }

    /// <summary>The lines that say something. One without a time has that of the line before.</summary>
    public static List<ScenarioLine> ReadAll(string scenario)
    {
        string[] rows = scenario.TrimStart('\uFEFF').ReplaceLineEndings("\n").Split('\n');
        if (scenario.Length > MostCharacters || rows.Length > MostLines)
        {
            throw new FormatException($"1: A scenario may have at most {MostLines:N0} lines and {MostCharacters:N0} characters.");
        }

        (int Number, string[] Words)[] said =
            [.. rows.Select((row, at) => (at + 1, WordsOf(row))).Where(row => row.Item2.Length > 0)];
        if (said is [] || string.Join(' ', said[0].Words) != FirstLine)
        {
            throw new FormatException(
                $"{(said is [] ? 1 : said[0].Number)}: A scenario starts with the line '{FirstLine}', "
                + "which gives its format's version.");
        }

        List<ScenarioLine> lines = [];
        foreach ((int number, string[] words) in said.Skip(1))
        {
            TimeSpan? time = ParseTime(words[0]);
            string[] rest = time is null ? words : words[1..];
            lines.Add(new(number, time ?? lines.LastOrDefault()?.Time ?? default, rest.FirstOrDefault() ?? "", rest.Skip(1)));
        }

        return lines.Count > 0 ? lines : throw new FormatException($"{said[0].Number}: Nothing happens in this scenario.");
    }

    /// <summary>Runs what reads the line, and requires it to take every word.</summary>
    public void Blame(Action read)
    {
        try
        {
            read();
            if (_words.TryPeek(out string? surplus))
            {
                throw new FormatException($"'{surplus}' is more than '{verb}' takes.");
            }
        }
        catch (FormatException mistake)
        {
            throw new FormatException($"{number}: {mistake.Message}", mistake);
        }
    }

    public bool TryTake(string word) => _words.TryPeek(out string? next) && next == word && _words.TryDequeue(out _);

    /// <summary>The next word as one of some choices.</summary>
    public T Choice<T>(string what, params IEnumerable<(string Word, T Value)> choices)
    {
        string expected = $"{what}: {string.Join(", ", choices.Select(choice => choice.Word))}";
        string word = Word(expected);
        return choices.Any(choice => choice.Word == word)
            ? choices.First(choice => choice.Word == word).Value
            : throw Mistake(word, expected);
    }

    /// <summary>The next word as a number, in a form such as <c>M#</c> or <c>#km</c>.</summary>
    public double Number(string what, string form, double least, double most)
    {
        string[] around = form.Split('#');
        string expected = string.Create(
            CultureInfo.InvariantCulture, $"{what}, from {around[0]}{least}{around[1]} to {around[0]}{most}{around[1]}");
        string word = Word(expected);
        Match match = Regex.Match(word, $@"\A{around[0]}(-?[0-9]{{1,3}}(\.[0-9]+)?){around[1]}\z");
        double value = match.Success ? double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture) : double.NaN;
        return value >= least && value <= most ? value : throw Mistake(word, expected);
    }

    /// <summary>The time in a word such as <c>@20</c>, if that comes next.</summary>
    public TimeSpan? At()
    {
        if (!_words.TryPeek(out string? word) || !word.StartsWith('@'))
        {
            return null;
        }

        return ParseTime(_words.Dequeue()[1..]) ?? throw Mistake(word, "a time, such as @20 or @0:15");
    }

    public Coded Place(PlaceKind kind) => Coded.ParsePlace(Word("a place, as its name, a slash and its code"), kind);

    /// <summary>All the words that are left, as places.</summary>
    public List<Coded> Places(PlaceKind kind, int least = 0)
    {
        List<Coded> places = [];
        while (_words.Count > 0 || places.Count < least)
        {
            places.Add(Place(kind));
        }

        return [.. places.DistinctBy(place => place.Code)];
    }

    private static string[] WordsOf(string row) => row.Split('#')[0].Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    private static TimeSpan? ParseTime(string word)
    {
        if (Minutes.Match(word) is not { Success: true, Groups: var parts })
        {
            return null;
        }

        int seconds = (60 * int.Parse(parts[2].Value, CultureInfo.InvariantCulture))
            + int.Parse("0" + parts[3].Value, CultureInfo.InvariantCulture);
        return TimeSpan.FromSeconds(parts[1].Length > 0 ? -seconds : seconds);
    }

    private static FormatException Mistake(string word, string expected) => new($"'{word}' is not {expected}.");

    private string Word(string expected)
    {
        string word = _words.TryDequeue(out string? next)
            ? next
            : throw new FormatException($"The line ends where '{verb}' needs {expected}.");
        return word.EnumerateRunes().Any(rune => Rune.IsControl(rune) || rune.Value is >= 0xFFFD and <= 0xFFFF)
            ? throw new FormatException("The line has a character that cannot stand in a telegram. Save the file as UTF-8.")
            : word;
    }
}
