namespace JmaFast.Generators.Model;

/// <summary>The simple base types that a table may name.</summary>
internal static class BuiltInTypes
{
    public static ValueKind? KindOf(string baseType)
    {
        const string List = "xs:list(";
        if (baseType.StartsWith(List, StringComparison.Ordinal) && baseType.EndsWith(")", StringComparison.Ordinal))
        {
            return KindOf(baseType.Substring(List.Length, baseType.Length - List.Length - 1)) is not (null or ValueKind.TextList) ? ValueKind.TextList : null;
        }

        return baseType switch
        {
            "xs:string" or "xs:token" or "xs:normalizedString" or "xs:anyURI" or "xs:language" or "xs:Name" or "xs:NCName"
                or "xs:NMTOKEN" or "xs:ID" or "xs:IDREF" or "xs:hexBinary" or "xs:base64Binary" or "xs:date" or "xs:time"
                or "xs:gYear" or "xs:gYearMonth" or "xs:gMonth" or "xs:gMonthDay" or "xs:gDay" => ValueKind.Text,

            // Whole-number types that exceed an int by design are read as numbers.
            "xs:float" or "xs:double" or "xs:decimal" or "xs:long" or "xs:unsignedLong" or "xs:unsignedInt"
                or "jmx_eb:nullablefloat" => ValueKind.Number,
            "xs:int" or "xs:integer" or "xs:short" or "xs:byte" or "xs:unsignedByte" or "xs:unsignedShort" or "xs:positiveInteger"
                or "xs:nonNegativeInteger" or "xs:negativeInteger" or "xs:nonPositiveInteger" or "jmx_eb:nullableinteger" => ValueKind.WholeNumber,
            "jmafast:widefloat" => ValueKind.WideNumber,
            "xs:boolean" => ValueKind.Flag,
            "xs:dateTime" => ValueKind.Time,
            "xs:duration" => ValueKind.Duration,
            _ => null,
        };
    }
}
