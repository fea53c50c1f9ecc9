using JmaFast.CompilerServices;
using JmaFast.Parsing;
using JmaFast.Views;

namespace JmaFast.Json;

/// <summary>Writes the value of an attribute or element.</summary>
internal static class ValueWriter
{
    public static void Write(ReadOnlySpan<byte> text, ValueKind kind, JsonSink json)
    {
        text = XmlSyntax.TrimChecked(text);
        if (kind is ValueKind.Text or ValueKind.Time || !TryWriteTyped(text, kind, json))
        {
            json.Text(text);
        }
    }

    private static bool TryWriteTyped(ReadOnlySpan<byte> text, ValueKind kind, JsonSink json)
    {
        switch (kind)
        {
            case ValueKind.TextList:
                json.StartArray();
                foreach (Range item in text.SplitAny(XmlSyntax.Spaces))
                {
                    if (!text[item].IsEmpty)
                    {
                        json.Text(text[item]);
                    }
                }

                json.EndArray();
                return true;
            case ValueKind.Number or ValueKind.WideNumber or ValueKind.WholeNumber or ValueKind.Flag when text.IsEmpty:
                json.Flag(null);
                return true;
            case ValueKind.Flag when Numbers.ParseBoolean(text) is { } flag:
                json.Flag(flag);
                return true;
        }

        double? number = kind switch
        {
            ValueKind.Number => Numbers.ParseDouble(text),
            ValueKind.WideNumber => Numbers.ParseWideDouble(text),
            ValueKind.WholeNumber => Numbers.ParseInt32(text),
            _ => null,
        };
        if (number is { } finite && double.IsFinite(finite))
        {
            json.Number(finite);
            return true;
        }

        return false;
    }
}
