namespace JmaFast.Parsing;

/// <summary>The kernel in plain loops: the reference for the vector ones. Invariant: those of <see cref="IKernel"/>.</summary>
internal readonly unsafe struct ScalarKernel : IKernel
{
    public static void Scan(byte* bytes, int blocks, int offset, ref ScanOutput output)
    {
        for (int start = 0, length = blocks * BlockScan.BlockSize; start < length; start += BlockScan.StretchSize)
        {
            bool isPlain = true;
            for (int i = start; i < Math.Min(length, start + BlockScan.StretchSize); i++)
            {
                byte b = bytes[i];
                if (b == '<')
                {
                    *output.Tags++ = offset + i;
                }

                output.HasCarriageReturn |= b == '\r';
                isPlain &= b is (byte)'\t' or (byte)'\n' or (byte)'\r' or (>= 0x20 and < 0xC0 and not (byte)'&' and not (byte)']')
                    or (>= 0xE1 and <= 0xEF and not 0xED)
                    && PlainText.IsContinuation(b) == (bytes[i - 1] >= 0xC0 || bytes[i - 2] >= 0xC0)
                    && !(b == 0xBF && (bytes[i - 1] == 0xEF || bytes[i - 2] == 0xEF));
            }

            if (!isPlain)
            {
                *output.Suspects++ = offset + start;
            }
        }
    }

    public static void Read(ref PredictedReader reader) => reader.Run<ScalarKernel>();

    public static uint Equal(byte* bytes, byte* pattern, uint wanted)
    {
        uint bits = 0;
        for (int i = 0; i < Tag.PatternSize && wanted >> i != 0; i++)
        {
            bits |= bytes[i] == pattern[i] ? 1u << i : 0;
        }

        return bits;
    }

    public static ulong ValueStops(byte* bytes)
    {
        ulong bits = 0;
        for (int i = 0; i < BlockScan.BlockSize; i++)
        {
            bits |= bytes[i] is (byte)'"' or (byte)'\'' or (byte)'&' or (byte)'<' or (byte)'\t' or (byte)'\n' or (byte)'\r'
                ? 1ul << i
                : 0;
        }

        return bits;
    }
}
