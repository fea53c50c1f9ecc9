namespace JmaFast.Streaming;

/// <summary>A telegram's bytes, or a stretch of the stream that holds none.</summary>
internal readonly record struct Piece(CutKind Kind, ReadOnlyMemory<byte> Bytes, StreamPosition Position);

/// <summary>Cuts one stream of bytes into pieces. It does not look inside gzip members.</summary>
internal sealed class PieceReader(int maxSize, TelegramParser parser) : IDisposable
{
    private readonly HeldBytes _held = new();
    private StreamPosition _position;

    public Framer Framer { get; } = new(maxSize, parser);

    public bool IsEmpty => _held.IsEmpty;

    /// <summary>Whether the bytes that are held start as a telegram whose end can be found.</summary>
    public bool MayContinue => _held.Bytes.Span is [(byte)'<'] or [(byte)'<', not 0, ..] or [0xEF or 0x1F or (byte)'P', ..];

    /// <summary>Takes the next piece from the bytes that are held and from the input, or else holds all the input.</summary>
    public bool TryTake(ref ReadOnlyMemory<byte> input, Flow flow, bool countsLines, out Piece piece)
    {
        while (true)
        {
            ReadOnlyMemory<byte> bytes = _held.Show(input, out bool isAll);
            Cut cut = Framer.Next(bytes, isAll ? flow : Flow.Pending);
            if (cut.Kind == CutKind.None)
            {
                _held.Keep(ref input);
                if (isAll)
                {
                    piece = default;
                    return false;
                }

                continue;
            }

            _held.Take(ref input, cut.Length);
            piece = new Piece(cut.Kind, bytes[..cut.Length], _position);
            _position = countsLines ? _position.After(piece.Bytes.Span) : default;
            if (cut.Kind != CutKind.Skip)
            {
                return true;
            }
        }
    }

    public void Dispose()
    {
        Framer.Dispose();
        _held.Release();
    }
}
