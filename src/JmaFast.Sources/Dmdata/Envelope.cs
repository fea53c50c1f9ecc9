using System.Buffers;
using System.Buffers.Text;
using System.Globalization;
using System.Text;
using System.Text.Json;

namespace JmaFast.Sources;

internal enum EnvelopeType
{
    /// <summary>A message that needs no answer, or one of a type that DMDATA adds later.</summary>
    Other,
    Start,
    Ping,
    Data,
    Error,

    /// <summary>Not a JSON object with a type.</summary>
    Malformed,
}

/// <summary>What DMDATA says about a piece of data. A text that it leaves out is empty.</summary>
internal readonly record struct DataHead(string Id, string Classification, string DataTypeCode, bool IsTest, bool IsXml)
{
    public static DataHead None { get; } = new("", "", "", IsTest: false, IsXml: false);

    public bool IsEew => IsEewClassification(Classification);

    public int Urgency
    {
        get
        {
            if (IsEew)
            {
                return Sources.Urgency.Eew;
            }

            return IsXml ? DataTypeCodes.UrgencyOf(DataTypeCode) : Sources.Urgency.Routine;
        }
    }

    public static bool IsEewClassification(string classification) => classification.StartsWith("eew.", StringComparison.Ordinal);
}

/// <summary>
/// One JSON message of the WebSocket, read in place. Its members may come in any order, and unknown ones are passed over.
/// </summary>
internal ref struct Envelope
{
    private ReadOnlySpan<byte> _body;
    private bool _isBodyEscaped;
    private bool _isPlainText;

    public EnvelopeType Type { get; private set; }

    public DataHead Head { get; private set; }

    /// <summary>The JSON of a ping's id, to be echoed as it is; empty if it has none.</summary>
    public ReadOnlySpan<byte> PingId { get; private set; }

    /// <summary>The classifications that a start message grants.</summary>
    public string[] Granted { get; private set; }

    public int? ErrorCode { get; private set; }

    public string ErrorText { get; private set; }

    /// <summary>Whether the server closes the connection after this error.</summary>
    public bool Closes { get; private set; }

    /// <summary>The most bytes that <see cref="DecodeBody"/> writes.</summary>
    public readonly int MostBodyBytes => _body.Length;

    public static Envelope Read(ReadOnlySpan<byte> json)
    {
        var envelope = new Envelope { Type = EnvelopeType.Malformed, Head = DataHead.None, ErrorText = "", Granted = [] };
        try
        {
            envelope.ReadMembers(json);
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException)
        {
            envelope.Type = EnvelopeType.Malformed;
        }

        return envelope;
    }

    /// <summary>
    /// Writes the body without its JSON escapes and base64, and gives its length; -1 if there is no body, or
    /// it cannot be decoded.
    /// </summary>
    public readonly int DecodeBody(Span<byte> destination)
    {
        if (_body.IsEmpty)
        {
            return -1;
        }

        ReadOnlySpan<byte> text = _body[1..^1];
        if (!_isPlainText && !_isBodyEscaped)
        {
            return Base64.DecodeFromUtf8(text, destination, out _, out int written) == OperationStatus.Done ? written : -1;
        }

        int length = Unescape(destination);
        if (_isPlainText || length < 0)
        {
            return length;
        }

        return Base64.DecodeFromUtf8InPlace(destination[..length], out length) == OperationStatus.Done ? length : -1;
    }

    /// <summary>Moves to the value of the current member, and gives it as text if it is a string or a number.</summary>
    private static string ReadText(ref Utf8JsonReader reader)
    {
        reader.Read();
        string text = reader.TokenType switch
        {
            JsonTokenType.String => reader.GetString()!,
            JsonTokenType.Number => Encoding.UTF8.GetString(reader.ValueSpan),
            _ => "",
        };
        reader.Skip();
        return text;
    }

    /// <summary>Moves past the value of the current member, and gives its strings if it is an array.</summary>
    private static string[] ReadTexts(ref Utf8JsonReader reader)
    {
        List<string> texts = [];
        bool isArray = reader.Read() && reader.TokenType == JsonTokenType.StartArray;
        for (; isArray && reader.Read() && reader.TokenType != JsonTokenType.EndArray; reader.Skip())
        {
            texts.AddRange(reader.TokenType == JsonTokenType.String ? [reader.GetString()!] : []);
        }

        reader.Skip();
        return [.. texts];
    }

    /// <summary>Moves to the value of the current member, and says whether it is this string.</summary>
    private static bool ReadIs(ref Utf8JsonReader reader, ReadOnlySpan<byte> word)
    {
        reader.Skip();
        return reader.TokenType == JsonTokenType.String && reader.ValueTextEquals(word);
    }

    private static bool ReadTrue(ref Utf8JsonReader reader) =>
        ReadIs(ref reader, "true"u8) || reader.TokenType == JsonTokenType.True;

    /// <summary>Moves to the value of the current member, and gives its JSON if it is a string or a number.</summary>
    private static ReadOnlySpan<byte> ReadJson(scoped ref Utf8JsonReader reader, ReadOnlySpan<byte> json)
    {
        reader.Skip();
        return reader.TokenType is JsonTokenType.String or JsonTokenType.Number
            ? json[(int)reader.TokenStartIndex..(int)reader.BytesConsumed]
            : default;
    }

    private static EnvelopeType ReadType(ref Utf8JsonReader reader)
    {
        if (ReadIs(ref reader, "data"u8))
        {
            return EnvelopeType.Data;
        }

        if (reader.TokenType != JsonTokenType.String)
        {
            return EnvelopeType.Malformed;
        }

        if (reader.ValueTextEquals("ping"u8))
        {
            return EnvelopeType.Ping;
        }

        if (reader.ValueTextEquals("start"u8))
        {
            return EnvelopeType.Start;
        }

        return reader.ValueTextEquals("error"u8)
            ? EnvelopeType.Error
            : EnvelopeType.Other;
    }

    private readonly int Unescape(Span<byte> destination)
    {
        try
        {
            var reader = new Utf8JsonReader(_body);
            reader.Read();
            return reader.CopyString(destination);
        }
        catch (InvalidOperationException)
        {
            return -1;
        }
    }

    private void ReadMembers(ReadOnlySpan<byte> json)
    {
        var reader = new Utf8JsonReader(json);
        for (reader.Read(); reader.Read() && reader.TokenType == JsonTokenType.PropertyName;)
        {
            if (!ReadDataMember(ref reader, json) && !ReadControlMember(ref reader, json))
            {
                reader.Skip();
            }
        }
    }

    private bool ReadDataMember(scoped ref Utf8JsonReader reader, ReadOnlySpan<byte> json)
    {
        if (reader.ValueTextEquals("id"u8))
        {
            Head = Head with { Id = ReadText(ref reader) };
        }
        else if (reader.ValueTextEquals("classification"u8))
        {
            Head = Head with { Classification = ReadText(ref reader) };
        }
        else if (reader.ValueTextEquals("head"u8))
        {
            ReadHead(ref reader);
        }
        else if (reader.ValueTextEquals("format"u8))
        {
            Head = Head with { IsXml = ReadIs(ref reader, "xml"u8) };
        }
        else if (reader.ValueTextEquals("encoding"u8))
        {
            _isPlainText = !ReadIs(ref reader, "base64"u8);
        }
        else if (reader.ValueTextEquals("body"u8))
        {
            _body = ReadJson(ref reader, json) is [(byte)'"', ..] text ? text : default;
            _isBodyEscaped = reader.ValueIsEscaped;
        }
        else
        {
            return false;
        }

        return true;
    }

    private bool ReadControlMember(scoped ref Utf8JsonReader reader, ReadOnlySpan<byte> json)
    {
        if (reader.ValueTextEquals("type"u8))
        {
            Type = ReadType(ref reader);
        }
        else if (reader.ValueTextEquals("pingId"u8))
        {
            PingId = ReadJson(ref reader, json);
        }
        else if (reader.ValueTextEquals("classifications"u8))
        {
            Granted = ReadTexts(ref reader);
        }
        else if (reader.ValueTextEquals("code"u8))
        {
            ErrorCode = int.TryParse(ReadText(ref reader), CultureInfo.InvariantCulture, out int code) ? code : null;
        }
        else if (reader.ValueTextEquals("error"u8))
        {
            ErrorText = ReadText(ref reader);
        }
        else if (reader.ValueTextEquals("close"u8))
        {
            Closes = ReadTrue(ref reader);
        }
        else
        {
            return false;
        }

        return true;
    }

    private void ReadHead(scoped ref Utf8JsonReader reader)
    {
        if (reader.Read() && reader.TokenType != JsonTokenType.StartObject)
        {
            reader.Skip();
            return;
        }

        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            if (reader.ValueTextEquals("type"u8))
            {
                Head = Head with { DataTypeCode = ReadText(ref reader) };
            }
            else if (reader.ValueTextEquals("test"u8))
            {
                Head = Head with { IsTest = ReadTrue(ref reader) };
            }
            else
            {
                reader.Skip();
            }
        }
    }
}
