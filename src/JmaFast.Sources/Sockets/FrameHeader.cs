namespace JmaFast.Sources;

/// <summary>A frame's first ten bytes: eight digits of payload length and two letters of type.</summary>
internal readonly record struct FrameHeader(FrameType Type, int PayloadLength, bool IsCheckpoint)
{
    public const int Size = 10;
    public const int LongestPayload = 720_000;

    /// <summary>How much of a frame its checkpoint reply repeats.</summary>
    public const int EchoLength = 30;
    public const int CheckpointReplyLength = 43;

    private const int Digits = 8;

    /// <summary>Whether the payload starts with a control header, and so may be or continue a telegram.</summary>
    public bool IsData => Type is FrameType.Text or FrameType.Binary or FrameType.Fax;

    public static ReadOnlySpan<byte> HealthCheck => "00000003ENchk"u8;

    public static ReadOnlySpan<byte> HealthReply => "00000003ENCHK"u8;

    public static ReadOnlySpan<byte> CheckpointReplyStart => "00000033ENACK"u8;

    /// <summary>
    /// The header that the bytes start with. Its type is <see cref="FrameType.None"/> where they start with none.
    /// </summary>
    public static FrameHeader Read(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length < Size || bytes[..Digits].ContainsAnyExceptInRange((byte)'0', (byte)'9'))
        {
            return default;
        }

        int length = 0;
        foreach (byte digit in bytes[..Digits])
        {
            length = (length * 10) + digit - '0';
        }

        FrameType type = ((char)bytes[Digits], (char)bytes[Digits + 1]) switch
        {
            ('A' or 'a', 'N') => FrameType.Text,
            ('B' or 'b', 'I') => FrameType.Binary,
            ('F' or 'f', 'X') => FrameType.Fax,
            ('J' or 'j', 'L') => FrameType.JAlert,
            ('E', 'N') => FrameType.Control,
            _ => FrameType.None,
        };
        return type == FrameType.None || length > LongestPayload
            ? default
            : new FrameHeader(type, length, IsCheckpoint: bytes[Digits] >= 'a');
    }

    /// <summary>Whether the bytes are fewer than a header, and may become one.</summary>
    public static bool IsUnfinished(ReadOnlySpan<byte> bytes) =>
        bytes.Length < Size && "00"u8.StartsWith(bytes[..Math.Min(bytes.Length, 2)])
        && !bytes[..Math.Min(bytes.Length, Digits)].ContainsAnyExceptInRange((byte)'0', (byte)'9');

    /// <summary>
    /// The offset of the first header, whole or unfinished, from <paramref name="from"/> up to <paramref name="to"/>;
    /// else <paramref name="to"/>.
    /// </summary>
    public static int Find(ReadOnlySpan<byte> bytes, int from, int to)
    {
        // Every length starts with two zeros.
        for (int found; from < to; from++)
        {
            found = bytes[from..Math.Min(to + 1, bytes.Length)].IndexOf("00"u8);
            from = found < 0 ? to - 1 : from + found;
            if (Read(bytes[from..]).Type != FrameType.None || IsUnfinished(bytes[from..]))
            {
                return from;
            }
        }

        return to;
    }
}
