using System.Runtime.CompilerServices;
using System.Text.Json;
using JmaFast.Parsing;
using JmaFast.Views;

namespace JmaFast.Json;

/// <summary>
/// Writes the bytes that a writer with <see cref="TelegramJson.WriterOptions"/> would, but by copying, and gives
/// them to it as one value.
/// </summary>
/// <remarks>Every value is followed by a comma, which the end of its object or array takes back.</remarks>
internal sealed class CompactJsonSink(Utf8JsonWriter writer) : JsonSink(writer)
{
    private const int LongestNumber = 32;
    private const int DefaultMaxDepth = 1000;

    private GrowableBuffer<byte> _json = new();

    public static bool Suits(in JsonWriterOptions options) =>
        !options.Indented && options.Encoder == ReadableEncoder.Instance && options.MaxDepth >= DefaultMaxDepth;

    public void Finish()
    {
        Writer.WriteRawValue(_json.Written[..^1], skipInputValidation: true);
        _json.Release();
    }

    public void Reserve(int length) => _json.Reserve(length);

    public override void StartObject() => _json.Add((byte)'{');

    public override void EndObject() => End((byte)'}');

    public override void StartArray() => _json.Add((byte)'[');

    public override void EndArray() => End((byte)']');

    public override void Key(JsonKey key) => _json.Add(key.Quoted);

    public override void Text(ReadOnlySpan<byte> text)
    {
        _json.Add((byte)'"');
        ReadableEncoder.AppendEscaped(text, ref _json);
        EndValue((byte)'"');
    }

    public override void Number(double number)
    {
        Span<byte> free = _json.Free(LongestNumber);
        int length = Numbers.Format(number, free);
        free[length] = (byte)',';
        _json.Count += length + 1;
    }

    public override void Flag(bool? flag) => _json.Add(flag switch
    {
        null => "null,"u8,
        true => "true,"u8,
        false => "false,"u8,
    });

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void End(byte bracket)
    {
        _json.Count -= _json.Items[_json.Count - 1] == ',' ? 1 : 0;
        EndValue(bracket);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EndValue(byte last)
    {
        _json.Add(last);
        _json.Add((byte)',');
    }
}
