namespace JmaFast.Tests.Validation;

/// <summary>The lexical space and range of the base types, by XML Schema 1.0. Values are separated by '|'.</summary>
public sealed class BaseTypeTests
{
    // The type, what it admits, what it refuses, and those of either on which XmlSchemaSet departs from the standard.
    public static TheoryData<string, string, string, string> Types => new()
    {
        {
            "xs:float",
            "0|-0|+1.|.5|1e3|1E-3|007|NaN|INF|-INF|1e39",
            "|.|-|1e|e1|1,0|1 0|１|0x1|1f|+INF|inf|nan|-NaN|Infinity",
            "nan|-NaN|Infinity"
        },
        {
            "xs:int",
            "0|+7|-2147483648|2147483647|0000000000000000000000000000000000000000001",
            "|+|1.0|1e1|2147483648|-2147483649|٣|9999999999999999999999999999999999999999999",
            ""
        },
        { "xs:unsignedByte", "0|255|0255", "|256|-1|+1|-0|1.", "" },
        { "eb:nullablefloat", "|1.5|NaN", "-|なし", "" },
        { "eb:nullableinteger", "|-3|+3|2147483648|999999999999999999999999999999", "1.0|NaN", "999999999999999999999999999999" },
        { "xs:boolean", "true|false|1|0", "|True|01|yes", "" },
        {
            "xs:dateTime",
            "2028-02-29T23:59:59Z|2000-02-29T00:00:00.123456789-14:00|2030-01-01T00:00:00|2030-01-01T24:00:00Z|"
                + "12030-01-01T00:00:00Z|-2030-01-01T00:00:00Z",
            "|2030-02-29T00:00:00Z|2100-02-29T00:00:00Z|2030-04-31T00:00:00Z|2030-13-01T00:00:00Z"
                + "|0000-01-01T00:00:00Z|2030-01-01|2030-01-01T00:00Z|2030-01-01 00:00:00Z|2030-1-1T00:00:00Z"
                + "|2030-01-01T24:00:01Z|2030-01-01T00:60:00Z|2030-01-01T00:00:60Z|2030-01-01T00:00:00.Z"
                + "|2030-01-01T00:00:00+0900|2030-01-01T00:00:00+14:01|2030-01-01T00:00:00+09:60|2030-01-01T00:00:00z",
            "2030-01-01T24:00:00Z|12030-01-01T00:00:00Z|-2030-01-01T00:00:00Z|2030-01-01T00:00:00+14:01|"
                + "2030-01-01T00:00:00+09:60|2030-01-01T00:00:00z"
        },
        { "xs:gMonthDay", "--02-29|--12-31Z|--01-01+09:00", "|--02-30|--04-31|--13-01|--00-01|02-01|--2-1", "" },
        {
            "xs:duration",
            "P1Y2M3DT4H5M6.7S|-P1D|PT0S|PT36H|P99999999999D",
            "|P|PT|P1DT|P1H|PT1D|P1M1Y|P-1D|+P1D|P1.5D|P1W|pt1h|PT1.S|PT.5S",
            "P99999999999D|PT1.S|PT.5S"
        },
        { "xs:anyURI", "|https://example.com/a?b#c|資料 1.pdf|urn:a", "http://[|a##b|http://a:b/", "" },
        { "xs:token", "|a  b", "<b/>", "" },
        { "xs:decimal", "1.50|-.5", "1e1|NaN", "" },
        { "xs:long", "-9223372036854775808", "9223372036854775808", "" },
        { "xs:unsignedLong", "18446744073709551615", "18446744073709551616", "" },
        { "xs:byte", "-128|127", "128", "" },
        { "xs:positiveInteger", "+1", "0", "" },
        { "xs:nonPositiveInteger", "0|-5", "1", "" },
        { "xs:date", "2028-02-29|2030-01-01+09:00", "2030-02-29", "" },
        { "xs:time", "23:59:59.5Z", "23:59", "" },
        { "xs:gYearMonth", "2030-12", "2030-13", "" },
        { "xs:gDay", "---31", "---32", "" },
        { "xs:NCName", "震度|a-1.b", "1a|a:b", "" },
        { "xs:language", "ja-JP", "ja_JP", "" },
        { "xs:hexBinary", "|0aFF", "0|0g", "" },
        { "xs:base64Binary", "YQ==", "YQ=", "" },
    };

    [Theory]
    [MemberData(nameof(Types))]
    public void A_base_type_admits_its_values_and_no_others(string type, string admitted, string refused, string quirks)
    {
        Assert.All(admitted.Split('|'), value => Assert.False(Specimen.Validate(Holding(type, value)).HasErrors));
        Assert.All(refused.Split('|'), value => Assert.True(Specimen.Validate(Holding(type, value)).HasErrors));
        Assert.Empty(quirks.Split('|', StringSplitOptions.RemoveEmptyEntries).Except($"{admitted}|{refused}".Split('|')));
    }

    [SharedTheory]
    [MemberData(nameof(Types))]
    public void XmlSchemaSet_agrees_but_for_its_listed_quirks(string type, string admitted, string refused, string quirks) =>
        Assert.Equal(
            quirks,
            string.Join(
                '|',
                $"{admitted}|{refused}".Split('|')
                    .Where(value =>
                        Specimen.Validate(Holding(type, value)).HasErrors == (XsdOracle.ErrorIn(Holding(type, value)) is null))));

    private static byte[] Holding(string type, string value) =>
        Specimen.WithExtension($"<add:Value xsi:type='{type}'>{value}</add:Value>");
}
