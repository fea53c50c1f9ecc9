using System.Text.Json;
using JmaFast.CompilerServices;

namespace JmaFast.Json;

/// <summary>Writes the value of an attribute or element.</summary>
internal static class ValueWriter
{
    public static void Write(Node node, ValueKind kind, Utf8JsonWriter writer)
    {
        switch (kind)
        {
            case ValueKind.TextList:
                writer.WriteStartArray();
                foreach (Utf8Text item in node.TextList)
                {
                    writer.WriteStringValue(item.Span);
                }

                writer.WriteEndArray();
                break;
            case ValueKind.Number or ValueKind.WideNumber or ValueKind.WholeNumber or ValueKind.Flag when node.Text.IsEmpty:
                writer.WriteNullValue();
                break;
            case ValueKind.Number when node.Number is { } number && double.IsFinite(number):
                writer.WriteNumberValue(number);
                break;
            case ValueKind.WideNumber when node.WideNumber is { } number && double.IsFinite(number):
                writer.WriteNumberValue(number);
                break;
            case ValueKind.WholeNumber when node.WholeNumber is { } whole:
                writer.WriteNumberValue(whole);
                break;
            case ValueKind.Flag when node.Flag is { } flag:
                writer.WriteBooleanValue(flag);
                break;
            default:
                writer.WriteStringValue(node.Text.Span);
                break;
        }
    }
}
