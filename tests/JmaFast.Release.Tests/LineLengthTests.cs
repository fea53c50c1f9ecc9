namespace JmaFast.Release.Tests;

/// <summary>The formatter has no limit on a line's length, so this is it.</summary>
public class LineLengthTests
{
    private const int LongestLine = 130;
    private const string RawQuotes = "\"\"\"";

    [Fact]
    public void No_line_of_code_is_longer_than_130_characters()
    {
        string[] folders = ["src", "generators", "tests", "benchmarks", "fuzz", "examples"];
        string[] files =
        [
            .. folders.SelectMany(folder => DocumentTests.Files(folder, "*"))
                .Where(file => Path.GetExtension(file) is ".cs" or ".js" or ".css"),
        ];

        Assert.NotEmpty(files);
        Assert.Empty(files.SelectMany(LongLinesOf));
    }

    // A raw string holds data, such as a telegram. It keeps its lines, because a test may expect their numbers.
    private static IEnumerable<string> LongLinesOf(string file)
    {
        bool isInRawString = false;
        foreach ((int index, string line) in File.ReadLines(file).Index())
        {
            int rawQuotes = line.AsSpan().Count(RawQuotes);
            if (line.Length > LongestLine && !isInRawString && rawQuotes == 0)
            {
                yield return $"{file}:{index + 1}";
            }

            isInRawString ^= rawQuotes % 2 == 1;
        }

        Assert.False(isInRawString, $"The raw strings of {file} are not understood.");
    }
}
