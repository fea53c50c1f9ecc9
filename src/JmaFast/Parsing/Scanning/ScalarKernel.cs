namespace JmaFast.Parsing;

/// <summary>The kernel in plain loops: the reference for the vector ones. Invariant: those of <see cref="IKernel"/>.</summary>
internal readonly unsafe struct ScalarKernel : IKernel
{
    public static bool Scan(byte* bytes, int blocks, int offset, ref int* tags)
    {
        bool isPlain = true;
        for (int i = 0; i < blocks * BlockScan.BlockSize; i++)
        {
            byte b = bytes[i];
            if (b == '<')
            {
                *tags++ = offset + i;
            }

            isPlain &= b is (byte)'\t' or (byte)'\n' or (>= 0x20 and < 0xC0 and not (byte)'&' and not (byte)']') or (>= 0xE1 and <= 0xEF and not 0xED)
                && PlainText.IsContinuation(b) == (bytes[i - 1] >= 0xC0 || bytes[i - 2] >= 0xC0)
                && !(bytes[i - 1] == 0xEF && b == 0xBF);
        }

        return isPlain;
    }

    public static uint Equal(byte* bytes, byte* pattern, uint wanted)
    {
        uint bits = 0;
        for (int i = 0; i < Tag.PatternSize; i++)
        {
            bits |= bytes[i] == pattern[i] ? 1u << i : 0;
        }

        return bits;
    }

    public static uint ValueStops(byte* bytes)
    {
        uint bits = 0;
        for (int i = 0; i < Tag.PatternSize; i++)
        {
            bits |= bytes[i] is (byte)'"' or < 0x20 ? 1u << i : 0;
        }

        return bits;
    }
}
