using System.Text;

namespace JmaFast.Testing;

/// <summary>A generated telegram. A failed property prints it as XML.</summary>
public sealed class TestTelegram
{
    private readonly Encoding _encoding;

    internal TestTelegram(byte[] bytes, Encoding? encoding = null) => (Bytes, _encoding) = (bytes, encoding ?? Encoding.UTF8);

    /// <summary>The telegram as it would arrive.</summary>
    public byte[] Bytes { get; }

    /// <summary>
    /// Its text, whatever its encoding. A byte that cannot be decoded, or a control character, is shown as U+FFFD.
    /// </summary>
    public override string ToString() =>
        string.Concat(
            _encoding.GetString(Bytes)
                .TrimStart('\uFEFF')
                .Select(c => char.IsControl(c) && c is not ('\t' or '\r' or '\n') ? '\uFFFD' : c));
}
