using System.Runtime.CompilerServices;
using JmaFast.CompilerServices;

namespace JmaFast.Parsing;

// The general reader: start and end tags, in any spelling.
internal sealed unsafe partial class DocumentReader
{
    private int ReadStartTag(ReadOnlySpan<byte> document, int at)
    {
        int nameEnd = XmlSyntax.SkipQualifiedName(document, at + 1, out int local);
        if (nameEnd == at + 1)
        {
            return Malformed(document, "No element name follows '<'; a plain less-than sign is written &lt;.", at + 1);
        }

        if (_depth == _options.MaxDepth)
        {
            return FailLimit(
                TelegramErrorKind.TooDeep, "Elements are nested deeper than the limit of {0} (MaxDepth).", at, _options.MaxDepth);
        }

        int mark = _scope.Mark;
        int end = ReadAttributes(document, nameEnd);
        if (end == Failed)
        {
            return Failed;
        }

        int @namespace = local == at + 1 ? _scope.Default : ResolvePrefix(document, at + 1, local);
        if (@namespace == NamespaceScope.Unbound)
        {
            return Failed;
        }

        ref Frame parent = ref _frames[_depth];
        int parentType = _depth == 0 ? Schema.DocumentType : _schema.MemberEntries[_index.RowAt(parent.Row).Member].Type;
        int member =
            _schema.FindMember(parentType, MemberKind.Element, _schema.KnownNames.TableOf(@namespace), document[local..nameEnd]);
        if (member == Schema.UnknownMember && _depth == 0)
        {
            return FailOnRoot(document[local..nameEnd], @namespace, at);
        }

        int type = _schema.MemberEntries[member].Type;
        RowFlags flags = type != Schema.NoType && _schema.TypeEntries[type].IsContainer ? RowFlags.Container : RowFlags.None;
        int row = _index.Rows.Add(new Row { Start = end, Member = (ushort)member, Flags = flags });
        if (member == Schema.UnknownMember)
        {
            SetUnknownName(row, local, nameEnd, @namespace);
        }
        else
        {
            parent.Children |= Row.BitOf(member);
            if (local > at + 1)
            {
                ExpectPrefix(member, document[(at + 1)..(local - 1)], nameEnd + 1 - at);
            }
        }

        if (_attributes.Count > 0 && !TryIndexAttributes(document, row, type))
        {
            return Failed;
        }

        // To stop after some of the root's children, the general reader must see each of them end.
        ref Frame frame = ref _frames[++_depth];
        frame.Tag = _schema.Tags.NoTag;
        frame.ChildSlots = _schema.Tags.ChildSlots(_depth == 1 && _stopAfter != 0 ? Schema.NoType : type);
        frame.RowOffset = (nuint)row * (nuint)sizeof(Row);
        frame.Children = 0;
        frame.NameStart = at + 1;
        frame.NameLength = nameEnd - at - 1;
        frame.ScopeMark = mark;
        return document[end - 2] == '/' ? Close(document, end, end) : end;
    }

    // The tag table has JMA's own prefixes, except where one makes the tag too long for a pattern.
    private void ExpectPrefix(int member, ReadOnlySpan<byte> prefix, int tagLength)
    {
        int table = _schema.MemberEntries[member].Table;
        if (tagLength > Tag.PatternSize || !prefix.SequenceEqual(_schema.KnownNames.PrefixOfTable(table)))
        {
            _scope.Expect(table, prefix);
        }
    }

    private int ReadEndTag(ReadOnlySpan<byte> document, int at)
    {
        ref Frame frame = ref _frames[_depth];
        ReadOnlySpan<byte> name = frame.Tag == _schema.Tags.NoTag
            ? document.Slice(frame.NameStart, frame.NameLength)
            : new ReadOnlySpan<byte>(frame.Tag->Pattern + 1, frame.Tag->Length - 2);
        if (document[(at + 2)..].StartsWith(name))
        {
            int close = XmlSyntax.SkipSpaces(document, at + 2 + name.Length);
            if (close < document.Length && document[close] == '>')
            {
                return Close(document, at, close + 1);
            }
        }

        ReadOnlySpan<byte> found = XmlSyntax.NameAt(document, at + 2);
        if (name.StartsWith(document[(at + 2)..]))
        {
            return Truncated(document);
        }

        return found.SequenceEqual(name)
            ? Malformed(
                document, "The end tag of '{0}' lacks its '>'.", XmlSyntax.SkipSpaces(document, at + 2 + name.Length), name)
            : Fail(TelegramErrorKind.MalformedXml, "The end tag </{0}> does not match the start tag <{1}>.", at, found, name);
    }

    private int Close(ReadOnlySpan<byte> document, int contentEnd, int end)
    {
        ref Frame frame = ref _frames[_depth--];
        if (frame.Tag == _schema.Tags.NoTag)
        {
            _scope.Restore(frame.ScopeMark);
        }

        CloseRow(document, ref frame, contentEnd, end);
        return end;
    }

    private void CloseRow(ReadOnlySpan<byte> document, ref Frame frame, int contentEnd, int end)
    {
        ref Row row = ref _index.RowAt(frame.Row);
        row.Size = _index.Rows.Count - frame.Row;
        if ((row.Flags & RowFlags.Container) != 0)
        {
            row.Length = frame.Children;
            return;
        }

        ReadOnlySpan<byte> content = document[_index.ContentStartOf(frame.Row)..contentEnd];
        if ((row.Flags & RowFlags.HasDetail) != 0)
        {
            ref RowDetail detail = ref _index.DetailOf(frame.Row);
            detail.TextLength = content.Length;
            detail.End = end;
        }
        else
        {
            row.Length = content.Length;
        }

        if (content.Contains((byte)'<'))
        {
            int start = _index.Text.Count;
            ElementContent.AppendText(_index, document, frame.Row, ref _index.Text);
            _index.SetRewrittenText(frame.Row, start, _index.Text.Count - start);
        }
    }

    /// <summary>
    /// The namespace of a prefixed name. Where the prefix is not declared, it sets the error and gives
    /// <see cref="NamespaceScope.Unbound"/>.
    /// </summary>
    private int ResolvePrefix(ReadOnlySpan<byte> document, int start, int local)
    {
        ReadOnlySpan<byte> prefix = document[start..(local - 1)];
        int @namespace = _scope.Lookup(_scope.PrefixId(prefix));
        if (@namespace == NamespaceScope.Unbound)
        {
            Malformed(document, "The prefix '{0}' is not declared.", start, prefix);
        }

        return @namespace;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int FailOnRoot(ReadOnlySpan<byte> name, int @namespace, int at)
    {
        _error = ForeignFormats.DescribeRoot(name, _index.UriOf(@namespace), at);
        return Failed;
    }

    private void SetUnknownName(int row, int start, int end, int @namespace)
    {
        ref RowDetail detail = ref _index.EnsureDetail(row);
        detail.NameStart = start;
        detail.NameLength = end - start;
        detail.Namespace = @namespace;
    }
}
