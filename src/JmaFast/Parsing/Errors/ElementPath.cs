namespace JmaFast.Parsing;

/// <summary>
/// Finds the elements that are open at an offset by reading the document again, so that the readers keep no names for errors.
/// </summary>
internal static class ElementPath
{
    private const int KeptDepth = 64;

    /// <summary>Writes the local names, as many as fit, into zeroed storage.</summary>
    public static void Write(ReadOnlySpan<byte> document, int offset, Span<byte> path)
    {
        Span<int> starts = stackalloc int[KeptDepth];
        int depth = 0;
        ReadOnlySpan<byte> before = document[..offset];
        for (int at = 0, found; (found = before[at..].IndexOf((byte)'<')) >= 0;)
        {
            at += found;
            ReadOnlySpan<byte> rest = before[at..];
            int length = XmlText.SectionLength(rest);
            if (length == 0)
            {
                // A start tag that the fault lies in counts as open.
                length = XmlText.TagLength(rest);
                if (rest is [_, (byte)'/', ..])
                {
                    depth -= length > 0 && depth > 0 ? 1 : 0;
                }
                else if ((length < 0 || rest[length - 2] != '/')
                    && !XmlSyntax.NameAt(document, at + 1).IsEmpty
                    && ++depth <= KeptDepth)
                {
                    starts[depth - 1] = at + 1;
                }
            }

            if (length < 0)
            {
                break;
            }

            at += length;
        }

        WriteNames(document, starts[..Math.Min(depth, KeptDepth)], depth > KeptDepth, path);
    }

    private static void WriteNames(ReadOnlySpan<byte> document, ReadOnlySpan<int> starts, bool hasMore, Span<byte> path)
    {
        foreach (int start in starts)
        {
            int end = XmlSyntax.SkipQualifiedName(document, start, out int local);
            if (1 + end - local > path.Length - "/...".Length)
            {
                hasMore = true;
                break;
            }

            path[0] = (byte)'/';
            document[local..end].CopyTo(path[1..]);
            path = path[(1 + end - local)..];
        }

        if (hasMore)
        {
            "/..."u8.CopyTo(path);
        }
    }
}
