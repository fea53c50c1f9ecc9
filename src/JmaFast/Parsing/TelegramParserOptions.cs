using JmaFast.Parsing;

namespace JmaFast;

/// <summary>The limits beyond which a telegram is refused, and how it is scanned.</summary>
public sealed class TelegramParserOptions
{
    internal const int DefaultMaxSize = 64 << 20;

    internal static TelegramParserOptions Default { get; } = new();

    /// <summary>
    /// The most bytes in a telegram, before and after decompression. The default is 64 MiB, and the most 1 GiB.
    /// </summary>
    public int MaxSize { get; init => field = InRange(value, 1 << 30); } = DefaultMaxSize;

    /// <summary>How deep elements may nest, the root included. The default is 64, and the most 1,024.</summary>
    public int MaxDepth { get; init => field = InRange(value, 1024); } = 64;

    /// <summary>
    /// The most attributes on one element, namespace declarations included. The default is 64, and the most 1,024.
    /// </summary>
    public int MaxAttributes { get; init => field = InRange(value, 1024); } = 64;

    /// <summary>
    /// Whether to scan with the processor's vector instructions, where it has them. The default is true. False
    /// gives the same results.
    /// </summary>
    public bool UsesVectors { get; init; } = true;

    /// <summary>Null leaves it to <see cref="KernelChoice"/>.</summary>
    internal KernelKind? Kernel { get => UsesVectors ? field : KernelKind.Scalar; init; }

    private static int InRange(int value, int most)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(value, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(value, most);
        return value;
    }
}
