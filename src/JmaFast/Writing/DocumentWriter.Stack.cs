using System.Runtime.CompilerServices;
using JmaFast.CompilerServices;

namespace JmaFast.Writing;

// The stack of open elements, with their tags and namespaces.
internal sealed partial class DocumentWriter
{
    [MethodImpl(MethodImplOptions.NoInlining)]
    private WriterCursor Open(MemberPlan member, int ordinal) =>
        Open(member, member.Utf8Name, member.Uri, member.Namespace, ordinal);

    /// <summary>
    /// Starts a start tag. A namespace is written with its table's prefix where it has one, and otherwise becomes the default.
    /// </summary>
    private WriterCursor Open(MemberPlan? member, scoped ReadOnlySpan<byte> name, string uri, SchemaNamespace? table, int ordinal)
    {
        if (_depth + 1 == _open.Length)
        {
            FailAsTooDeep();
        }

        string inherited = _depth == NoDocument ? "" : _open[_depth].DefaultUri;
        bool isPart = _depth < 1;
        bool hasPrefix = uri != inherited && !isPart && table is { Uri.Length: > 0 };
        if (hasPrefix)
        {
            Declare(table!);
        }

        _builder.Xml.Add((byte)'<');
        int nameStart = _builder.Xml.Count;
        if (hasPrefix)
        {
            _builder.AppendName(table!.Prefix);
            _builder.Xml.Add((byte)':');
        }

        _builder.Xml.Add(name);
        WriterCursor opened = Push(member, hasPrefix ? inherited : uri, nameStart, ordinal, hasPrefix);
        if (!hasPrefix && uri != inherited && !_builder.TryAppendDeclaration(null, uri))
        {
            Fail(ValueText.Refusal);
        }

        if (isPart)
        {
            _builder.StartPart(isRoot: _depth == 0);
        }

        return opened;
    }

    /// <summary>Puts the element whose name has just been written on the stack.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private WriterCursor Push(MemberPlan? member, string defaultUri, int nameStart, int ordinal, bool hasPrefix)
    {
        ref OpenElement element = ref _open[++_depth];

        // Storing a reference costs a call, and the last element at this depth was often of the same member.
        if (element.Member != member)
        {
            element.Member = member;
        }

        if (!ReferenceEquals(element.DefaultUri, defaultUri))
        {
            element.DefaultUri = defaultUri;
        }

        element.Serial = ++_lastSerial;
        element.Ordinal = ordinal;
        element.HasPrefix = hasPrefix;
        element.NameStart = nameStart;
        element.NameLength = _builder.Xml.Count - nameStart;
        element.Content = Content.Awaited;
        element.Place = -1;
        element.Count = element.LeastCount = 0;
        element.NextRequired = element.Type.FirstRequired;
        _attributeCount = _requiredAttributeCount = 0;
        return new WriterCursor(this, _depth, _lastSerial);
    }

    private void Declare(SchemaNamespace table)
    {
        int moved = _builder.Declare(table);
        for (int depth = 2; moved > 0 && depth <= _depth; depth++)
        {
            _open[depth].NameStart += moved;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Close()
    {
        ref OpenElement element = ref _open[_depth];
        if (element is not { Content: Content.Value or Content.Children, Member: { } member } || _depth < 2)
        {
            CloseUnusual();
            return;
        }

        RequireAllBefore(TypePlan.End, ref element);
        (element.HasPrefix ? ref member.PrefixedTags : ref member.Tags).End.AppendTo(ref _builder.Xml);
        _depth--;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void CloseUnusual()
    {
        ref OpenElement element = ref _open[_depth];
        if (element.Content == Content.Awaited)
        {
            if ((element.Type.Content ?? element.Member?.Value) is { MayBeEmpty: false })
            {
                Fail("The element lacks its value.");
            }

            RequireAllBefore(TypePlan.End, ref element);
            EndStartTag(ref element, Content.Value, "/>\n"u8);
        }
        else if (element.Content != Content.Nil)
        {
            RequireAllBefore(TypePlan.End, ref element);
            _builder.AppendEndTag(element.NameStart, element.NameLength);
        }

        if (--_depth == 0)
        {
            _builder.EndPart();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CheckSize()
    {
        if (_builder.Xml.Count > TelegramParserOptions.DefaultMaxSize)
        {
            Fail("The telegram is larger than 64 MiB.");
        }
    }

    private struct OpenElement
    {
        /// <summary>Null for an element that the dictionary does not have.</summary>
        public MemberPlan? Member;
        public string DefaultUri;

        /// <summary>Tells it from the elements that have been, or will be, open at the same depth.</summary>
        public int Serial;

        /// <summary>Which occurrence of its member it is, from 1.</summary>
        public int Ordinal;
        public int NameStart;
        public int NameLength;
        public bool HasPrefix;
        public Content Content;

        /// <summary>The place of its last child, how many children it has there, and how many it must have.</summary>
        public int Place, Count, LeastCount;

        /// <summary>The first place after that which must be filled.</summary>
        public int NextRequired;

        public readonly TypePlan Type => Member?.Type ?? TypePlan.None;
    }
}
