using System.Globalization;
using System.Xml.Linq;
using static JmaFast.Fuzz.Telegrams;

namespace JmaFast.Fuzz.Targets;

/// <summary>
/// Makes a well-formed telegram of any bytes, because most changes to XML itself only break it. After a mark, one byte chooses
/// one of the project's telegrams. Each further pair chooses an element, and what to do to it.
/// </summary>
internal static class TelegramRecipe
{
    public const byte Mark = (byte)'!';

    // It keeps the seeds clear of the byte that separates telegrams.
    private const int FirstNumber = 32;
    private const int MostEdits = 12;

    private static readonly int[] ShiftSeconds = [1, -1, 60, -60, 240, -240, 7200, -7200, 90_000, -90_000, 700_000, -700_000];

    private static readonly (string Name, XElement Root)[] Originals =
    [
        .. Repository.Samples.Concat(Directory.GetFiles(Repository.PathOf("tests/Cases"), "*.xml").Order(StringComparer.Ordinal))
            .Where(path => new FileInfo(path).Length < 8000)
            .Select(path => (Path.GetFileNameWithoutExtension(path), XElement.Load(path))),
    ];

    private static readonly (string Key, string Value)[] MoreValues =
    [
        ("Head/InfoType", "訂正"), ("Head/InfoType", "取消"), ("Control/Status", "試験"), ("Control/Title", "竜巻注意情報"),
        ("Control/Title", "不明な警報"),
        ("Kind/Status", "解除"), ("Kind/Code", "00"), ("Kind/Code", "99"),
    ];

    private static readonly Dictionary<string, string[]> Values = Originals.SelectMany(each => LeavesOf(each.Root))
        .Select(leaf => (Key: KeyOf(leaf), leaf.Value)).Concat(MoreValues).Distinct()
        .GroupBy(each => each.Key, each => each.Value).ToDictionary(same => same.Key, same => (string[])[.. same, ""]);

    public static IEnumerable<string> Names => Originals.Select(each => each.Name);

    /// <summary>
    /// The recipe for a telegram as it is or, with a value, for one that has this value in every element that may take it.
    /// </summary>
    public static byte[] For(string name, string? value = null)
    {
        int number = Array.FindIndex(Originals, each => each.Name == name);
        IEnumerable<byte> edits = LeavesOf(Originals[number].Root).Index().SelectMany(leaf =>
            Array.IndexOf(Values[KeyOf(leaf.Item)], value) is >= 0 and int choice
                ? new[] { ByteOf(leaf.Index), ByteOf(choice) }
                : []);
        return [Mark, ByteOf(number), .. edits];
    }

    public static byte[] Make(ReadOnlySpan<byte> recipe)
    {
        var root = new XElement(Originals[NumberOf(recipe[1]) % Originals.Length].Root);
        (XElement Leaf, string Key)[] leaves = [.. LeavesOf(root).Select(leaf => (leaf, KeyOf(leaf)))];
        for (int at = 2; at + 1 < recipe.Length && at <= 2 * MostEdits; at += 2)
        {
            (XElement leaf, string key) = leaves[NumberOf(recipe[at]) % leaves.Length];
            Edit(leaf, Values[key], NumberOf(recipe[at + 1]));
        }

        return Utf8(root.ToString(SaveOptions.DisableFormatting));
    }

    private static byte ByteOf(int number) => (byte)(number + FirstNumber);

    private static int NumberOf(byte value) => (byte)(value - FirstNumber);

    private static IEnumerable<XElement> LeavesOf(XElement root) => root.Descendants().Where(element => !element.HasElements);

    private static string KeyOf(XElement leaf) => $"{leaf.Parent!.Name.LocalName}/{leaf.Name.LocalName}";

    // The last choices remove or repeat the element or one around it. The others move a time, or give a value that such an
    // element has elsewhere.
    private static void Edit(XElement leaf, string[] values, int choice)
    {
        if (choice >= 208 && leaf.AncestorsAndSelf().ElementAtOrDefault(choice % 3) is { Parent: not null } part)
        {
            part.ReplaceWith(choice % 2 == 0 ? [] : new XElement[] { new(part), new(part) });
        }
        else if (leaf.Name.LocalName.EndsWith("Time", StringComparison.Ordinal)
            && DateTimeOffset.TryParse(leaf.Value, CultureInfo.InvariantCulture, out DateTimeOffset time))
        {
            leaf.Value = time.AddSeconds(ShiftSeconds[choice % ShiftSeconds.Length])
                .ToString("yyyy-MM-ddTHH:mm:sszzz", CultureInfo.InvariantCulture);
        }
        else
        {
            leaf.Value = values[choice % values.Length];
        }
    }
}
