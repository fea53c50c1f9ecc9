using JmaFast.CompilerServices;

namespace JmaFast.Parsing;

// The general reader: attributes and namespace declarations.
internal sealed partial class DocumentReader
{
    // Those of the tag being read, without its declarations. A prefix can be resolved only once the whole tag is read.
    private GrowableBuffer<PendingAttribute> _attributes = new();

    /// <summary>Reads the rest of a start tag, from after its name.</summary>
    private int ReadAttributes(ReadOnlySpan<byte> document, int at)
    {
        int mark = _scope.Mark;
        _attributes.Count = 0;
        at = _scope.DeclareKnown(document, at, _options.MaxAttributes);
        for (int count = _scope.Mark - mark; ; count++)
        {
            int start = XmlSyntax.SkipSpaces(document, at);
            switch (document[start..])
            {
                case [(byte)'>', ..]:
                    return start + 1;
                case [(byte)'/', (byte)'>', ..]:
                    return start + 2;
                case [(byte)'/']:
                    return Truncated(document);
            }

            var attribute = new PendingAttribute { Start = start };
            attribute.NameEnd = XmlSyntax.SkipQualifiedName(document, start, out attribute.Local);
            if (start == at || attribute.NameEnd == start)
            {
                return Malformed(
                    document, "A start tag must go on with a space and an attribute, or end with '>' or '/>'.", start);
            }

            if (count == _options.MaxAttributes)
            {
                return FailLimit(
                    TelegramErrorKind.TooManyAttributes,
                    "An element has more attributes than the limit of {0} (MaxAttributes).",
                    start,
                    count);
            }

            if ((at = ReadValue(document, ref attribute)) == Failed)
            {
                return Failed;
            }

            if (!document[start..(attribute.Local == start ? attribute.NameEnd : attribute.Local - 1)].SequenceEqual("xmlns"u8))
            {
                _attributes.Add(attribute);
            }
            else if (Declare(document, in attribute, mark) == Failed)
            {
                return Failed;
            }
        }
    }

    private int ReadValue(ReadOnlySpan<byte> document, ref PendingAttribute attribute)
    {
        int equals = XmlSyntax.SkipSpaces(document, attribute.NameEnd);
        int quote = document[equals..] is [(byte)'=', ..] ? XmlSyntax.SkipSpaces(document, equals + 1) : equals;
        if (quote == equals || document[quote..] is not [(byte)'"' or (byte)'\'', ..])
        {
            return Malformed(
                document,
                "The attribute '{0}' needs '=' and a value in quotes.",
                quote,
                document[attribute.Start..attribute.NameEnd]);
        }

        int start = quote + 1;
        int length = document[start..].IndexOfAny(document[quote], (byte)'<');
        if (length < 0 || document[start + length] == '<')
        {
            return Malformed(
                document,
                "The value of '{0}' holds a '<', or lacks its closing quote.",
                length < 0 ? document.Length : start + length,
                document[attribute.Start..attribute.NameEnd]);
        }

        attribute.ValueStart = attribute.TextStart = start;
        attribute.TextLength = length;
        if (XmlText.NeedsResolving(document.Slice(start, length), TextContext.Attribute))
        {
            attribute.TextStart = ~_index.Text.Count;
            XmlText.AppendResolved(document.Slice(start, length), TextContext.Attribute, ref _index.Text);
            attribute.TextLength = _index.Text.Count - ~attribute.TextStart;
        }

        return start + length + 1;
    }

    private int Declare(ReadOnlySpan<byte> document, in PendingAttribute attribute, int mark)
    {
        int prefix = attribute.Local == attribute.Start
            ? KnownNames.None
            : _scope.PrefixId(document[attribute.Local..attribute.NameEnd]);
        int uri = _scope.UriId(TextOf(document, in attribute));
        ReadOnlySpan<byte> name = document[attribute.Start..attribute.NameEnd];
        if (prefix == KnownNames.Xmlns || uri == KnownNames.Xmlns || (prefix == KnownNames.Xml) != (uri == KnownNames.Xml))
        {
            return Malformed(document, "'{0}' binds a prefix or namespace that XML reserves.", attribute.Start, name);
        }

        if (prefix != KnownNames.None && uri == KnownNames.None)
        {
            return Malformed(document, "'{0}' may not be empty.", attribute.Start, name);
        }

        if (_scope.IsDeclaredSince(mark, prefix))
        {
            return Repeated(document, in attribute);
        }

        _scope.Declare(prefix, uri);
        if (prefix < 0)
        {
            _scope.Expect(_schema.KnownNames.TableOf(uri), document[attribute.Local..attribute.NameEnd]);
        }

        return attribute.Start;
    }

    private bool TryIndexAttributes(ReadOnlySpan<byte> document, int element, int type)
    {
        Span<PendingAttribute> attributes = _attributes.Written;
        for (int i = 0; i < attributes.Length; i++)
        {
            ref PendingAttribute attribute = ref attributes[i];
            ReadOnlySpan<byte> name = document[attribute.Local..attribute.NameEnd];
            attribute.Namespace = attribute.Local == attribute.Start
                ? KnownNames.None
                : ResolvePrefix(document, attribute.Start, attribute.Local);
            if (attribute.Namespace == NamespaceScope.Unbound)
            {
                return false;
            }

            foreach (ref PendingAttribute earlier in attributes[..i])
            {
                if (earlier.Namespace == attribute.Namespace && name.SequenceEqual(document[earlier.Local..earlier.NameEnd]))
                {
                    Repeated(document, in attribute);
                    return false;
                }
            }

            int member = attribute.Namespace == KnownNames.None
                ? _schema.FindMember(type, MemberKind.Attribute, 0, name)
                : Schema.UnknownMember;
            int row = _index.Rows.Add(
                new Row
                {
                    Start = attribute.ValueStart,
                    Length = attribute.TextLength,
                    Size = 1,
                    Member = (ushort)member,
                    Flags = RowFlags.Attribute,
                });
            _index.RowAt(element).AttributeBits |= member == Schema.UnknownMember ? byte.MaxValue : Row.AttributeBitOf(member);
            if (member == Schema.UnknownMember)
            {
                SetUnknownName(row, attribute.Local, attribute.NameEnd, attribute.Namespace);
            }

            if (attribute.TextStart < 0)
            {
                _index.SetRewrittenText(row, ~attribute.TextStart, attribute.TextLength);
            }

            if (attribute.Namespace == KnownNames.Xsi && name.SequenceEqual("nil"u8)
                && XmlSyntax.Trim(TextOf(document, in attribute)) is [(byte)'1'] or [(byte)'t', (byte)'r', (byte)'u', (byte)'e'])
            {
                _index.RowAt(element).Flags |= RowFlags.Nil;
            }
        }

        return true;
    }

    private int Repeated(ReadOnlySpan<byte> document, in PendingAttribute attribute) =>
        Malformed(document, "The attribute '{0}' is given twice.", attribute.Start, document[attribute.Start..attribute.NameEnd]);

    private ReadOnlySpan<byte> TextOf(ReadOnlySpan<byte> document, in PendingAttribute attribute) =>
        attribute.TextStart >= 0
            ? document.Slice(attribute.TextStart, attribute.TextLength)
            : _index.Text.Items.AsSpan(~attribute.TextStart, attribute.TextLength);

    private struct PendingAttribute
    {
        public int Start;
        public int Local;
        public int NameEnd;
        public int ValueStart;

        /// <summary>As <see cref="RowDetail.TextStart"/>.</summary>
        public int TextStart;
        public int TextLength;
        public int Namespace;
    }
}
