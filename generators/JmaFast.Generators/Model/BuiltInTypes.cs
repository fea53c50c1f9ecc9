using System.Text.RegularExpressions;

namespace JmaFast.Generators.Model;

/// <summary>The simple base types that a table may name.</summary>
internal static class BuiltInTypes
{
    private static readonly Regex List =
        new(@"^xsd?[:.;]list\((?<item>.*)\)\z", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);
    private static readonly Regex Prefixed =
        new(@"^(?:xsd?|jmx_eb|jmafast)[:.;](?<name>.*)\z", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

    private static readonly Dictionary<string, (string Name, ValueKind Kind)> ByLocalName = new (ValueKind Kind, string Names)[]
    {
        (
            ValueKind.Text,
            "xs:string xs:token xs:normalizedString xs:anyURI xs:language xs:Name xs:NCName xs:NMTOKEN xs:ID xs:IDREF "
            + "xs:hexBinary xs:base64Binary"),
        (ValueKind.Text, "xs:date xs:time xs:gYear xs:gYearMonth xs:gMonth xs:gMonthDay xs:gDay"),

        // Whole-number types that exceed an int by design are read as numbers.
        (ValueKind.Number, "xs:float xs:double xs:decimal xs:long xs:unsignedLong xs:unsignedInt jmx_eb:nullablefloat"),
        (ValueKind.WholeNumber, "xs:int xs:integer xs:short xs:byte xs:unsignedByte xs:unsignedShort jmx_eb:nullableinteger"),
        (ValueKind.WholeNumber, "xs:positiveInteger xs:nonNegativeInteger xs:negativeInteger xs:nonPositiveInteger"),
        (ValueKind.WideNumber, "jmafast:widefloat"),
        (ValueKind.Flag, "xs:boolean"),
        (ValueKind.Time, "xs:dateTime"),
        (ValueKind.LooseTime, "jmafast:loosedatetime"),
        (ValueKind.Duration, "xs:duration"),
    }
        .SelectMany(group => group.Names.Split(' ').Select(name => (name, group.Kind)))
        .ToDictionary(type => type.name.Split(':')[1], StringComparer.OrdinalIgnoreCase);

    /// <summary>The type that a cell plainly means, in its right spelling, whatever the cell's case and punctuation.</summary>
    public static (string Name, ValueKind Kind)? Find(string cell)
    {
        if (List.Match(cell) is { Success: true } list)
        {
            return FindItem(list.Groups["item"].Value) is { } item ? ($"xs:list({item.Name})", ValueKind.TextList) : null;
        }

        return FindItem(cell);
    }

    // jmx_eb also has elements and types, such as DateTime, so only its own simple types count under that prefix.
    private static (string Name, ValueKind Kind)? FindItem(string cell) =>
        Prefixed.Match(cell) is { Success: true } match
            && ByLocalName.TryGetValue(match.Groups["name"].Value, out (string Name, ValueKind Kind) type)
            && type.Name[0] == char.ToLowerInvariant(cell[0]) ? type : null;
}
