using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using JmaFast.Views;

namespace JmaFast.Validation;

/// <summary>The lexical space and range of a simple type, as XML Schema 1.0 gives them.</summary>
/// <param name="Expected">What a value looks like, for a message.</param>
/// <param name="Admits">Whether trimmed text is a value; null when all text is.</param>
/// <param name="Parent">The type that it restricts, if any.</param>
internal sealed record BaseType(string Expected, Func<string, bool>? Admits, string? Parent = null)
{
    private const string Zone = "(Z|[+-]((0[0-9]|1[0-3]):[0-5][0-9]|14:00))?";
    private const string Year = "-?(?<year>[1-9][0-9]{4,}|(?!0000)[0-9]{4})";
    private const string Month = "(?<month>0[1-9]|1[0-2])";
    private const string Day = "(?<day>0[1-9]|[12][0-9]|3[01])";
    private const string Date = $"{Year}-{Month}-{Day}";
    private const string Time = @"(([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](\.[0-9]+)?|24:00:00(\.0+)?)";
    private const string Decimal = @"[+-]?([0-9]+(\.[0-9]*)?|\.[0-9]+)";
    private const string Float = $"{Decimal}([eE][+-]?[0-9]+)?|-?INF|NaN";
    private const string NameTail = @"[-.\w\u00B7]";

    private static readonly Dictionary<string, BaseType> All = new()
    {
        ["xs:anySimpleType"] = new("text", null),
        ["xs:string"] = new("text", null),
        ["xs:normalizedString"] = new("text", null, "xs:string"),
        ["xs:token"] = new("text", null, "xs:normalizedString"),
        ["xs:language"] = new("a language tag", Matches("[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*"), "xs:token"),
        ["xs:NMTOKEN"] = new("a name token", Matches($"({NameTail}|:)+"), "xs:token"),
        ["xs:Name"] = new("a name", Matches($@"[\p{{L}}_:]({NameTail}|:)*"), "xs:token"),
        ["xs:NCName"] = LocalName("xs:Name"),
        ["xs:ID"] = LocalName("xs:NCName"),
        ["xs:IDREF"] = LocalName("xs:NCName"),
        ["xs:anyURI"] = new("a URI", text =>
            !text.Contains("##", StringComparison.Ordinal) && Uri.TryCreate(text, UriKind.RelativeOrAbsolute, out _)),
        ["xs:hexBinary"] = new("pairs of hexadecimal digits", text => text.Length % 2 == 0 && text.All(char.IsAsciiHexDigit)),
        ["xs:base64Binary"] = new("Base64", text => System.Buffers.Text.Base64.IsValid(text)),
        ["xs:boolean"] = new("true, false, 1 or 0", text => text is "true" or "false" or "1" or "0"),
        ["xs:float"] = new("a number", Matches(Float)) { IsPlainlyAdmitted = ReadsAsNumber },
        ["xs:double"] = new("a number", Matches(Float)) { IsPlainlyAdmitted = ReadsAsNumber },
        ["xs:decimal"] = new("a decimal number", Matches(Decimal)),
        ["xs:integer"] = Whole(null, null, "xs:decimal"),
        ["xs:nonPositiveInteger"] = Whole(null, 0, "xs:integer"),
        ["xs:negativeInteger"] = Whole(null, -1, "xs:nonPositiveInteger"),
        ["xs:nonNegativeInteger"] = Whole(0, null, "xs:integer"),
        ["xs:positiveInteger"] = Whole(1, null, "xs:nonNegativeInteger"),
        ["xs:long"] = Whole(long.MinValue, long.MaxValue, "xs:integer"),
        ["xs:int"] = Whole(int.MinValue, int.MaxValue, "xs:long"),
        ["xs:short"] = Whole(short.MinValue, short.MaxValue, "xs:int"),
        ["xs:byte"] = Whole(sbyte.MinValue, sbyte.MaxValue, "xs:short"),
        ["xs:unsignedLong"] = Whole(0, ulong.MaxValue, "xs:nonNegativeInteger"),
        ["xs:unsignedInt"] = Whole(0, uint.MaxValue, "xs:unsignedLong"),
        ["xs:unsignedShort"] = Whole(0, ushort.MaxValue, "xs:unsignedInt"),
        ["xs:unsignedByte"] = Whole(0, byte.MaxValue, "xs:unsignedShort"),
        ["xs:dateTime"] = new("a time such as 2027-09-01T10:00:00+09:00", OnCalendar($"{Date}T{Time}"))
        {
            IsPlainlyAdmitted = text => Times.Parse(text) is not null,
        },
        ["xs:date"] = new("a date such as 2027-09-01", OnCalendar(Date)),
        ["xs:time"] = new("a time of day such as 10:00:00", Matches(Time + Zone)),
        ["xs:gYearMonth"] = new("a month such as 2027-09", Matches($"{Year}-{Month}{Zone}")),
        ["xs:gYear"] = new("a year such as 2027", Matches(Year + Zone)),
        ["xs:gMonthDay"] = new("a day of the year such as --09-01", OnCalendar($"--{Month}-{Day}")),
        ["xs:gMonth"] = new("a month such as --09", Matches($"--{Month}{Zone}")),
        ["xs:gDay"] = new("a day of the month such as ---01", Matches($"---{Day}{Zone}")),
        ["xs:duration"] = new(
            "a duration such as PT3H",
            Matches(@"-?P(?=.)([0-9]+Y)?([0-9]+M)?([0-9]+D)?(T(?=.)([0-9]+H)?([0-9]+M)?([0-9]+(\.[0-9]+)?S)?)?")),
        ["jmx_eb:nullablefloat"] = new(
            "a number or nothing", Matches($"({Float})?"))
        { IsPlainlyAdmitted = text => text.IsEmpty || ReadsAsNumber(text) },
        ["jmx_eb:nullableinteger"] = new("a whole number or nothing", Matches("([+-]?[0-9]+)?"))
        {
            IsPlainlyAdmitted = text => text.IsEmpty || Numbers.ParseInt32(text) is not null,
        },
        ["jmafast:widefloat"] = new("a number", text => Numbers.ParseWideDouble(Encoding.UTF8.GetBytes(text)) is not null),
        ["jmafast:loosedatetime"] = new("a time or nothing", OnCalendar($"({Date}T({Time}|([01][0-9]|2[0-3]):[0-5][0-9])|\\z)")),
    };

    /// <summary>
    /// A quick test that only text passes which <see cref="Admits"/> would, and which a view reads as a value unless it is empty.
    /// </summary>
    public Func<ReadOnlySpan<byte>, bool> IsPlainlyAdmitted { get; private init; } = _ => false;

    /// <summary>The type of a 基底型 cell; for a list, that of its items. Null when there is none of that name.</summary>
    public static BaseType? Find(string name) =>
        All.GetValueOrDefault(name.StartsWith("xs:list(", StringComparison.Ordinal) ? name[8..^1] : name);

    public static bool IsOrRestricts(string? name, string ancestor) =>
        name is not null && (name == ancestor || IsOrRestricts(All.GetValueOrDefault(name)?.Parent, ancestor));

    /// <summary>A pattern that must match the whole text, as XML Schema's do.</summary>
    public static Regex Anchored(string pattern) =>
        new($@"\A(?:{pattern})\z", RegexOptions.ExplicitCapture | RegexOptions.CultureInvariant);

    private static bool ReadsAsNumber(ReadOnlySpan<byte> text) => Numbers.ParseDouble(text) is not null;

    private static BaseType LocalName(string parent) => new("a name without a colon", Matches($@"[\p{{L}}_]{NameTail}*"), parent);

    private static Func<string, bool> Matches(string pattern)
    {
        var regex = new Lazy<Regex>(() => Anchored(pattern));
        return text => regex.Value.IsMatch(text);
    }

    private static Func<string, bool> OnCalendar(string pattern)
    {
        var regex = new Lazy<Regex>(() => Anchored(pattern + Zone));

        // Leap years repeat every 400 years, so a year's last four digits decide. With no year, 29 February is a day.
        return text => regex.Value.Match(text) is { Success: true, Groups: var parts }
            && (!parts["day"].Success
                || LastDigits(parts["day"])
                    <= DateTime.DaysInMonth(400 + (LastDigits(parts["year"]) % 400), LastDigits(parts["month"])));

        static int LastDigits(Group digits) =>
            digits.Success ? int.Parse(digits.ValueSpan[Math.Max(0, digits.Length - 4)..], CultureInfo.InvariantCulture) : 0;
    }

    private static BaseType Whole(Int128? least, Int128? most, string parent)
    {
        // The unsigned types are written without a sign.
        bool isSigned = least != 0 || most is null;
        return new(
            string.Create(
                CultureInfo.InvariantCulture,
                $"a whole number{(least is null ? "" : " from ")}{least}{(most is null ? "" : " up to ")}{most}"),
            Admits,
            parent)
        {
            IsPlainlyAdmitted =
                text => Numbers.ParseInt32(text) is { } value
                    && (isSigned || char.IsAsciiDigit((char)text[0]))
                    && !(value < least || value > most),
        };

        bool Admits(string text)
        {
            ReadOnlySpan<char> digits = text.AsSpan(isSigned && text is ['+' or '-', ..] ? 1 : 0);
            return !digits.IsEmpty && !digits.ContainsAnyExceptInRange('0', '9')
                && (Int128.TryParse(text, CultureInfo.InvariantCulture, out Int128 value)
                    ? !(value < least || value > most)
                    : (text[0] == '-' ? least : most) is null);
        }
    }
}
