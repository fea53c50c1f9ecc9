using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;

namespace JmaFast.Parsing;

/// <summary>Turns input into one span of UTF-8. Plain UTF-8 in one piece is left where it lies.</summary>
internal sealed class InputDecoder(int maxSize)
{
    private GrowableBuffer<byte> _joined = new();
    private GrowableBuffer<byte> _expanded = new();
    private GrowableBuffer<byte> _converted = new();

    /// <summary>The last document, if it had to be expanded or converted; otherwise empty.</summary>
    public ReadOnlyMemory<byte> Decoded =>
        _converted.Count > 0 ? _converted.Items.AsMemory(0, _converted.Count) : _expanded.Items.AsMemory(0, _expanded.Count);

    public void Reset(int inputLength)
    {
        _joined.Reset(inputLength);

        // These two do not follow the input's length, so an oversized one is always let go.
        _expanded.Reset(0);
        _converted.Reset(0);
    }

    public void Release()
    {
        _joined.Release();
        _expanded.Release();
        _converted.Release();
    }

    public bool TryJoin(ReadOnlySequence<byte> input, out ReadOnlySpan<byte> joined, scoped ref TelegramError error)
    {
        joined = default;
        if (input.Length > maxSize)
        {
            error = TelegramError.TooLarge(maxSize);
            return false;
        }

        int length = (int)input.Length;
        Reset(length);
        input.CopyTo(_joined.Free(length));
        joined = _joined.Items.AsSpan(0, length);
        return true;
    }

    /// <summary>Gives the document, and the offset after its declaration.</summary>
    public bool TryDecode(
        ReadOnlySpan<byte> input, out ReadOnlySpan<byte> document, out int start, scoped ref TelegramError error)
    {
        document = input;
        return (input.Length <= maxSize && input is [(byte)'<', not 0, ..]
            && XmlDeclaration.TryRead(input, out start, out ReadOnlySpan<byte> declared)
            && (declared.IsEmpty || XmlDeclaration.NamesUtf8(declared)))
            || TryDecodeOther(ref document, out start, ref error);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool TryDecodeOther(scoped ref ReadOnlySpan<byte> document, out int start, ref TelegramError error)
    {
        start = 0;
        if (document.Length > maxSize)
        {
            error = TelegramError.TooLarge(maxSize);
            return false;
        }

        if (Decompressor.IsCompressed(document))
        {
            if (!Decompressor.TryExpand(document, maxSize, ref _expanded, ref error))
            {
                return false;
            }

            document = _expanded.Written;
        }

        Encoding? wide = Transcoder.DetectWide(document);
        if (wide is not null && !TryConvert(ref document, wide, ref error))
        {
            return false;
        }

        if (!XmlDeclaration.TryRead(document, out start, out ReadOnlySpan<byte> declared))
        {
            error = (document[start..].Contains((byte)'>')
                ? new TelegramError(TelegramErrorKind.MalformedXml, "The XML declaration is malformed.", start)
                : new TelegramError(
                    TelegramErrorKind.Truncated,
                    "The telegram is cut off: the input ends inside its XML declaration.",
                    document.Length)).LocatedIn(document);
            return false;
        }

        // An editor that saves in another encoding writes a byte-order mark, but leaves the declaration as it was.
        if (declared.IsEmpty
            || document.StartsWith(XmlSyntax.ByteOrderMark)
            || (wide is null && XmlDeclaration.NamesUtf8(declared)))
        {
            return true;
        }

        if (!Transcoder.TryChoose(document, declared, wide, out Encoding? codePage, ref error))
        {
            error = error.LocatedIn(document);
            return false;
        }

        // The declaration is ASCII, so it ends at the same offset after conversion.
        return codePage is null || TryConvert(ref document, codePage, ref error);
    }

    private bool TryConvert(scoped ref ReadOnlySpan<byte> document, Encoding encoding, ref TelegramError error)
    {
        bool converted = Transcoder.TryConvert(document, encoding, maxSize, ref _converted, ref error);
        document = _converted.Written;
        return converted;
    }
}
