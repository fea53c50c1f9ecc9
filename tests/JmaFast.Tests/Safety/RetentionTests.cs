using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text;
using static JmaFast.Tests.Parsing.Fixture;
using static JmaFast.Tests.Safety.Hostile;

namespace JmaFast.Tests.Safety;

public sealed class RetentionTests
{
    [Theory]
    [InlineData("<Text/>", "utf-8")]
    [InlineData("<a/>", "utf-8")]
    [InlineData("<a xmlns:p#='u#'/>", "utf-8")]
    [InlineData("<Text>&amp;震度震度震度震度震度震度</Text>", "utf-16")]
    public void A_small_telegram_lets_go_of_the_buffers_of_a_huge_one(string piece, string encoding)
    {
        const int Kept = 8 << 20;
        using var parser = new TelegramParser();
        byte[] small = Utf8(WithBody(""));
        string body = piece.Contains('#', StringComparison.Ordinal)
            ? string.Concat(
                Enumerable.Range(0, 300_000).Select(number => piece.Replace("#", $"{number}", StringComparison.Ordinal)))
            : Repeat(piece, 600_000);
        parser.Parse(Encoding.GetEncoding(encoding).GetBytes(WithBody(body)));
        Assert.InRange(LargestArrayUnder(parser, new(ReferenceEqualityComparer.Instance)), Kept + 1, long.MaxValue);
        parser.Parse(small);
        Assert.InRange(LargestArrayUnder(parser, new(ReferenceEqualityComparer.Instance)), 1, Kept);
    }

    // Other tests run in this process, so the size of the heap would say nothing.
    private static long LargestArrayUnder(object? value, HashSet<object> seen) => value switch
    {
        null or Pointer or Delegate or string or CompilerServices.Schema => 0,
        Array array => array.LongLength * RuntimeHelpers.SizeOf(array.GetType().GetElementType()!.TypeHandle),
        _ when value.GetType().IsPrimitive || !seen.Add(value) => 0,
        _ => value.GetType().GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
            .Select(field => LargestArrayUnder(field.GetValue(value), seen)).DefaultIfEmpty().Max(),
    };
}
