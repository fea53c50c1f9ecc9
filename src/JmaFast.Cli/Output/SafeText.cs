using System.Globalization;

namespace JmaFast.Cli;

/// <summary>Makes text from a telegram or a file name safe to print: a terminal takes control characters as commands.</summary>
internal static class SafeText
{
    public static string Line(string text)
    {
        char[] safe = text.ToCharArray();
        foreach (ref char c in safe.AsSpan())
        {
            if (c is '\n' or '\t')
            {
                c = ' ';
            }
            else if (IsInvisible(c))
            {
                c = '\uFFFD';
            }
        }

        return new string(safe);
    }

    private static bool IsInvisible(char c) => char.GetUnicodeCategory(c)
        is UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.LineSeparator
            or UnicodeCategory.ParagraphSeparator;
}
