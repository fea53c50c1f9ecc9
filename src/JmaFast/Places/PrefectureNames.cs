using System.Diagnostics.CodeAnalysis;

namespace JmaFast;

/// <summary>Reads a prefecture as a person writes it.</summary>
public static class PrefectureNames
{
    extension(Prefecture)
    {
        /// <summary>
        /// Reads a two-digit code (17), a name in Japanese with or without its last character (石川県, 石川), or a name in
        /// English in any case.
        /// </summary>
        public static bool TryParseName([NotNullWhen(true)] string? text, out Prefecture prefecture)
        {
            for (prefecture = Prefecture.Hokkaido; text is not null && prefecture <= Prefecture.Okinawa; prefecture++)
            {
                string japanese = prefecture.JapaneseName;
                if (text == prefecture.Text
                    || text == japanese
                    || (prefecture != Prefecture.Hokkaido && japanese.AsSpan()[..^1].SequenceEqual(text))
                    || text.Equals(prefecture.ToString(), StringComparison.OrdinalIgnoreCase))
                {
                    return true;
                }
            }

            prefecture = Prefecture.Unknown;
            return false;
        }
    }
}
