using System.Buffers;
using System.Text;

namespace JmaFast.Sources;

/// <summary>
/// Recognises the protocols that a web page can make a browser speak to any port. The page chooses some of the bytes, so it could
/// hide a frame in them, and reading on after garbage would then deliver its telegram.
/// </summary>
internal static class ForeignProtocol
{
    private const int LongestMethod = 32;

    private static readonly SearchValues<byte> MethodLetters =
        SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz-_"u8);

    /// <summary>
    /// Whether a connection's first bytes, after any blanks, are HTTP, TLS or STUN; null if they are too few to tell.
    /// </summary>
    public static bool? Opens(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [] or [0x16] => null,
        [0x16, 0x03, ..] => true,
        [0 or 1, ..] => bytes.Length < 8 ? null : bytes[4..] is [0x21, 0x12, 0xA4, 0x42, ..],
        _ => OpensHttp(bytes),
    };

    private static bool? OpensHttp(ReadOnlySpan<byte> bytes)
    {
        int methodLength = bytes.IndexOfAnyExcept(MethodLetters);
        if (methodLength < 0)
        {
            return bytes.Length > LongestMethod ? false : null;
        }

        ReadOnlySpan<byte> method = bytes[..methodLength];
        return bytes[methodLength..] switch
        {
            _ when method.IsEmpty => false,
            [(byte)'/', ..] => method.SequenceEqual("HTTP"u8),
            [(byte)' '] => null,

            // A request names a path, or for a proxy an address.
            [(byte)' ', var target, ..] => target is (byte)'/' or (byte)'*' || IsUsualMethod(method),
            _ => false,
        };
    }

    private static bool IsUsualMethod(ReadOnlySpan<byte> method) =>
        Encoding.ASCII.GetString(method) is "GET" or "HEAD" or "POST" or "PUT" or "PATCH" or "DELETE" or "OPTIONS" or "TRACE"
            or "CONNECT";
}
